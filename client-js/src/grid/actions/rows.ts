import { Limits } from "../../client";
import { plural } from "../../ui/format";
import type { GridController } from "../controller";
import { type CellRange, sizeOf } from "../selection";
import type { RowEditor } from "../source";
import { isWithin, withRows } from "./read";

/** Absent if the user cannot add, delete or move rows here. */
export function rowEditorOf(grid: GridController): RowEditor | undefined {
  return grid.state.get().readOnly ? undefined : grid.source.rows;
}

/** A sort decides the order, so moving a row would show nothing. */
export function canMoveRows(grid: GridController): boolean {
  return rowEditorOf(grid) !== undefined && !grid.data.view.sort?.length;
}

function withIds(
  grid: GridController,
  { top, bottom }: Pick<CellRange, "top" | "bottom">,
  use: (editor: RowEditor, ids: readonly number[]) => void,
): void {
  const editor = rowEditorOf(grid);
  if (!editor || !isWithin(grid, bottom - top + 1, Limits.CELLS_PER_COMMAND, "rows")) return;
  const range = { top, bottom: Math.min(bottom, grid.data.total - 1), left: 0, right: -1 };
  withRows(grid, range, (rows) =>
    use(
      editor,
      rows.map(({ id }) => id),
    ),
  );
}

/** Puts the cursor in the first of the rows. If `selects`, they are selected as the last were. */
function goToRows(grid: GridController, ids: readonly number[], selects: boolean): void {
  const top = grid.data.indexOf(ids[0] ?? 0);
  if (top === undefined) return;
  if (selects) {
    grid.selectRange({ ...grid.range, top, bottom: top + ids.length - 1 }, "rows");
  } else {
    grid.moveTo({ row: top, column: 0 });
  }
  grid.holdRow();
}

/** Inserts as many rows as are selected, or one at the end. */
export function insertRows(grid: GridController, where: "above" | "below" | "end"): void {
  const { range, data } = grid;
  const count = where === "end" ? 1 : Math.max(1, sizeOf(range).rows);
  const index = { above: range.top, below: range.bottom + 1, end: data.total }[where];
  if (!isWithin(grid, count, Limits.CELLS_PER_COMMAND, "rows")) return;
  withIds(grid, { top: index, bottom: index }, (editor, [before]) => {
    goToRows(grid, editor.insert(count, before), false);
  });
}

export function duplicateRows(grid: GridController): void {
  withIds(grid, grid.range, (editor, ids) => {
    if (ids.length > 0) goToRows(grid, editor.duplicate(ids), true);
  });
}

export function deleteRows(grid: GridController): void {
  const { top } = grid.range;
  withIds(grid, grid.range, (editor, ids) => {
    if (ids.length === 0) return;
    const { whole } = grid.state.get();
    editor.remove(ids);
    const row = Math.min(top, grid.data.total - 1);
    if (whole === "rows") {
      grid.selectRange({ ...grid.range, top: row, bottom: row }, whole);
    } else {
      grid.moveTo({ row });
    }
    const way = grid.source.history ? " Ctrl+Z undoes it." : "";
    grid.notify(`Deleted ${plural(ids.length, "row")}.${way}`);
  });
}

/** Moves the selected rows to the gap above row `gap`. */
export function moveRows(grid: GridController, gap: number): void {
  const { range, data } = grid;
  if (!canMoveRows(grid)) {
    if (rowEditorOf(grid)) grid.notify("Rows can be moved when the grid is not sorted.");
    return;
  }
  if (gap < 0 || gap > data.total || (gap >= range.top && gap <= range.bottom + 1)) return;
  withIds(grid, range, (editor, ids) => {
    withIds(grid, { top: gap, bottom: gap }, (_, [before]) => {
      if (ids.length === 0) return;
      // A held row would stay where it is.
      grid.source.hold?.(undefined);
      editor.move(ids, before);
      const top = gap < range.top ? gap : gap - ids.length;
      grid.selectRange({ ...range, top, bottom: top + ids.length - 1 }, "rows");
    });
  });
}

export function nudgeRows(grid: GridController, step: 1 | -1): void {
  moveRows(grid, step > 0 ? grid.range.bottom + 2 : grid.range.top - 1);
}
