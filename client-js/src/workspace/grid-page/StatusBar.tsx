import type { LiveGrid } from "../../client";
import { COLUMN_TYPES } from "../../grid/column-types";
import type { GridController } from "../../grid/controller";
import { formatCount, plural } from "../../ui/format";
import { useStore } from "../../ui/use-store";
import { isNarrowed } from "./views";

interface Props {
  readonly grid: LiveGrid;
  readonly controller: GridController;
}

export function StatusBar({ grid, controller }: Props) {
  const { total, columns, view } = useStore(grid.state);
  const { cursor } = useStore(controller.state);
  const column = columns[cursor.column];

  return (
    <footer className="status-bar">
      <span className="row-count">{plural(total, isNarrowed(view) ? "matching row" : "row")}</span>
      <span>{plural(columns.length, "column")}</span>
      <span className="spacer" />
      {column && total > 0 && (
        <span className="truncate">
          Row {formatCount(cursor.row + 1)} · {column.name} · {COLUMN_TYPES[column.type].label}
        </span>
      )}
    </footer>
  );
}
