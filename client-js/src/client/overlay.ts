import type { CellValue, Command, Row } from "../protocol";
import { columnPositions, type WindowState, withoutStaleText } from "./window-state";

/** A confirmed row with this user's own changes on top. */
export interface ShownRow extends Row {
  /** The ids of the columns whose value the server has not acknowledged. */
  readonly unsaved?: ReadonlySet<string>;
  /** The user has deleted the row, and the window does not show that yet. */
  readonly deleting?: boolean;
}

export interface LocalChange {
  readonly command: Command;
  /** The event that the command became; infinite until it is acknowledged. */
  readonly seq: number;
}

interface RowChanges {
  readonly cells: Map<string, { readonly value: CellValue; readonly seq: number }>;
  deleted: boolean;
}

/**
 * The user's own changes, by row. A change covers a window until that window has reached its
 * event, so neither an early acknowledgement nor a late diff makes a cell flicker back.
 */
export class Overlay {
  readonly #rows = new Map<number, RowChanges>();

  /** `changes` are oldest first. */
  constructor(changes: readonly LocalChange[]) {
    for (const { command, seq } of changes) {
      if (command.op === "setCells") {
        for (const { row, column, value } of command.cells) {
          this.#changesOf(row).cells.set(column, { value, seq });
        }
      } else if (command.op === "deleteRows") {
        for (const row of command.rows) this.#changesOf(row).deleted = true;
      }
    }
  }

  cover(row: Row, window: WindowState): ShownRow {
    const changes = this.#rows.get(row.id);
    if (!changes) return row;

    const positions = columnPositions(window.columns);
    const values = [...row.values];
    const unsaved = new Set<string>();
    for (const [column, { value, seq }] of changes.cells) {
      const position = positions.get(column);
      if (position === undefined || seq <= window.seq) continue;
      values[position] = value;
      if (seq === Number.POSITIVE_INFINITY) unsaved.add(column);
    }
    return { ...withoutStaleText(row, values), values, unsaved, deleting: changes.deleted };
  }

  #changesOf(row: number): RowChanges {
    const changes = this.#rows.get(row) ?? { cells: new Map(), deleted: false };
    this.#rows.set(row, changes);
    return changes;
  }
}
