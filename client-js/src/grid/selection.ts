/** What is selected, as positions in a view. */

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells, with all four sides included. In an empty grid, `bottom` is -1. */
export interface CellRange {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export interface Selection {
  /** The cell that typing goes to. It is inside the range. */
  readonly cursor: Position;
  /** The corner where the range began. */
  readonly anchor: Position;
  /** The corner that Shift and dragging move. */
  readonly corner: Position;
  /** Whole rows or columns stay whole while the grid grows. */
  readonly whole?: "rows" | "columns" | "grid";
}

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

export function oneCell(cursor: Position): Selection {
  return { cursor, anchor: cursor, corner: cursor, whole: undefined };
}

export function rangeOf({ anchor, corner, whole }: Selection, size: Size): CellRange {
  const allRows = whole === "columns" || whole === "grid";
  const allColumns = whole === "rows" || whole === "grid";
  return {
    top: allRows ? 0 : Math.min(anchor.row, corner.row),
    bottom: allRows ? size.rows - 1 : Math.max(anchor.row, corner.row),
    left: allColumns ? 0 : Math.min(anchor.column, corner.column),
    right: allColumns ? size.columns - 1 : Math.max(anchor.column, corner.column),
  };
}

export function rangeAt({ row, column }: Position): CellRange {
  return { top: row, bottom: row, left: column, right: column };
}

export function sizeOf({ top, bottom, left, right }: CellRange): Size {
  return { rows: bottom - top + 1, columns: right - left + 1 };
}

export function cellCount(range: CellRange): number {
  const { rows, columns } = sizeOf(range);
  return rows * columns;
}

export function contains(range: CellRange, { row, column }: Position): boolean {
  return row >= range.top && row <= range.bottom && column >= range.left && column <= range.right;
}

export function samePosition(a: Position, b: Position): boolean {
  return a.row === b.row && a.column === b.column;
}

/** The next or the previous cell of a range, going across or down, and round at either end. */
export function cycle(range: CellRange, from: Position, way: "across" | "down", step: 1 | -1) {
  const { rows, columns } = sizeOf(range);
  const [row, column] = [from.row - range.top, from.column - range.left];
  const place = way === "across" ? row * columns + column : column * rows + row;
  const next = (place + step + rows * columns) % (rows * columns);
  return way === "across"
    ? { row: range.top + Math.floor(next / columns), column: range.left + (next % columns) }
    : { row: range.top + (next % rows), column: range.left + Math.floor(next / rows) };
}
