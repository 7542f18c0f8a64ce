import { type ColumnInfo, ProblemError, type Row } from "../../client";
import { formatCount } from "../../ui/format";
import type { GridController } from "../controller";
import type { CellRange } from "../selection";

export function columnsIn(grid: GridController, { left, right }: CellRange): ColumnInfo[] {
  return grid.data.columns.slice(left, right + 1);
}

/** The range's rows, with only its columns' values, if all of them are loaded. */
export function loadedRows(grid: GridController, range: CellRange): Row[] | undefined {
  const rows: Row[] = [];
  for (let index = range.top; index <= range.bottom; index++) {
    const row = grid.data.rowAt(index);
    if (!row) return undefined;
    rows.push({ id: row.id, values: row.values.slice(range.left, range.right + 1) });
  }
  return rows;
}

export function fetchRows(grid: GridController, range: CellRange): Promise<readonly Row[]> {
  const columns = columnsIn(grid, range).map(({ id }) => id);
  const message = "Some of these rows have not loaded.";
  return (
    grid.source.readRows?.(range.top, range.bottom, columns) ??
    Promise.reject(new ProblemError({ code: "unavailable", message }))
  );
}

/** Calls `use` at once if the range is loaded. Otherwise input waits until it has been fetched. */
export function withRows(
  grid: GridController,
  range: CellRange,
  use: (rows: readonly Row[]) => void,
): void {
  const loaded = loadedRows(grid, range);
  if (loaded) {
    use(loaded);
  } else {
    grid.input.waitFor(fetchRows(grid, range), use);
  }
}

/** Says so if an action would take too many cells or rows. */
export function isWithin(grid: GridController, count: number, limit: number, things: string) {
  if (count <= limit) return true;
  grid.notify(
    `That is ${formatCount(count)} ${things}. Take at most ${formatCount(limit)} at once.`,
  );
  return false;
}
