/** Every write of cells: each is one change, and expects the values that the user saw. */
import {
  type CellEdit,
  type ColumnInfo,
  cellText,
  Limits,
  parseCell,
  type Row,
} from "../../client";
import type { GridController } from "../controller";
import { type CellRange, cellCount } from "../selection";
import type { TextEntry } from "../source";
import { columnsIn, isWithin, withRows } from "./read";

/** The text for a cell, counted from a range's top left. Nothing leaves the cell alone. */
export type TextAt = (row: number, column: number, rows: readonly Row[]) => string | undefined;

export function explainLocked(grid: GridController, columns: readonly ColumnInfo[]): void {
  const names = columns.filter(({ readOnly }) => readOnly).map(({ name }) => `“${name}”`);
  if (names.length === 0) return;
  grid.notify(`${names.join(", ")} ${names.length === 1 ? "is" : "are"} read-only.`);
}

/** Returns the ids of the rows that it added. */
export function enterText(grid: GridController, entry: TextEntry): readonly number[] {
  const { source, data } = grid;
  if (entry.cells.length === 0 && !entry.rows?.length) return [];
  if (source.reader) return source.reader.enter(entry);

  const cells: CellEdit[] = [];
  for (const cell of entry.cells) {
    const column = data.columns.find(({ id }) => id === cell.column);
    const parsed =
      column && typeof cell.value === "string" ? parseCell(column.type, cell.value) : cell;
    if ("error" in parsed) {
      grid.notify(`“${cell.value}” does not fit “${column?.name}”. ${parsed.error}`);
      return [];
    }
    cells.push({ ...cell, value: parsed.value });
  }
  source.setCells(cells);
  return [];
}

/** Gives `use` the edits that put the texts in a range, without those that would change nothing. */
export function withEdits(
  grid: GridController,
  range: CellRange,
  textAt: TextAt,
  use: (cells: CellEdit[], rows: readonly Row[]) => void,
): void {
  if (grid.state.get().readOnly) return;
  if (!isWithin(grid, cellCount(range), Limits.CELLS_PER_COMMAND, "cells")) return;
  const columns = columnsIn(grid, range);
  withRows(grid, range, (rows) => {
    const cells = rows.flatMap(({ id, values }, row) =>
      columns.flatMap((column, step) => {
        const [value, expect] = [textAt(row, step, rows), values[step] ?? null];
        const changes = value !== undefined && value !== cellText(column.type, expect);
        return changes && !column.readOnly ? { row: id, column: column.id, value, expect } : [];
      }),
    );
    explainLocked(grid, columns);
    grid.holdRow();
    use(cells, rows);
  });
}

/** `typedOver` is a cell that the user last saw earlier than the others. */
export function enterBlock(
  grid: GridController,
  range: CellRange,
  textAt: TextAt,
  typedOver?: Omit<CellEdit, "value">,
): void {
  withEdits(grid, range, textAt, (edits) => {
    const cells = edits.map((cell) =>
      cell.row === typedOver?.row && cell.column === typedOver.column
        ? { ...cell, ...typedOver }
        : cell,
    );
    enterText(grid, { cells });
  });
}

export function clearCells(grid: GridController): void {
  enterBlock(grid, grid.range, () => "");
}

/** Flips the active checkbox, and sets the other selected ones to match. */
export function toggleCells(grid: GridController): void {
  grid.withActiveCell((cell) => {
    if (!cell) return;
    const columns = columnsIn(grid, grid.range);
    const text = String(cell.value !== true);
    enterBlock(grid, grid.range, (_, step) =>
      columns[step]?.type === "boolean" ? text : undefined,
    );
  });
}
