import type { CellEdit, ColumnInfo, Readable, ShownRow, View } from "../client";

/** The rows that a grid draws, of which only some need to be loaded. */
export interface GridData {
  /** Another object means that all positions have changed. */
  readonly view: View;
  readonly columns: readonly ColumnInfo[];
  readonly total: number;
  rowAt(index: number): ShownRow | undefined;
  indexOf(rowId: number): number | undefined;
}

/** All that the grid knows of where its rows come from. A `LiveGrid` is one. */
export interface GridSource {
  readonly state: Readable<GridData>;
  /** The rows on screen, inclusive. */
  setRange(first: number, last: number): void;
  setCells(cells: readonly CellEdit[]): void;
}
