// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
// biome-ignore-all lint/a11y/useFocusableInteractive: the cell editor holds the grid's focus.
import {
  IconArrowAutofitWidth,
  IconArrowDown,
  IconArrowUp,
  IconChevronDown,
} from "@tabler/icons-react";
import type { PointerEvent } from "react";
import { Button, Menu, MenuTrigger, Popover } from "react-aria-components";
import type { GridHeaderProps } from "../../../../grid/GridHeader";
import { type ColumnBox, clampWidth } from "../../../../grid/layout";
import type { JsonObject } from "../../../../protocol";
import { followDrag } from "../../../../ui/drag";
import { MenuAction } from "../../../../ui/MenuAction";
import { useEcho, useLink } from "../../../hooks";
import { NamedIcon } from "../../../icons/NamedIcon";
import { NodeById } from "../../../Node";
import { Tick } from "../picking";
import { KEPT_FROM_GRID, usePart } from "./TableLine";
import { useTable } from "./table-context";
import type { TableColumn } from "./table-source";
import { naturalWidths } from "./widths";

export function TableHeader({ layout, boxes, sort, onSort }: GridHeaderProps) {
  const link = useLink();
  const { node, data, lines, hasTicks } = useTable();
  const [filters, setFilters] = useEcho(
    node.id,
    "filter",
    (node.props.filters ?? {}) as JsonObject,
  );
  const { selectedCount = 0 } = node.props;
  const drawn = boxes.flatMap((box) => {
    const column = data.columns[box.index];
    return column ? { box, column } : [];
  });
  const corner = hasTicks && <div aria-hidden className="grid-gutter" />;
  if (drawn.length === 0) return null;

  return (
    <>
      {lines.groups > 0 && (
        <div role="row" className="grid-header" style={{ height: lines.groups }}>
          {corner}
          {groupsOf(layout.boxes, data.columns).map(
            ({ name, index, left, width, span, frozen }) => (
              <div
                key={index}
                data-frozen={frozen}
                role="columnheader"
                aria-colspan={span}
                className="grid-column app-column-group"
                style={{ left, width }}
              >
                <span className="truncate">{name}</span>
              </div>
            ),
          )}
        </div>
      )}
      {lines.names > 0 && (
        <div role="row" className="grid-header" style={{ height: lines.names }}>
          {hasTicks && (
            <div role="gridcell" aria-colindex={1} className="grid-gutter" {...KEPT_FROM_GRID}>
              {!node.props.hideSelectionCheckboxesHeader && (
                <Tick
                  label="Select all rows"
                  checked={data.total > 0 && selectedCount >= data.total}
                  mixed={selectedCount > 0 && selectedCount < data.total}
                  onToggle={(checked) => link.act(node.id, checked ? "selectAll" : "selectNone")}
                />
              )}
            </div>
          )}
          {drawn.map(({ box, column }) => {
            const key = sort.find((each) => each.column === column.id);
            const direction = key && (key.desc ? "descending" : "ascending");
            return (
              <Heading
                key={column.id}
                box={box}
                column={column}
                direction={direction}
                onSort={() => onSort(box.index, false)}
              />
            );
          })}
        </div>
      )}
      {lines.filters > 0 && (
        <div
          role="row"
          className="grid-header"
          style={{ height: lines.filters }}
          {...KEPT_FROM_GRID}
        >
          {corner}
          {drawn.map(({ box: { left, width, frozen }, column: { id, name, field, canFilter } }) => (
            <div
              key={id}
              role="gridcell"
              className="grid-column app-filter"
              data-frozen={frozen}
              style={{ left, width }}
            >
              {canFilter && (
                <input
                  type="search"
                  aria-label={`Filter ${name}`}
                  placeholder="Filter"
                  maxLength={200}
                  value={String(filters[field] ?? "")}
                  onChange={({ target }) => setFilters({ ...filters, [field]: target.value })}
                />
              )}
            </div>
          ))}
        </div>
      )}
    </>
  );
}

const sideOf = ({ frozen }: ColumnBox) => frozen && (frozen === "right" ? "right" : "left");

function groupsOf(boxes: readonly ColumnBox[], columns: readonly TableColumn[]) {
  const groups: (ColumnBox & { name: string; span: number; width: number })[] = [];
  for (const box of boxes) {
    const group = columns[box.index]?.group;
    const last = groups.at(-1);
    const goesOn = group?.id === columns[box.index - 1]?.group?.id;
    // A heading stays or scrolls with its columns, so it ends where that changes.
    if (group && last && goesOn && sideOf(last) === sideOf(box)) {
      last.width += box.width;
      last.span++;
    } else if (group) {
      groups.push({ ...box, name: group.name, span: 1 });
    }
  }
  return groups;
}

interface HeadingProps {
  readonly box: ColumnBox;
  readonly column: TableColumn;
  readonly direction: "ascending" | "descending" | undefined;
  readonly onSort: () => void;
}

function SortIcon({ direction }: Pick<HeadingProps, "direction">) {
  const { iconSortAsc, iconSortDesc, iconNoSort, alwaysShowSortingIndicator } =
    useTable().node.props;
  const isShy = !direction && !iconNoSort && !alwaysShowSortingIndicator;
  const names = {
    ascending: iconSortAsc ?? "sortasc:Table",
    descending: iconSortDesc ?? "sortdesc:Table",
    none: iconNoSort ?? "nosort:Table",
  };
  return (
    <span className="app-sort-icon" data-shy={isShy || undefined}>
      <NamedIcon name={names[direction ?? "none"]} />
    </span>
  );
}

function Heading({ box, column, direction, onSort }: HeadingProps) {
  const link = useLink();
  const { node, data, hasTicks, resize } = useTable();
  const part = usePart(column, column.field);
  const { id, name, canSort } = column;
  const isNumber = !column.custom && ["integer", "number"].includes(column.type);
  const content = (
    <>
      {part ? <NodeById id={part} /> : <span className="truncate">{name}</span>}
      {!part && !name && <span className="visually-hidden">{`Column ${box.index + 1}`}</span>}
      {(direction || canSort) && <SortIcon direction={direction} />}
    </>
  );

  function startResize(press: PointerEvent) {
    if (press.button !== 0) return;
    followDrag(press, {
      onMove: (distance) => resize(id, clampWidth(box.width + distance)),
      onEnd: (completed) => completed || resize(id, box.width),
    });
  }

  return (
    <div
      role="columnheader"
      aria-label={part ? undefined : name || undefined}
      aria-colindex={box.index + (hasTicks ? 2 : 1)}
      aria-sort={direction}
      className="grid-column"
      data-frozen={box.frozen}
      data-align={column.horizontalAlignment ?? (isNumber ? "end" : undefined)}
      style={{ left: box.left, width: box.width }}
    >
      {canSort ? (
        <button type="button" className="grid-column-name" onClick={onSort}>
          {content}
        </button>
      ) : (
        <div className="grid-column-name" {...KEPT_FROM_GRID}>
          {content}
        </div>
      )}
      {column.menu && (
        <span className="app-contents" {...KEPT_FROM_GRID}>
          <MenuTrigger>
            <Button aria-label={`Menu of ${name}`} className="grid-column-menu">
              <IconChevronDown aria-hidden size={14} />
            </Button>
            <Popover placement="bottom end">
              <Menu className="menu">
                {canSort && (
                  <>
                    <MenuAction
                      icon={IconArrowUp}
                      onAction={() => link.act(node.id, "sort", id, "ascending")}
                    >
                      Sort ascending
                    </MenuAction>
                    <MenuAction
                      icon={IconArrowDown}
                      onAction={() => link.act(node.id, "sort", id, "descending")}
                    >
                      Sort descending
                    </MenuAction>
                  </>
                )}
                <MenuAction
                  icon={IconArrowAutofitWidth}
                  onAction={() => resize(id, naturalWidths(data)[box.index])}
                >
                  Fit to content
                </MenuAction>
              </Menu>
            </Popover>
          </MenuTrigger>
        </span>
      )}
      {column.canResize && (
        <span
          aria-hidden
          className="grid-column-edge"
          title="Drag to resize"
          onPointerDown={startResize}
          onDoubleClick={() => resize(id, undefined)}
        />
      )}
    </div>
  );
}
