// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
// biome-ignore-all lint/a11y/useFocusableInteractive: the cell editor holds the grid's focus.
import {
  IconArrowDown,
  IconArrowUp,
  IconChevronDown,
  IconFilterFilled,
  IconLock,
  IconPlus,
} from "@tabler/icons-react";
import { type MouseEvent, memo, type PointerEvent, useContext } from "react";
import type { ColumnInfo, Sort } from "../client";
import { followDrag } from "../ui/drag";
import { ColumnContext, type ColumnControls } from "./column-context";
import { COLUMN_TYPES } from "./column-types";
import type { ColumnBox, ColumnLayout } from "./layout";
import { useColumnDrag } from "./use-column-drag";
import "./columns.css";

export interface GridHeaderProps {
  readonly layout: ColumnLayout;
  /** The columns to draw. */
  readonly boxes: readonly ColumnBox[];
  readonly activeColumn: number;
  /** The first and the last column, while whole columns are selected. */
  readonly from?: number;
  readonly to?: number;
  readonly sort: readonly Sort[];
  readonly onSort: (column: number, add: boolean) => void;
}

export const GridHeader = memo(function GridHeader(props: GridHeaderProps) {
  const { layout, boxes, activeColumn, from = 0, to = -1, sort, onSort } = props;
  const { filtered, controls } = useContext(ColumnContext);
  const { drag, dragged, onPointerDown } = useColumnDrag(layout, controls);

  function onClick(event: MouseEvent, { info, index }: ColumnBox) {
    if (dragged.current) return;
    if (controls && (event.ctrlKey || event.metaKey)) {
      controls.select(info.id, event.shiftKey);
    } else {
      onSort(index, event.shiftKey);
    }
  }

  function onContextMenu(event: MouseEvent, { info }: ColumnBox) {
    if (!controls) return;
    event.preventDefault();
    event.stopPropagation();
    controls.openMenu(info.id, event.clientX, event.clientY);
  }

  return (
    <div role="row" aria-rowindex={1} className="grid-header">
      <div role="columnheader" aria-colindex={1} className="grid-gutter">
        #
      </div>
      {boxes.map((box) => {
        const { info, index, left, width } = box;
        const { icon: TypeIcon } = COLUMN_TYPES[info.type];
        const rank = sort.findIndex((key) => key.column === info.id);
        const direction = sort[rank]?.desc ? "descending" : "ascending";
        const SortIcon = direction === "descending" ? IconArrowDown : IconArrowUp;
        const isFiltered = filtered.includes(info.id);
        return (
          <div
            key={info.id}
            role="columnheader"
            aria-label={info.name}
            aria-colindex={index + 2}
            aria-sort={rank >= 0 ? direction : undefined}
            aria-readonly={info.readOnly}
            className="grid-column"
            data-active={index === activeColumn || undefined}
            data-selected={(index >= from && index <= to) || undefined}
            data-frozen={box.frozen}
            data-dragged={drag?.column === info.id || undefined}
            style={{ left, width }}
            onContextMenu={(event) => onContextMenu(event, box)}
          >
            <button
              type="button"
              tabIndex={-1}
              className="grid-column-name"
              title={describe(info, isFiltered, controls !== undefined)}
              onPointerDown={(event) => onPointerDown(event, box)}
              onClick={(event) => onClick(event, box)}
            >
              <TypeIcon aria-hidden size={15} />
              <span className="truncate">{info.name}</span>
              {info.readOnly && <IconLock aria-hidden size={13} />}
              <span aria-hidden className="grid-sort-mark">
                {isFiltered && <IconFilterFilled size={12} />}
                {rank >= 0 && <SortIcon size={14} />}
                {rank >= 0 && sort.length > 1 && rank + 1}
              </span>
            </button>
            {controls && <HeaderControls box={box} controls={controls} />}
          </div>
        );
      })}
      {drag && <div aria-hidden className="grid-drop-line" style={{ left: drag.dropX }} />}
    </div>
  );
});

function describe({ name, type, readOnly }: ColumnInfo, filtered: boolean, movable: boolean) {
  const facts = [COLUMN_TYPES[type].label, readOnly && "read-only", filtered && "filtered"];
  const lines = [
    `${name} (${facts.filter(Boolean).join(", ")})`,
    "Click to sort, Shift+click to add to the sort",
    movable && "Ctrl+click to select, drag to move",
  ];
  return lines.filter(Boolean).join("\n");
}

interface ControlsProps {
  readonly box: ColumnBox;
  readonly controls: ColumnControls;
}

function HeaderControls({ box: { info, width }, controls }: ControlsProps) {
  function openMenu(event: MouseEvent) {
    const header = event.currentTarget.parentElement ?? event.currentTarget;
    const { left, bottom } = header.getBoundingClientRect();
    controls.openMenu(info.id, left, bottom);
  }

  function startResize(press: PointerEvent) {
    if (press.button !== 0) return;
    followDrag(press, {
      onMove: (distance) => controls.resize(info.id, width + distance),
      onEnd(completed) {
        if (!completed) controls.resize(info.id, width);
      },
    });
  }

  return (
    <>
      <button
        type="button"
        tabIndex={-1}
        aria-label={`Menu of ${info.name}`}
        aria-haspopup="menu"
        className="grid-column-menu"
        onClick={openMenu}
      >
        <IconChevronDown aria-hidden size={14} />
      </button>
      <span
        aria-hidden
        className="grid-column-edge"
        title="Drag to resize, double-click to fit"
        onPointerDown={startResize}
        onDoubleClick={() => controls.fit(info.id)}
      />
    </>
  );
}

/** Follows the last header. It is no column, so it stays outside the element with the grid's role. */
export function AddColumnButton({ layout }: { readonly layout: ColumnLayout }) {
  const add = useContext(ColumnContext).controls?.add;
  if (!add) return null;
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label="Add a column at the end"
      title="Add a column"
      className="grid-add-column"
      style={{ left: layout.width }}
      onClick={add}
    >
      <IconPlus aria-hidden size={16} />
    </button>
  );
}
