// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
// biome-ignore-all lint/a11y/useFocusableInteractive: the cell editor holds the grid's focus.
import { type SyntheticEvent, useEffectEvent, useLayoutEffect, useRef } from "react";
import type { GridRowProps } from "../../../../grid/GridRow";
import { cssOf } from "../../../../grid/looks/cell-style";
import { drawDisplayed } from "../../../../grid/looks/displays";
import { useLink, useNode } from "../../../hooks";
import { NodeById } from "../../../Node";
import { shownAs } from "../entries";
import { isForControl, itemListeners, Tick } from "../picking";
import { useTable } from "./table-context";
import type { TableColumn } from "./table-source";

export function TableLine({ index, boxes, activeColumn, activeCellId }: GridRowProps) {
  const link = useLink();
  const { node, data, lines, hasTicks } = useTable();
  const row = data.rowAt(index);
  const selectable = node.props.rowsSelectable === true;
  const headerRows = Object.values(lines).filter(Boolean).length;
  return (
    <div
      role="row"
      aria-rowindex={index + 1 + headerRows}
      aria-busy={!row || undefined}
      aria-selected={selectable ? row?.selected : undefined}
      aria-disabled={row?.disabled || undefined}
      className="grid-row"
      data-row={index}
      data-odd={index % 2 === 1 || undefined}
      {...(row && itemListeners(node, link, row.key, selectable))}
    >
      {hasTicks && (
        <div role="gridcell" aria-colindex={1} className="grid-gutter" {...KEPT_FROM_GRID}>
          {row && (
            <Tick
              label={`Select row ${index + 1}`}
              checked={row.selected}
              disabled={row.locked}
              tabIndex={-1}
              onToggle={(_, withShift) =>
                link.act(node.id, "select", row.key, withShift ? "range" : "toggle")
              }
            />
          )}
        </div>
      )}
      {boxes.map(({ info, index: position, left, width, frozen }) => {
        const column = data.columns[position];
        const display = row?.display?.[position];
        return (
          <div
            key={info.id}
            id={position === activeColumn ? activeCellId : undefined}
            role="gridcell"
            aria-colindex={position + (hasTicks ? 2 : 1)}
            className="grid-cell"
            data-column={position}
            data-type={column?.custom ? "template" : info.type}
            data-align={column?.horizontalAlignment}
            data-frozen={frozen}
            data-unsaved={row?.unsaved?.has(info.id) || undefined}
            data-styled={display?.style && true}
            style={{ left, width, ...cssOf(display?.style) }}
          >
            {row &&
              (column?.custom ? (
                <CellTemplate column={column} rowKey={row.key} />
              ) : (
                drawDisplayed(info, row.values[position] ?? null, display, undefined)
              ))}
          </div>
        );
      })}
    </div>
  );
}

function keepFromGrid(event: SyntheticEvent) {
  if (isForControl(event)) event.stopPropagation();
}

/** The grid takes the focus at any press, which a control inside it needs for itself. */
export const KEPT_FROM_GRID = {
  onPointerDown: keepFromGrid,
  onMouseDown: keepFromGrid,
  onDoubleClick: keepFromGrid,
  onContextMenu: keepFromGrid,
};

/** The id of the copy of a column's template that has this key, if there is one. */
export function usePart({ node = "" }: TableColumn, key: string): string | undefined {
  const tag = useNode(node);
  return tag?.slots.children?.[shownAs<string>(tag.props.cells).indexOf(key)];
}

function CellTemplate({
  column,
  rowKey,
}: {
  readonly column: TableColumn;
  readonly rowKey: string;
}) {
  const part = usePart(column, `${column.field}\n${rowKey}`);
  const box = useRef<HTMLDivElement>(null);
  const report = useEffectEvent(useTable().reportHeight);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const observer = new ResizeObserver(() => report(element.offsetHeight));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={box} className="app-cell-template" {...KEPT_FROM_GRID}>
      {part && <NodeById key={part} id={part} />}
    </div>
  );
}
