import type { ColumnInfo, Row } from "../protocol";
import { columnPositions, type WindowState } from "./window-state";

/** Picks the columns to show, in the order to show them. */
export type Arrange = (columns: readonly ColumnInfo[]) => readonly ColumnInfo[];

/**
 * Reorders and hides columns without asking the server, so it is instant and works offline. What
 * has not changed keeps its identity, so nothing is drawn twice.
 */
export class Arrangement {
  readonly #arrange: Arrange;
  readonly #columns = new WeakMap<readonly ColumnInfo[], readonly ColumnInfo[]>();
  readonly #windows = new WeakMap<WindowState, WindowState>();
  readonly #rows = new WeakMap<Row, Row>();

  constructor(arrange: Arrange = (columns) => columns) {
    this.#arrange = arrange;
  }

  columns(all: readonly ColumnInfo[]): readonly ColumnInfo[] {
    return cached(this.#columns, all, () => {
      const shown = this.#arrange(all);
      const unchanged = all.every((column, position) => column === shown[position]);
      return unchanged ? all : shown;
    });
  }

  window(window: WindowState): WindowState {
    const columns = this.columns(window.columns);
    if (columns === window.columns) return window;
    return cached(this.#windows, window, () => {
      const positions = columnPositions(window.columns);
      const sources = columns.map(({ id }) => positions.get(id) ?? -1);
      const rows = window.rows.map((row) => cached(this.#rows, row, () => pick(row, sources)));
      return { ...window, columns, rows };
    });
  }
}

function pick(row: Row, sources: readonly number[]): Row {
  const picked = <T>(all: readonly T[]) => sources.map((source) => all[source] ?? null);
  const { values, display } = row;
  return { ...row, values: picked(values), ...(display && { display: picked(display) }) };
}

function cached<K extends object, V>(cache: WeakMap<K, V>, key: K, make: () => V): V {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}
