import type {
  CellEdit,
  ColumnInfo,
  Parsed,
  Readable,
  Reversed,
  Row,
  RowValues,
  ShownRow,
  View,
} from "../client";

/** The rows that a grid draws, of which only some need to be loaded. It never changes. */
export interface GridData {
  /** Another object means that all positions have changed. */
  readonly view: View;
  readonly columns: readonly ColumnInfo[];
  readonly total: number;
  rowAt(index: number): ShownRow | undefined;
  indexOf(rowId: number): number | undefined;
}

/** Cells whose strings are text, still to be read as their column's type. */
export interface TextEntry {
  readonly cells: readonly CellEdit[];
  /** Rows to add at the end. */
  readonly rows?: readonly RowValues[];
  /** Where a paste came from. Another program writes numbers the way the user's locale does. */
  readonly pastedFrom?: "weft" | "elsewhere";
}

/** Reads text better than the grid can. Without one, the grid reads the plain forms itself. */
export interface TextReader {
  /** Resolves soon, with nothing if there is no telling now. */
  check(column: string, text: string): Promise<Parsed | undefined>;
  /** Makes one change of it, and returns the new rows' ids. */
  enter(entry: TextEntry): readonly number[];
}

/** Each shows in the source's state before it returns. Without `before`, rows go to the end. */
export interface RowEditor {
  insert(count: number, before: number | undefined): readonly number[];
  duplicate(rows: readonly number[]): readonly number[];
  remove(rows: readonly number[]): void;
  move(rows: readonly number[], before: number | undefined): void;
}

/**
 * All that the grid knows of where its rows come from. It offers the user what the source can do:
 * see `liveSource` for one that can do everything. Promises may fail with a `ProblemError`.
 */
export interface GridSource {
  readonly state: Readable<GridData>;
  /** The rows on screen, inclusive. */
  setRange(first: number, last: number): void;
  setCells(cells: readonly CellEdit[]): void;

  readonly reader?: TextReader;
  readonly rows?: RowEditor;
  readonly history?: { undo(): Promise<Reversed>; redo(): Promise<Reversed> };
  /** Rows that are not loaded, inclusive, with the values of those columns. */
  readRows?(first: number, last: number, columns: readonly string[]): Promise<readonly Row[]>;
  /** Where Ctrl+Down or Ctrl+Up leads, beyond the loaded rows. */
  findEdge?(column: string, from: number, backwards: boolean): Promise<number | undefined>;
  /** The position of a row that is not loaded. */
  locate?(rowId: number): Promise<number | undefined>;
  /** Keeps one row where it is, or none, whatever the view makes of its edits. */
  hold?(rowId: number | undefined): void;
  /** Shows what has happened to a row, or to one of its cells. */
  showHistory?(rowId: number, column?: string): void;
  /** Shows the row of the active cell as a form. */
  readonly showRowForm?: () => void;
  /** A column's commonest values that contain the text. */
  suggest?(column: string, search: string): Promise<readonly string[]>;
}
