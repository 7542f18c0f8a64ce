import { until } from "../../client";
import type { GridController } from "../controller";
import { contains } from "../selection";
import { findRow } from "./navigate";

/** The rows of a change come a moment after its acknowledgement. */
const DIFF_MILLIS = 150;

/** Undoes or redoes, says what, and goes there unless the user has gone on to something else. */
export async function reverse(grid: GridController, way: "undo" | "redo"): Promise<void> {
  const { history } = grid.source;
  const { revealed, readOnly } = grid.state.get();
  if (!history || readOnly) return;
  const { message, change } = await history[way]();
  if (message) grid.notify(message);
  const [rowId] = change?.rows ?? [];
  if (rowId === undefined) return;

  await until(grid.source.state, (data) => data.indexOf(rowId) !== undefined, DIFF_MILLIS);
  const row = await findRow(grid, rowId);
  const now = grid.state.get();
  if (row === undefined || now.revealed !== revealed || now.draft || grid.input.busy) return;
  const first = grid.data.columns.findIndex(({ id }) => change?.columns.includes(id));
  const place = { row, column: first >= 0 ? first : now.cursor.column };
  if (contains(grid.range, place)) {
    grid.reveal(place);
  } else {
    grid.moveTo(place);
  }
}
