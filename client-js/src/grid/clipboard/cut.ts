/** A cut changes nothing by itself. The paste that follows moves the cells, as one change. */
import { type CellEdit, type ColumnInfo, type Row, sameValue } from "../../client";
import type { GridController } from "../controller";
import type { ClipboardContent } from "./formats";

export interface Cut {
  /** What it put on the clipboard. */
  readonly text: string;
  readonly columns: readonly ColumnInfo[];
  readonly rows: readonly Row[];
}

/** The cut that a paste completes, unless it was cancelled or something else was copied since. */
export function cutOf(grid: GridController, { text }: ClipboardContent): Cut | undefined {
  const { copied, cut } = grid.state.get();
  const lines = (block: string) => block.replaceAll("\r\n", "\n");
  return copied && cut && lines(cut.text) === lines(text) ? cut : undefined;
}

/**
 * The edits that empty a cut's cells. A cell stays if its value found no place in the target, if
 * the paste writes over it, or if it has changed since.
 */
export function vacate(grid: GridController, cut: Cut, target: Omit<Cut, "text">): CellEdit[] {
  const { data } = grid;
  const targetRows = new Set(target.rows.map(({ id }) => id));
  return cut.columns.flatMap(({ id: column }, step) => {
    const position = data.columns.findIndex(({ id, readOnly }) => id === column && !readOnly);
    const landing = target.columns[step];
    if (position < 0 || !landing || landing.readOnly) return [];
    const isTarget = target.columns.some(({ id }) => id === column);
    return cut.rows.flatMap(({ id, values }) => {
      const expect = values[step] ?? null;
      const now = data.rowAt(data.indexOf(id) ?? -1);
      const row = now?.id ?? id;
      const changed = now !== undefined && !sameValue(now.values[position] ?? null, expect);
      const stays = expect === null || changed || (isTarget && targetRows.has(row));
      return stays ? [] : { row, column, value: null, expect };
    });
  });
}
