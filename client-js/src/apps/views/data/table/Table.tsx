import { type KeyboardEvent, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { ColumnContext } from "../../../../grid/column-context";
import { GridController } from "../../../../grid/controller";
import { Grid, type GridHandle } from "../../../../grid/Grid";
import type { Sort } from "../../../../protocol";
import { useStore } from "../../../../ui/use-store";
import { useElement } from "../../../element";
import { useLink, useTold } from "../../../hooks";
import { Slot } from "../../../Node";
import type { ViewProps } from "../../../view";
import { DataState } from "../entries";
import { PageControls, pageOf } from "../Pagination";
import { pickByKey } from "../picking";
import { useSpan, WHOLE_COUNT } from "../use-span";
import { download } from "./download";
import { TableHeader } from "./TableHeader";
import { TableLine } from "./TableLine";
import { TableContext } from "./table-context";
import { type TableData, TableSource } from "./table-source";
import { type Fit, naturalWidths, widthsOf } from "./widths";
import "./table.css";

const ROW_PIXELS = 38;
const TICK_PIXELS = 40;
const TEMPLATE_MARGIN = 9;
const FITS: readonly Fit[] = ["fit", "scale", "equal"];

export function Table({ node }: ViewProps<"Table">) {
  const link = useLink();
  const { props } = node;
  const [source] = useState(() => new TableSource(link, node));
  const [controller] = useState(() => new GridController(source));
  const data = useStore(source.state);
  const range = useStore(source.range);
  const grid = useRef<GridHandle>(null);
  const [tallest, setTallest] = useState(0);
  const {
    onContextMenu: _,
    "aria-label": label = "Table",
    ...element
  } = useElement(node, "app-table");

  const selectable = props.rowsSelectable === true;
  const hasTicks =
    selectable && !props.hideSelectionCheckboxes && props.enableMultiRowSelection !== false;
  const gutter = hasTicks ? TICK_PIXELS : 0;
  const sizing = useWidths(node.id, data, gutter);
  const lines = {
    groups: !props.hideHeader && data.columns.some(({ group }) => group) ? 32 : 0,
    names: props.hideHeader ? 0 : Number.parseInt(props.headerHeight ?? "", 10) || ROW_PIXELS,
    filters: props.filterBar ? 40 : 0,
  };
  const headerHeight = lines.groups + lines.names + lines.filters;
  const rowHeight = Math.max(
    16,
    Number.parseInt(props.rowHeight ?? "", 10) || Math.max(ROW_PIXELS, tallest + TEMPLATE_MARGIN),
  );
  const contentHeight =
    headerHeight + Math.min(data.total, WHOLE_COUNT) * rowHeight + sizing.scrollbarPixels;

  useLayoutEffect(() => source.show(node), [source, node]);
  useSpan(node.id, range.first, range.end, data.total);
  useTold(node.id, "edited", ({ number, saved }) =>
    source.answered(Number(number), saved === true),
  );
  useTold(node.id, "download", download);
  useEffect(() => (props.autoFocus ? grid.current?.focus() : undefined), [props.autoFocus]);

  // The cursor starts in the first row, which counts only once the user has come here.
  const [isVisited, setVisited] = useState(false);
  const { cursor, draft } = useStore(controller.state);
  const cursorKey = data.rowAt(cursor.row)?.key;
  useEffect(() => {
    if (isVisited && cursorKey !== undefined) link.act(node.id, "cursor", cursorKey);
  }, [link, node.id, isVisited, cursorKey]);

  function onSort([key]: readonly Sort[]) {
    const column = key?.column ?? data.view.sort?.[0]?.column ?? "";
    link.act(node.id, "sort", column, key ? (key.desc ? "descending" : "ascending") : "");
  }

  function onKeyDownCapture(event: KeyboardEvent) {
    const isInGrid =
      event.target instanceof Element && event.target.matches(".grid-editor > textarea");
    const edits = data.columns[cursor.column]?.readOnly === false && event.key === "Enter";
    if (isInGrid && !draft && !edits && pickByKey(event, node, link, cursorKey, selectable))
      event.stopPropagation();
  }

  const hasPages =
    props.paged && (props.alwaysShowPagination ?? pageOf(node).count > smallestPage(node));
  const where = props.paginationControlsLocation ?? "bottom";
  const pages = (place: string) =>
    hasPages &&
    [place, "both"].includes(where) && (
      <PageControls
        node={node}
        element={{ className: "app-pagination", "aria-label": `Pages of ${label}, ${place}` }}
      />
    );

  return (
    <div
      {...element}
      data-striped={props.striped || undefined}
      data-selectable={selectable || undefined}
    >
      <Slot node={node} />
      {pages("top")}
      <div className="app-table-frame" data-shadow={props.shadow || undefined}>
        {/* biome-ignore lint/a11y/noStaticElementInteractions: these are the events of the grid inside. */}
        <div
          ref={sizing.frame}
          className="app-table-grid"
          data-long={(data.total > WHOLE_COUNT && !props.height) || undefined}
          data-empty={data.total === 0 || undefined}
          style={{ height: data.columns.length > 0 ? contentHeight : 0 }}
          onKeyDownCapture={onKeyDownCapture}
          onFocus={() => setVisited(true)}
        >
          <TableContext
            value={{
              node,
              data,
              lines,
              hasTicks,
              resize: sizing.resize,
              reportHeight: (pixels) => setTallest((most) => Math.max(most, pixels)),
            }}
          >
            <ColumnContext value={sizing.setup}>
              <Grid
                ref={grid}
                controller={controller}
                label={label}
                readOnly={data.columns.every(({ readOnly }) => readOnly)}
                sort={data.view.sort ?? []}
                onSort={onSort}
                skin={{
                  rowHeight,
                  headerHeight,
                  headerRows: Object.values(lines).filter(Boolean).length,
                  gutter,
                  // A form beside the table often has fields with the names of its columns.
                  cursorLabel: "Table cursor",
                  Header: TableHeader,
                  Row: TableLine,
                }}
              />
            </ColumnContext>
          </TableContext>
        </div>
        <DataState node={node} slot="noDataTemplate" />
      </div>
      {pages("bottom")}
    </div>
  );
}

/** The buttons stay while a smaller size would make pages, or the way back to it would be gone. */
function smallestPage(node: ViewProps<"Table">["node"]): number {
  const { pageSizeOptions } = node.props;
  return Math.min(
    pageOf(node).size,
    ...(Array.isArray(pageSizeOptions) ? pageSizeOptions.map(Number) : []),
  );
}

function useWidths(id: string, data: TableData, gutter: number) {
  const frame = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState({ width: 0, scrollbarPixels: 0 });
  const [dragged, setDragged] = useState<Record<string, number>>({});
  const [asked, setAsked] = useState<{ fit: Fit }>();
  const { columns } = data;
  const hasRows = data.total > 0;
  // biome-ignore lint/correctness/useExhaustiveDependencies: columns must not jump as rows change.
  const natural = useMemo(() => naturalWidths(data), [columns, hasRows, asked]);

  useTold(id, "autosize", ({ args }) => {
    setAsked({ fit: FITS.find((fit) => Array.isArray(args) && args[0] === fit) ?? "fit" });
    setDragged({});
  });

  useLayoutEffect(() => {
    const scroller = frame.current?.firstElementChild;
    if (!(scroller instanceof HTMLElement)) return;
    const measure = () =>
      setRoom({
        width: scroller.clientWidth,
        scrollbarPixels: scroller.offsetHeight - scroller.clientHeight,
      });
    const observer = new ResizeObserver(measure);
    observer.observe(scroller);
    measure();
    return () => observer.disconnect();
  }, []);

  const setup = useMemo(
    () => ({
      widths: widthsOf(columns, room.width - gutter, { natural, dragged, fit: asked?.fit }),
      frozen: columns.filter(({ pinTo }) => pinTo === "left").length,
      frozenRight: columns.filter(({ pinTo }) => pinTo === "right").length,
      filtered: [],
    }),
    [columns, room.width, gutter, natural, dragged, asked],
  );

  function resize(column: string, width: number | undefined) {
    const { [column]: _, ...others } = dragged;
    // The columns before it stay put, so that its edge follows the pointer.
    const before = columns.slice(
      0,
      columns.findIndex((each) => each.id === column),
    );
    const held = Object.fromEntries(before.map((each) => [each.id, setup.widths[each.id] ?? 0]));
    setDragged(width === undefined ? others : { ...others, ...held, [column]: width });
  }

  return { frame, setup, resize, scrollbarPixels: room.scrollbarPixels };
}
