import type { Row } from "../protocol";
import { BLOCK_ROWS } from "./block-cache";
import type { LocalChange, Overlay, ShownRow } from "./overlay";
import { RowOrder } from "./row-order";
import type { WindowState } from "./window-state";

/** A row that stays at `index`, wherever the view would have it. */
export interface Hold {
  readonly id: number;
  readonly index: number;
  /** Holds just this row, or none once it is deleted. Absent until the server has the row. */
  readonly window?: WindowState;
  /** Its position in the server's view, if that is outside the loaded windows. */
  readonly position?: number;
}

export interface RowSources {
  /** By block number. */
  readonly windows: ReadonlyMap<number, WindowState>;
  readonly newest: Omit<WindowState, "rows">;
  readonly overlay: Overlay;
  readonly hold?: Hold;
}

/** The rows as the user sees them: the server's, with those that they add, delete, move and hold. */
export class ShownRows {
  readonly order: RowOrder;
  readonly #sources: RowSources;
  #positions: Map<number, number> | undefined;

  constructor(sources: RowSources) {
    const { newest, overlay, hold } = sources;
    this.#sources = sources;
    this.order = new RowOrder(newest.total);
    for (const change of overlay.changes) {
      if (change.seq > newest.seq) this.#apply(change);
    }
    if (hold && this.#exists(hold)) this.#keepInPlace(hold);
  }

  rowAt(index: number): ShownRow | undefined {
    const [stretch] = this.order.between(index, index);
    if (!stretch) return undefined;
    const id = stretch.ids?.[stretch.start];
    return id === undefined ? this.#loadedAt(stretch.start) : this.#withId(id);
  }

  indexOf(id: number): number | undefined {
    const position = this.positionOf(id);
    const loaded = position === undefined ? undefined : this.order.indexOfPosition(position);
    return loaded ?? this.order.indexOfId(id);
  }

  /** Where the server's view has a row, if it is loaded. */
  positionOf(id: number): number | undefined {
    this.#positions ??= new Map(
      [...this.#sources.windows].flatMap(([block, { rows }]) =>
        rows.map((row, step) => [row.id, block * BLOCK_ROWS + step] as const),
      ),
    );
    return this.#positions.get(id);
  }

  #loadedAt(position: number): ShownRow | undefined {
    const window = this.#sources.windows.get(Math.floor(position / BLOCK_ROWS));
    const row = window?.rows[position % BLOCK_ROWS];
    return window && row && this.#sources.overlay.cover(row, window);
  }

  #withId(id: number): ShownRow | undefined {
    const { overlay, hold, newest } = this.#sources;
    const position = this.positionOf(id);
    if (position !== undefined) return this.#loadedAt(position);
    const window = hold?.id === id ? hold.window : undefined;
    if (window?.rows[0]) return overlay.cover(window.rows[0], window);
    const blank: Row = { id, values: newest.columns.map(() => null) };
    return overlay.cover(blank, { seq: -1, columns: newest.columns });
  }

  #apply({ command, newRows }: LocalChange): void {
    if (command.op === "deleteRows") {
      for (const id of command.rows) this.#cut(id);
    } else if (command.op === "moveRows") {
      const named = command.before === undefined ? command.rows : [...command.rows, command.before];
      if (named.some((id) => this.indexOf(id) === undefined)) return;
      const moved = command.rows.flatMap((id) => this.#cut(id));
      this.order.put(this.#placeBefore(command.before), moved);
    } else if (newRows) {
      const original = command.op === "duplicateRows" ? command.rows.at(-1) : undefined;
      const before = command.op === "insertRows" ? command.before : undefined;
      const index = original ? this.#placeBefore(original) + 1 : this.#placeBefore(before);
      this.order.put(index, [{ start: 0, count: newRows.ids.length, ids: newRows.ids }]);
    }
  }

  #placeBefore(id: number | undefined): number {
    return (id === undefined ? undefined : this.indexOf(id)) ?? this.order.total;
  }

  #cut(id: number) {
    const index = this.indexOf(id);
    return index === undefined ? [] : this.order.cut(index);
  }

  #exists({ id, window }: Hold): boolean {
    const { changes } = this.#sources.overlay;
    if (changes.some(({ command }) => command.op === "deleteRows" && command.rows.includes(id))) {
      return false;
    }
    if (window) return window.rows.length > 0;
    return changes.some(({ newRows }) => newRows?.ids.includes(id));
  }

  #keepInPlace({ id, index, position }: Hold): void {
    const wasLoaded = this.#cut(id).length > 0;
    if (!wasLoaded && position !== undefined && !this.#loadedAt(position)) {
      const elsewhere = this.order.indexOfPosition(position);
      if (elsewhere !== undefined) this.order.cut(elsewhere);
    }
    this.order.put(index, [{ start: 0, count: 1, ids: [id] }]);
  }
}
