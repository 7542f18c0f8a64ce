import { COLUMN_TYPES } from "../../grid/column-types";
import { cellCount } from "../../grid/selection";
import { formatCount, plural } from "../../ui/format";
import { useStore } from "../../ui/use-store";
import { usePage } from "./page-context";
import { SelectionTotals } from "./totals/SelectionTotals";
import { isNarrowed } from "./views";

export function StatusBar() {
  const { grid, controller } = usePage();
  const { total, columns, view } = useStore(grid.state);
  const { cursor } = useStore(controller.state);
  const { range } = controller;
  const column = columns[cursor.column];
  const isRange = cellCount(range) > 1;

  return (
    <footer className="status-bar">
      <span className="row-count">{plural(total, isNarrowed(view) ? "matching row" : "row")}</span>
      <span>{plural(columns.length, "column")}</span>
      <span className="spacer" />
      {isRange && <SelectionTotals range={range} />}
      {!isRange && column && total > 0 && (
        <span className="truncate">
          {cursor.row < total ? `Row ${formatCount(cursor.row + 1)}` : "New row"} · {column.name} ·{" "}
          {COLUMN_TYPES[column.type].label}
        </span>
      )}
    </footer>
  );
}
