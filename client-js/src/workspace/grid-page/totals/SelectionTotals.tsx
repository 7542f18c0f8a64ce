import type { LiveGridState, ShownRow } from "../../../client";
import { type CellRange, cellCount } from "../../../grid/selection";
import { useStore } from "../../../ui/use-store";
import { usePage } from "../page-context";
import { combine, totalsOf } from "./measures";
import { useTotals } from "./use-totals";

const MAX_LOCAL_CELLS = 20_000;

/** Loaded cells are added here, so their totals are instant and include what is not yet saved. */
function loadedTotals({ rowAt, columns }: LiveGridState, range: CellRange) {
  if (cellCount(range) > MAX_LOCAL_CELLS) return undefined;
  const rows: ShownRow[] = [];
  for (let index = range.top; index <= range.bottom; index++) {
    const row = rowAt(index);
    if (!row) return undefined;
    rows.push(row);
  }
  const totals = columns.slice(range.left, range.right + 1).map((column, step) => {
    const cells = rows.map(({ values }) => values[range.left + step] ?? null);
    return [column.id, totalsOf(column, cells)] as const;
  });
  return new Map(totals);
}

export function SelectionTotals({ range }: { readonly range: CellRange }) {
  const data = useStore(usePage().grid.state);
  const columns = data.columns.slice(range.left, range.right + 1);
  const loaded = loadedTotals(data, range);
  const limit = range.bottom - range.top + 1;
  const stretch = limit < data.total ? { offset: range.top, limit } : {};
  const counted = useTotals(
    loaded ? undefined : { columns: columns.map(({ id }) => id), ...stretch },
  );
  const totals = loaded ?? counted;
  const isComplete = totals && columns.every(({ id }) => totals.has(id));

  return (
    <div role="status" aria-label="Selection totals" className="selection-totals">
      {isComplete
        ? combine(columns, totals).map(({ label, text }) => (
            <span key={label}>
              {label} <b>{text}</b>{" "}
            </span>
          ))
        : "Adding up…"}
    </div>
  );
}
