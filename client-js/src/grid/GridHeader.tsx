// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
// biome-ignore-all lint/a11y/useFocusableInteractive: the cell editor holds the grid's focus.
import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import { memo } from "react";
import type { Sort } from "../client";
import { COLUMN_TYPES } from "./column-types";
import type { ColumnBox } from "./layout";

interface Props {
  readonly boxes: readonly ColumnBox[];
  readonly activeColumn: number;
  readonly sort: readonly Sort[];
  readonly onSort: (column: number, add: boolean) => void;
}

export const GridHeader = memo(function GridHeader({ boxes, activeColumn, sort, onSort }: Props) {
  return (
    <div role="row" aria-rowindex={1} className="grid-header">
      <div role="columnheader" aria-colindex={1} className="grid-gutter">
        #
      </div>
      {boxes.map(({ info, index, left, width }) => {
        const { icon: TypeIcon, label } = COLUMN_TYPES[info.type];
        const rank = sort.findIndex((key) => key.column === info.id);
        const direction = sort[rank]?.desc ? "descending" : "ascending";
        const SortIcon = direction === "descending" ? IconArrowDown : IconArrowUp;
        return (
          <div
            key={info.id}
            role="columnheader"
            aria-colindex={index + 2}
            aria-sort={rank >= 0 ? direction : undefined}
            className="grid-column"
            data-active={index === activeColumn || undefined}
            style={{ left, width }}
          >
            <button
              type="button"
              tabIndex={-1}
              title={`${info.name} (${label})\nClick to sort, Shift+click to add to the sort`}
              onClick={(event) => onSort(index, event.shiftKey)}
            >
              <TypeIcon aria-hidden size={15} />
              <span className="truncate">{info.name}</span>
              {rank >= 0 && (
                <span aria-hidden className="grid-sort-mark">
                  <SortIcon size={14} />
                  {sort.length > 1 && rank + 1}
                </span>
              )}
            </button>
          </div>
        );
      })}
    </div>
  );
});
