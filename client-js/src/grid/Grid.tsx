// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
import {
  type ComponentType,
  type MouseEvent,
  type ReactNode,
  type Ref,
  useCallback,
  useContext,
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
import { CellMenu } from "./CellMenu";
import type { GridController } from "./controller";
import { EditorContext } from "./editors/column-editor";
import { GoToRow } from "./GoToRow";
import { AddColumnButton, GridHeader, type GridHeaderProps } from "./GridHeader";
import { BlankRow, GridRow, type GridRowProps, positionOf } from "./GridRow";
import { boxesToDraw, type ColumnBox, columnsBetween, FOOTER_HEIGHT, placeAt } from "./layout";
import { Marks } from "./Marks";
import { contains, type Position } from "./selection";
import { cycleSort } from "./sorting";
import { useColumnLayout } from "./use-column-layout";
import { usePointer } from "./use-pointer";
import { type Heights, nativeHeight, USUAL_HEIGHTS, Viewport } from "./viewport";
import "./grid.css";

/** The browser scrolls sideways before we can draw, so columns are ready beyond both edges. */
const OVERSCAN_PIXELS = 240;

export interface GridHandle {
  focus(): void;
}

/** How a grid is drawn, for one that should not look like a spreadsheet. */
export interface GridSkin extends Heights {
  /** The width of what is left of the columns, if not that of the rows' numbers. */
  readonly gutter?: number;
  readonly Header: ComponentType<GridHeaderProps>;
  readonly Row: ComponentType<GridRowProps>;
  /** How many rows the header has. */
  readonly headerRows: number;
  /**
   * Names the field that holds the focus while nobody types, in place of its cell's column. It
   * then counts as a field of the page only while it has the focus.
   */
  readonly cursorLabel?: string;
}

const SPREADSHEET: GridSkin = { ...USUAL_HEIGHTS, Header: GridHeader, Row: GridRow, headerRows: 1 };

interface Props {
  readonly skin?: GridSkin;
  readonly ref?: Ref<GridHandle>;
  readonly controller: GridController;
  readonly label: string;
  readonly readOnly: boolean;
  readonly sort: readonly Sort[];
  readonly onSort: (sort: readonly Sort[]) => void;
  /** Draws a line that stays under the rows. A grid has one for all its life, or never. */
  readonly footer?: (boxes: readonly ColumnBox[]) => ReactNode;
}

/** A virtual grid that fills its parent. It draws only the cells on screen, from any source. */
export function Grid(props: Props) {
  const { ref, controller, label, readOnly, sort, onSort, footer } = props;
  const { rowHeight, headerHeight, headerRows, gutter, Header, Row } = props.skin ?? SPREADSHEET;
  const footerHeight = footer ? FOOTER_HEIGHT : 0;
  const { source } = controller;
  const [viewport] = useState(() => new Viewport(footerHeight));
  const data = useStore(source.state);
  const { cursor, draft, whole, revealed } = useStore(controller.state);
  const { range, rowCount } = controller;
  const scroll = useStore(viewport.state);
  const { top, left, width, height } = scroll;
  const layout = useColumnLayout(source, data, width, gutter);
  const input = useRef<HTMLTextAreaElement>(null);
  const activeCellId = useId();
  const editorFor = useContext(EditorContext);
  const pointer = usePointer(controller, viewport, layout);
  const [menuAt, setMenuAt] = useState<{ x: number; y: number }>();
  const [asksForRow, setAsksForRow] = useState(false);
  const isCovered = menuAt !== undefined || asksForRow;

  const firstRow = Math.floor(top / rowHeight);
  const endRow = Math.min(data.total, Math.ceil((top + height) / rowHeight));
  const rows = Array.from({ length: Math.max(0, endRow - firstRow) }, (_, step) => firstRow + step);
  const [first, end] = columnsBetween(
    layout,
    left - OVERSCAN_PIXELS,
    left + width + OVERSCAN_PIXELS,
  );
  const boxes = useMemo(() => boxesToDraw(layout, first, end), [layout, first, end]);
  const activeBox = layout.boxes[cursor.column];
  const cursorIsDrawn = rows.includes(cursor.row) && boxes.some((box) => box === activeBox);

  const focus = useCallback(() => input.current?.focus({ preventScroll: true }), []);
  const reveal = useEffectEvent(({ row, column = -1 }: Partial<Position>) => {
    viewport.reveal(row, layout.boxes[column], layout);
  });

  useImperativeHandle(ref, () => ({ focus }));
  useEffect(() => controller.attach(), [controller]);
  useEffect(() => (isCovered ? focus : undefined), [isCovered, focus]);
  useLayoutEffect(() => {
    controller.editorFor = editorFor;
    controller.update({ readOnly });
  }, [controller, editorFor, readOnly]);
  useLayoutEffect(
    () => viewport.setRows(rowCount, { rowHeight, headerHeight }),
    [viewport, rowCount, rowHeight, headerHeight],
  );
  useLayoutEffect(() => {
    if (revealed) reveal(revealed);
  }, [revealed]);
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

  function onMouseDown({ target, nativeEvent }: MouseEvent) {
    if (draft && target instanceof Node && input.current?.parentElement?.contains(target)) return;
    // The focus stays in the editor, wherever in the grid the click was.
    nativeEvent.preventDefault();
    focus();
  }

  function openMenuAtCursor() {
    const box = input.current?.getBoundingClientRect();
    if (box) setMenuAt({ x: box.left + box.width / 2, y: box.bottom });
  }

  function onContextMenu(event: MouseEvent) {
    const position = positionOf(event.target);
    const at = { x: event.clientX, y: event.clientY };
    if (!position && (draft || event.target !== input.current)) return;
    event.preventDefault();
    if (!position) return openMenuAtCursor();
    controller.act(() => {
      if (!contains(controller.range, { column: cursor.column, ...position })) {
        if (position.column === undefined) controller.selectRow(position.row);
        else controller.moveTo(position);
      }
      setMenuAt(at);
    });
  }

  return (
    <div
      ref={viewport.attach}
      className="grid"
      style={{
        "--row-height": `${rowHeight}px`,
        "--header-height": `${headerHeight}px`,
        "--gutter-width": `${layout.gutter}px`,
      }}
    >
      <div
        className="grid-extent"
        style={{
          width: layout.width,
          height: nativeHeight(rowCount, { rowHeight, headerHeight }) + footerHeight,
        }}
      >
        {/* biome-ignore lint/a11y/noStaticElementInteractions: the editor inside takes the keys. */}
        <div
          className="grid-layer"
          style={{ height: headerHeight + height }}
          onMouseDown={onMouseDown}
          onContextMenu={onContextMenu}
          {...pointer.handlers}
        >
          <div
            role="grid"
            aria-label={label}
            aria-rowcount={data.total + headerRows}
            aria-colcount={data.columns.length + (layout.gutter > 0 ? 1 : 0)}
            aria-readonly={readOnly}
            aria-multiselectable
          >
            <Header
              layout={layout}
              boxes={boxes}
              activeColumn={cursor.column}
              {...((whole === "columns" || whole === "grid") && {
                from: range.left,
                to: range.right,
              })}
              sort={sort}
              onSort={sortBy}
            />
            <div className="grid-rows" style={{ translate: `0 ${-Math.round(top % rowHeight)}px` }}>
              {rows.map((index) => (
                <Row
                  key={index}
                  index={index}
                  row={data.rowAt(index)}
                  boxes={boxes}
                  activeColumn={index === cursor.row ? cursor.column : undefined}
                  activeCellId={activeCellId}
                  {...(index >= range.top &&
                    index <= range.bottom && {
                      from: range.left,
                      to: range.right,
                      whole: whole === "rows" || whole === "grid",
                    })}
                />
              ))}
              {rowCount > data.total && endRow === data.total && (
                <BlankRow index={data.total} boxes={boxes} />
              )}
            </div>
          </div>
          <Marks
            controller={controller}
            layout={layout}
            scroll={scroll}
            preview={pointer.preview}
          />
          <AddColumnButton layout={layout} />
          {activeBox && (
            <CellEditor
              inputRef={input}
              keys={{
                controller,
                pageRows: Math.max(1, Math.floor(height / rowHeight) - 1),
                sort: (add) => sortBy(cursor.column, add),
                scrollRows: (count) => viewport.scrollBy(0, count * rowHeight),
                scrollToLeft: () => viewport.scrollBy(-layout.width, 0),
                goToRow: () => setAsksForRow(data.total > 0),
                openMenu: openMenuAtCursor,
              }}
              draft={draft}
              readOnly={readOnly}
              label={
                (!draft && props.skin?.cursorLabel) ||
                `${activeBox.info.name}, ${cursor.row < data.total ? `row ${cursor.row + 1}` : "new row"}`
              }
              isShy={props.skin?.cursorLabel !== undefined}
              activeCellId={cursorIsDrawn ? activeCellId : undefined}
              box={placeAt(activeBox, left)}
              y={cursor.row * rowHeight - top}
              heights={scroll}
              areaHeight={height}
              areaRight={left + width}
            />
          )}
        </div>
        {footer && (
          <div className="grid-footer" style={{ top: headerHeight + height, height: footerHeight }}>
            {footer(boxes)}
          </div>
        )}
      </div>
      {menuAt && (
        <CellMenu
          controller={controller}
          at={menuAt}
          goToRow={() => setAsksForRow(true)}
          onClose={() => setMenuAt(undefined)}
        />
      )}
      {asksForRow && <GoToRow controller={controller} onClose={() => setAsksForRow(false)} />}
    </div>
  );
}
