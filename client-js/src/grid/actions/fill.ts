import type { Row } from "../../client";
import type { GridController } from "../controller";
import { type CellRange, contains, type Position, sizeOf } from "../selection";
import { withEdge } from "./navigate";
import { columnsIn } from "./read";
import { extend, repeat, type Seed, type Series } from "./series";
import { enterBlock } from "./write";

/** The seeds' range, stretched to a cell along the way in which that is farther. */
export function fillTarget(seeds: CellRange, { row, column }: Position): CellRange {
  const rowsAway = Math.max(seeds.top - row, row - seeds.bottom);
  const columnsAway = Math.max(seeds.left - column, column - seeds.right);
  return rowsAway >= columnsAway
    ? { ...seeds, top: Math.min(seeds.top, row), bottom: Math.max(seeds.bottom, row) }
    : { ...seeds, left: Math.min(seeds.left, column), right: Math.max(seeds.right, column) };
}

/** Fills what the target has beyond the seeds, line by line. */
function fill(
  grid: GridController,
  seeds: CellRange,
  target: CellRange,
  seriesOf: (seeds: readonly Seed[]) => Series,
): void {
  const vertical = sizeOf(target).rows > sizeOf(seeds).rows;
  const [top, left] = [seeds.top - target.top, seeds.left - target.left];
  const columns = columnsIn(grid, target);
  const lines: Series[] = [];

  function seedsOf(line: number, rows: readonly Row[]): Seed[] {
    const length = vertical ? sizeOf(seeds).rows : sizeOf(seeds).columns;
    return Array.from({ length }, (_, step) => {
      const [row, column] = vertical ? [top + step, line] : [line, left + step];
      return { type: columns[column]?.type ?? "text", value: rows[row]?.values[column] ?? null };
    });
  }

  enterBlock(grid, target, (row, column, rows) => {
    if (contains(seeds, { row: target.top + row, column: target.left + column })) return undefined;
    const line = vertical ? column : row;
    lines[line] ??= seriesOf(seedsOf(line, rows));
    return lines[line](vertical ? row - top : column - left);
  });
}

/** What the fill handle does: continues the selection as a series, or with `copies` repeats it. */
export function fillTo(grid: GridController, target: CellRange, copies = false): void {
  const seeds = grid.range;
  fill(grid, seeds, target, copies ? repeat : extend);
  const { cursor } = grid.state.get();
  const anchor = { row: target.top, column: target.left };
  grid.select({ cursor, anchor, corner: { row: target.bottom, column: target.right } }, {});
}

/** Fills down as far as the neighbouring column's data goes. */
export function fillAlongside(grid: GridController): void {
  const { range, data } = grid;
  const below = data.rowAt(range.bottom + 1)?.values;
  const column = [range.left - 1, range.right + 1].find((side) => (below?.[side] ?? null) !== null);
  if (column === undefined) return;
  withEdge(grid, { row: range.bottom, column }, 1, (bottom) => fillTo(grid, { ...range, bottom }));
}

/** Copies the selection's first row into the others, or into a single row the one above. */
export function fillDown(grid: GridController): void {
  const { range } = grid;
  const top = range.top === range.bottom ? range.top - 1 : range.top;
  if (top >= 0 && top < range.bottom) {
    fill(grid, { ...range, top, bottom: top }, { ...range, top }, repeat);
  }
}

export function fillRight(grid: GridController): void {
  fill(grid, { ...grid.range, right: grid.range.left }, grid.range, repeat);
}
