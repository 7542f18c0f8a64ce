import { type CellValue, Limits, type Row } from "../protocol";
import { ProblemError } from "./http";
import type { LiveGrid, LiveGridState } from "./live-grid";
import type { Stretch } from "./row-order";
import { until } from "./store";
import { columnPositions } from "./window-state";

const SETTLE_MILLIS = 10_000;

/**
 * Fetches rows that are not loaded, from `first` to `last` as they are shown, with the values of
 * `columns`. Throws a `ProblemError` rather than return other rows than the user sees.
 */
export async function readRows(
  grid: LiveGrid,
  first: number,
  last: number,
  columns: readonly string[],
): Promise<Row[]> {
  const seen = grid.state.get();
  // The server's positions mean the same as ours only once it has our changes.
  if (!(await until(grid.state, ({ settled }) => settled, SETTLE_MILLIS))) {
    const message = "These rows can be read once your earlier changes are saved.";
    throw new ProblemError({ code: "unavailable", message });
  }
  const state = grid.state.get();
  let rows: Row[] = [];
  for (const stretch of state.order.between(first, last)) {
    const part = stretch.ids
      ? [heldRow(state, first + rows.length, columns)].flat()
      : await fetchStretch(grid, stretch, columns);
    rows = rows.concat(part);
  }
  const isAsSeen = (row: Row, step: number) => {
    const shown = seen.rowAt(first + step);
    return !shown || grid.realId(shown.id) === row.id;
  };
  if (rows.length !== last - first + 1 || !rows.every(isAsSeen)) {
    const message = "Rows have just moved, so nothing was done. Check the selection and try again.";
    throw new ProblemError({ code: "conflict", message });
  }
  return rows;
}

function heldRow(state: LiveGridState, index: number, columns: readonly string[]): Row | [] {
  const row = state.rowAt(index);
  if (!row) return [];
  const positions = columnPositions(state.columns);
  const pick = (column: string): CellValue => row.values[positions.get(column) ?? -1] ?? null;
  return { id: row.id, values: columns.map(pick) };
}

async function fetchStretch(grid: LiveGrid, { start, count }: Stretch, columns: readonly string[]) {
  const { view } = grid.state.get();
  const rowsPerRead = Math.floor(Limits.CELLS_PER_COMMAND / Math.max(1, columns.length));
  const rows: Row[] = [];
  for (let done = 0; done < count; done += rowsPerRead) {
    const limit = Math.min(rowsPerRead, count - done);
    const answer = await grid.read({ type: "range", view, offset: start + done, limit, columns });
    for (const [step, id] of answer.rows.entries()) {
      rows.push({ id, values: answer.values?.[step] ?? [] });
    }
  }
  return rows;
}
