// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
// biome-ignore-all lint/a11y/useFocusableInteractive: the cell editor holds the grid's focus.
import { IconPlus } from "@tabler/icons-react";
import { memo, useContext } from "react";
import type { ShownRow } from "../client";
import { MatchContext } from "./column-context";
import type { ColumnBox } from "./layout";
import { cssOf } from "./looks/cell-style";
import { drawDisplayed, useDisplays } from "./looks/displays";
import type { Position } from "./selection";

export interface GridRowProps {
  readonly index: number;
  /** Absent while it loads. */
  readonly row: ShownRow | undefined;
  readonly boxes: readonly ColumnBox[];
  /** The cursor's column, in the cursor's row only. */
  readonly activeColumn: number | undefined;
  readonly activeCellId: string;
  /** The first and the last selected column, in the selection's rows only. */
  readonly from?: number;
  readonly to?: number;
  /** Whether it is selected as a row. */
  readonly whole?: boolean;
}

export const GridRow = memo(function GridRow(props: GridRowProps) {
  const { index, row, boxes, activeColumn, activeCellId, from = 0, to = -1, whole } = props;
  const pattern = useContext(MatchContext);
  const displays = useDisplays(row);
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      aria-busy={!row || undefined}
      className="grid-row"
      data-row={index}
      data-active={from <= to || undefined}
      data-whole={whole || undefined}
    >
      <div role="rowheader" aria-colindex={1} className="grid-gutter">
        {index + 1}
      </div>
      {boxes.map(({ info, index: column, left, width, frozen }) => (
        <div
          key={info.id}
          id={column === activeColumn ? activeCellId : undefined}
          role="gridcell"
          aria-colindex={column + 2}
          aria-selected={column >= from && column <= to}
          className="grid-cell"
          data-column={column}
          data-type={info.type}
          data-frozen={frozen}
          data-unsaved={row?.unsaved?.has(info.id) || undefined}
          data-styled={displays?.[column]?.style && true}
          style={{ left, width, ...cssOf(displays?.[column]?.style) }}
        >
          {row && drawDisplayed(info, row.values[column] ?? null, displays?.[column], pattern)}
        </div>
      ))}
    </div>
  );
});

/** Follows the last row, and typing in it adds one. It holds no data, so it has no role. */
export function BlankRow({ index, boxes }: Pick<GridRowProps, "index" | "boxes">) {
  return (
    <div aria-hidden className="grid-row grid-blank-row" data-row={index}>
      <div className="grid-gutter" title="Type here to add a row">
        <IconPlus size={14} />
      </div>
      {boxes.map(({ info, index: column, left, width, frozen }) => (
        <div
          key={info.id}
          className="grid-cell"
          data-column={column}
          data-frozen={frozen}
          style={{ left, width }}
        />
      ))}
    </div>
  );
}

/** The cell under a pointer event. A row's number has no column. */
export function positionOf(target: EventTarget): (Partial<Position> & { row: number }) | undefined {
  if (!(target instanceof Element)) return undefined;
  const row = target.closest<HTMLElement>("[data-row]")?.dataset.row;
  const column = target.closest<HTMLElement>("[data-column]")?.dataset.column;
  if (row === undefined) return undefined;
  return column === undefined ? { row: Number(row) } : { row: Number(row), column: Number(column) };
}
