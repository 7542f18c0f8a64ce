import type { GridController } from "../controller";
import { cellCount, cycle, type Position } from "../selection";

type Step = 1 | -1;

/** Moves the cursor, or with `extend` the selection's corner, by a rule for where it goes. */
export function go(
  grid: GridController,
  extend: boolean,
  target: (from: Position) => Partial<Position>,
): void {
  const { cursor, corner } = grid.state.get();
  if (extend) {
    grid.extendTo(target(corner));
  } else {
    grid.moveTo(target(cursor));
  }
}

/**
 * The end of the run of filled cells that `from` is in, or else the next filled cell. Nothing if
 * that depends on a cell that is not known.
 */
function edgeOf(
  from: number,
  step: Step,
  count: number,
  isFilled: (at: number) => boolean | undefined,
) {
  const isInside = (at: number) => at >= 0 && at < count;
  if (!isInside(from + step)) return from;
  if (isInside(from) && isFilled(from) === undefined) return undefined;
  const inRun = isFilled(from) && isFilled(from + step);
  for (let at = from + step; ; at += step) {
    const filled = isFilled(at);
    if (filled === undefined) return undefined;
    if (inRun && !filled) return at - step;
    if ((!inRun && filled) || !isInside(at + step)) return at;
  }
}

function isFilled(grid: GridController, row: number, column: number): boolean | undefined {
  const values = grid.data.rowAt(row)?.values;
  return values && values[column] !== null;
}

/** Gives `use` the row at the edge of a column's data, asking the source if it is not loaded. */
export function withEdge(
  grid: GridController,
  { row, column }: Position,
  step: Step,
  use: (row: number) => void,
): void {
  const { data, source } = grid;
  const end = step > 0 ? data.total - 1 : 0;
  const near = edgeOf(row, step, data.total, (at) => isFilled(grid, at, column));
  const id = data.columns[column]?.id;
  if (near !== undefined || !id || !source.findEdge) {
    use(near ?? end);
  } else {
    const from = Math.min(row, data.total - 1);
    grid.input.waitFor(source.findEdge(id, from, step < 0), (far) => use(far ?? end));
  }
}

/** Ctrl and an arrow. */
export function jump(grid: GridController, extend: boolean, way: "across" | "down", step: Step) {
  const { cursor, corner } = grid.state.get();
  if (way === "down") {
    const from = { row: (extend ? corner : cursor).row, column: cursor.column };
    withEdge(grid, from, step, (row) => go(grid, extend, () => ({ row })));
    return;
  }
  const filledAt = (column: number) => isFilled(grid, cursor.row, column) ?? false;
  go(grid, extend, ({ column }) => ({
    column: edgeOf(column, step, grid.data.columns.length, filledAt) ?? column,
  }));
}

/** Tab and Enter go round inside a selection of several cells. Returns whether there is one. */
function cycleInSelection(grid: GridController, way: "across" | "down", step: Step): boolean {
  if (cellCount(grid.range) <= 1) return false;
  const selection = grid.state.get();
  grid.select({ ...selection, cursor: cycle(grid.range, selection.cursor, way, step) });
  return true;
}

/** Where Tab leads in reading order. Nowhere at either end of the grid. */
export function nextCell(grid: GridController, step: Step): Position | undefined {
  const { cursor } = grid.state.get();
  const width = grid.data.columns.length;
  const place = cursor.row * width + cursor.column + step;
  if (place < 0 || place >= grid.rowCount * width) return undefined;
  return { row: Math.floor(place / width), column: place % width };
}

export function tab(grid: GridController, step: Step): void {
  if (cycleInSelection(grid, "across", step)) return;
  const { cursor, returnColumn = cursor.column } = grid.state.get();
  const next = nextCell(grid, step);
  if (next && grid.moveTo(next) && next.row === cursor.row) grid.update({ returnColumn });
}

export function enter(grid: GridController, step: Step): void {
  if (cycleInSelection(grid, "down", step)) return;
  const { cursor, returnColumn = cursor.column } = grid.state.get();
  grid.moveTo({ row: cursor.row + step, column: step > 0 ? returnColumn : cursor.column });
}

/** Where a row is in the view, which may take asking the source. */
export async function findRow(grid: GridController, rowId: number): Promise<number | undefined> {
  return grid.data.indexOf(rowId) ?? grid.source.locate?.(rowId).catch(() => undefined);
}
