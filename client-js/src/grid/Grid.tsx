// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
import {
  type MouseEvent,
  type ReactNode,
  type Ref,
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Sort } from "../client";
import { useStore } from "../ui/use-store";
import { CellEditor } from "./CellEditor";
import type { GridController } from "./controller";
import { AddColumnButton, GridHeader } from "./GridHeader";
import { GridRow, positionOf } from "./GridRow";
import {
  boxesToDraw,
  type ColumnBox,
  columnsBetween,
  FOOTER_HEIGHT,
  HEADER_HEIGHT,
  placeAt,
  ROW_HEIGHT,
} from "./layout";
import { cycleSort } from "./sorting";
import { useColumnLayout } from "./use-column-layout";
import { nativeHeight, Viewport } from "./viewport";
import "./grid.css";

/** The browser scrolls sideways before we can draw, so columns are ready beyond both edges. */
const OVERSCAN_PIXELS = 240;

export interface GridHandle {
  focus(): void;
}

interface Props {
  readonly ref?: Ref<GridHandle>;
  readonly controller: GridController;
  readonly label: string;
  readonly readOnly: boolean;
  readonly sort: readonly Sort[];
  readonly onSort: (sort: readonly Sort[]) => void;
  /** Asks for the menu of the cursor's cell, at a point in the window. */
  readonly onCellMenu?: (x: number, y: number) => void;
  /** Draws a line that stays under the rows. A grid has one for all its life, or never. */
  readonly footer?: (boxes: readonly ColumnBox[]) => ReactNode;
}

/** A virtual grid that fills its parent. It draws only the cells on screen, from any source. */
export function Grid(props: Props) {
  const { ref, controller, label, readOnly, sort, onSort, onCellMenu, footer } = props;
  const footerHeight = footer ? FOOTER_HEIGHT : 0;
  const { source } = controller;
  const [viewport] = useState(() => new Viewport(footerHeight));
  const data = useStore(source.state);
  const { cursor, draft, reveals } = useStore(controller.state);
  const { top, left, width, height } = useStore(viewport.state);
  const layout = useColumnLayout(source, data, width);
  const input = useRef<HTMLTextAreaElement>(null);
  const activeCellId = useId();

  const firstRow = Math.floor(top / ROW_HEIGHT);
  const endRow = Math.min(data.total, Math.ceil((top + height) / ROW_HEIGHT));
  const rows = Array.from({ length: Math.max(0, endRow - firstRow) }, (_, step) => firstRow + step);
  const [first, end] = columnsBetween(
    layout,
    left - OVERSCAN_PIXELS,
    left + width + OVERSCAN_PIXELS,
  );
  const boxes = useMemo(() => boxesToDraw(layout, first, end), [layout, first, end]);
  const activeBox = layout.boxes[cursor.column];
  const cursorIsDrawn = rows.includes(cursor.row) && boxes.some((box) => box === activeBox);

  const focus = () => input.current?.focus({ preventScroll: true });
  const revealCursor = useEffectEvent(() => {
    if (activeBox) viewport.reveal(cursor.row, activeBox, layout.frozenEdge);
  });

  useImperativeHandle(ref, () => ({ focus }));
  useEffect(() => controller.attach(), [controller]);
  useLayoutEffect(() => viewport.setRows(data.total), [viewport, data.total]);
  useLayoutEffect(() => {
    if (reveals > 0) revealCursor();
  }, [reveals]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new view has to be told the range.
  useEffect(() => {
    source.setRange(firstRow, Math.max(firstRow, endRow - 1));
  }, [source, firstRow, endRow, data.view]);

  const sortBy = useCallback(
    (index: number, add: boolean) => {
      const column = data.columns[index];
      if (!column || !controller.moveTo({ column: index })) return;
      onSort(cycleSort(sort, column.id, add));
    },
    [controller, data.columns, sort, onSort],
  );

  function onMouseDown(event: MouseEvent) {
    if (draft && event.target === input.current) return;
    // The focus stays in the editor, wherever in the grid the click was.
    event.preventDefault();
    focus();
    const position = positionOf(event.target);
    if (!position || !controller.moveTo(position)) return;
    if (!readOnly && event.button === 0 && isCheckbox(event.target)) controller.toggle();
  }

  function onDoubleClick(event: MouseEvent) {
    if (!readOnly && positionOf(event.target) && !isCheckbox(event.target)) controller.open();
  }

  function onContextMenu(event: MouseEvent) {
    const onCell = event.target === input.current || positionOf(event.target);
    if (!onCellMenu || !onCell || controller.state.get().draft) return;
    event.preventDefault();
    onCellMenu(event.clientX, event.clientY);
  }

  return (
    <div
      ref={viewport.attach}
      className="grid"
      style={{
        "--row-height": `${ROW_HEIGHT}px`,
        "--header-height": `${HEADER_HEIGHT}px`,
        "--gutter-width": `${layout.gutter}px`,
      }}
    >
      <div
        className="grid-extent"
        style={{ width: layout.width, height: nativeHeight(data.total) + footerHeight }}
      >
        {/* biome-ignore lint/a11y/noStaticElementInteractions: the editor inside takes the keys. */}
        <div
          className="grid-layer"
          style={{ height: HEADER_HEIGHT + height }}
          onMouseDown={onMouseDown}
          onDoubleClick={onDoubleClick}
          onContextMenu={onContextMenu}
        >
          <div
            role="grid"
            aria-label={label}
            aria-rowcount={data.total + 1}
            aria-colcount={data.columns.length + 1}
            aria-readonly={readOnly}
          >
            <GridHeader
              layout={layout}
              boxes={boxes}
              activeColumn={cursor.column}
              sort={sort}
              onSort={sortBy}
            />
            <div
              className="grid-rows"
              style={{ translate: `0 ${-Math.round(top % ROW_HEIGHT)}px` }}
            >
              {rows.map((index) => (
                <GridRow
                  key={index}
                  index={index}
                  row={data.rowAt(index)}
                  boxes={boxes}
                  activeColumn={index === cursor.row ? cursor.column : undefined}
                  activeCellId={activeCellId}
                />
              ))}
            </div>
          </div>
          <AddColumnButton layout={layout} />
          {activeBox && (
            <CellEditor
              inputRef={input}
              keys={{
                controller,
                readOnly,
                pageRows: Math.max(1, Math.floor(height / ROW_HEIGHT) - 1),
                sort: (add) => sortBy(cursor.column, add),
              }}
              draft={draft}
              label={`${activeBox.info.name}, row ${cursor.row + 1}`}
              activeCellId={cursorIsDrawn ? activeCellId : undefined}
              box={placeAt(activeBox, left)}
              y={cursor.row * ROW_HEIGHT - top}
              areaHeight={height}
            />
          )}
        </div>
        {footer && (
          <div
            className="grid-footer"
            style={{ top: HEADER_HEIGHT + height, height: footerHeight }}
          >
            {footer(boxes)}
          </div>
        )}
      </div>
    </div>
  );
}

function isCheckbox(target: EventTarget): boolean {
  return target instanceof Element && target.closest(".grid-checkbox") !== null;
}
