import type { CellValue, ColumnInfo, Command, Row } from "../protocol";
import { parseCell } from "./cell-text";
import type { NewRows } from "./pending";
import { columnPositions, type WindowState, withoutStaleText } from "./window-state";

/** A confirmed row with this user's own changes on top. */
export interface ShownRow extends Row {
  /** The ids of the columns whose value the server has not acknowledged. */
  readonly unsaved?: ReadonlySet<string>;
}

export interface LocalChange {
  readonly command: Command;
  readonly newRows?: NewRows;
  /** The event that the command became; infinite until it is acknowledged. */
  readonly seq: number;
}

interface CellChange {
  readonly value: CellValue;
  readonly seq: number;
  /** Whether a string is text that the server has yet to read. */
  readonly parse: boolean;
}

/**
 * The user's own changes, by row. A change covers a window until that window has reached its
 * event, so neither an early acknowledgement nor a late diff makes a cell flicker back.
 */
export class Overlay {
  /** Oldest first. */
  readonly changes: readonly LocalChange[];
  readonly #rows = new Map<number, Map<string, CellChange>>();

  constructor(changes: readonly LocalChange[]) {
    this.changes = changes;
    for (const { command, newRows, seq } of changes) {
      const parse = "parse" in command && command.parse === true;
      newRows?.ids.forEach((row, step) => {
        const cells = this.#cellsOf(row);
        for (const [column, value] of Object.entries(newRows.values[step] ?? {})) {
          cells.set(column, { value, seq, parse });
        }
      });
      for (const { row, column, value } of "cells" in command ? command.cells : []) {
        this.#cellsOf(row).set(column, { value, seq, parse });
      }
    }
  }

  cover(row: Row, window: Pick<WindowState, "seq" | "columns">): ShownRow {
    const cells = this.#rows.get(row.id);
    if (!cells) return row;

    const positions = columnPositions(window.columns);
    const values = [...row.values];
    const unsaved = new Set<string>();
    for (const [column, change] of cells) {
      const position = positions.get(column);
      if (position === undefined || change.seq <= window.seq) continue;
      values[position] = preview(change, window.columns[position]);
      if (change.seq === Number.POSITIVE_INFINITY) unsaved.add(column);
    }
    return { ...withoutStaleText(row, values), values, unsaved };
  }

  #cellsOf(row: number): Map<string, CellChange> {
    const cells = this.#rows.get(row) ?? new Map();
    this.#rows.set(row, cells);
    return cells;
  }
}

/** What the server will make of a text. One that only it can read shows as it was typed. */
function preview({ value, parse }: CellChange, column: ColumnInfo | undefined): CellValue {
  if (!parse || !column || typeof value !== "string") return value;
  const parsed = parseCell(column.type, value);
  return "value" in parsed ? parsed.value : value;
}
