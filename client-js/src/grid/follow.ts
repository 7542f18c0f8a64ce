import { type CellRange, oneCell, type Position, type Selection } from "./selection";
import type { GridData } from "./source";

/**
 * Keeps a selection on its rows and columns while others come and go around it. The result may lie
 * outside the grid. `editedRow` takes the cursor wherever that row has gone.
 */
export function followSelection(
  selection: Selection,
  before: GridData,
  now: GridData,
  editedRow: number | undefined,
): Selection {
  const { cursor, anchor, corner, whole } = selection;
  const viewChanged = before.view !== now.view;
  // In a sorted view the two ends could move apart, and take in rows that were never selected.
  const staysPut = Boolean(now.view.sort?.length) && anchor.row !== corner.row;

  function followRow(row: number): number {
    if (viewChanged) return 0;
    if (row >= before.total) return before.total > 0 ? now.total : row;
    const id = staysPut ? undefined : before.rowAt(row)?.id;
    return (id === undefined ? undefined : now.indexOf(id)) ?? row;
  }

  function follow({ row, column }: Position): Position {
    const moved = now.columns.findIndex(({ id }) => id === before.columns[column]?.id);
    return { row: followRow(row), column: moved >= 0 ? moved : column };
  }

  const followed = {
    cursor: follow(cursor),
    anchor: follow(anchor),
    corner: follow(corner),
    whole,
  };
  const edited = editedRow === undefined ? undefined : now.indexOf(editedRow);
  if (edited !== undefined && edited !== followed.cursor.row) {
    return oneCell({ row: edited, column: followed.cursor.column });
  }
  return viewChanged && whole !== "columns" ? oneCell(followed.cursor) : followed;
}

/** The outline of copied cells outlasts rows that are added around it, but none that may be lost. */
export function followOutline(
  outline: CellRange,
  before: GridData,
  now: GridData,
): CellRange | undefined {
  if (before.view !== now.view || now.total < before.total) return undefined;
  if (now.total === before.total) return outline;
  const [top, bottom] = [outline.top, outline.bottom].map((row) => {
    const id = before.rowAt(row)?.id;
    return id === undefined ? undefined : now.indexOf(id);
  });
  if (top === undefined || bottom !== top + outline.bottom - outline.top) return undefined;
  return { ...outline, top, bottom };
}
