/** What the mouse and a finger do in the rows: select, fill, move rows, flip checkboxes. */
import { type MouseEvent, type PointerEvent, useRef, useState } from "react";
import { followDrag } from "../ui/drag";
import { fillAlongside, fillTarget, fillTo } from "./actions/fill";
import { canMoveRows, moveRows } from "./actions/rows";
import { toggleCells } from "./actions/write";
import type { GridController } from "./controller";
import { positionOf } from "./GridRow";
import { type ColumnLayout, columnAt } from "./layout";
import { type CellRange, cellCount, contains, type Position } from "./selection";
import type { Viewport } from "./viewport";

const SCROLL_MILLIS = 30;
/** A click may slip this far and still be no drag. */
const SLIP_PIXELS = 4;

/** What letting go would do. */
export interface DragPreview {
  readonly fill?: CellRange;
  /** The gap above this row is where the selected rows would go. */
  readonly gap?: number;
}

interface Spot extends Position {
  /** The nearest gap between rows. */
  readonly gap: number;
}

const isIn = (target: EventTarget, selector: string) =>
  target instanceof Element && target.closest(selector) !== null;

export function usePointer(grid: GridController, viewport: Viewport, layout: ColumnLayout) {
  const [preview, setPreview] = useState<DragPreview>();
  const isTouch = useRef(false);

  /** Reports the cell under the pointer, and scrolls while the pointer is beyond an edge. */
  function drag(
    press: PointerEvent,
    onSpot: (spot: Spot) => void,
    onDrop?: (spot: Spot | undefined, withCtrl: boolean) => void,
  ) {
    const start = viewport.pointOf(press);
    let latest: globalThis.PointerEvent | undefined;
    let spot: Spot | undefined;

    function report(scrolls: boolean) {
      if (!latest) return;
      const { x, y } = viewport.pointOf(latest);
      const { width, height } = viewport.state.get();
      const leftEdge = start.x < layout.frozenEdge ? -Infinity : layout.frozenEdge;
      const [inX, inY] = [clamp(x, leftEdge, width - 1), clamp(y, 0, height - 1)];
      if (scrolls && inX === x && inY === y) return;
      if (scrolls) viewport.scrollBy(x - inX, y - inY);
      const { top, left, rowHeight } = viewport.state.get();
      const rows = (top + inY) / rowHeight;
      spot = {
        row: clamp(Math.floor(rows), 0, grid.data.total - 1),
        column: columnAt(layout, x, left)?.index ?? 0,
        gap: Math.min(Math.round(rows), grid.data.total),
      };
      onSpot(spot);
    }

    const scrolling = setInterval(() => report(true), SCROLL_MILLIS);
    followDrag(press, {
      onMove(_, event) {
        const { x, y } = viewport.pointOf(event);
        if (latest || Math.hypot(x - start.x, y - start.y) > SLIP_PIXELS) latest = event;
        report(false);
      },
      onEnd(completed) {
        clearInterval(scrolling);
        setPreview(undefined);
        if (completed) onDrop?.(spot, Boolean(latest?.ctrlKey || latest?.altKey));
      },
    });
  }

  function extend({ row, column }: Position) {
    if (!grid.state.get().draft && !grid.input.busy) grid.extendTo({ row, column }, false);
  }

  function dragFill(press: PointerEvent) {
    drag(
      press,
      (spot) => setPreview({ fill: fillTarget(grid.range, spot) }),
      (spot, copies) => spot && grid.act(() => fillTo(grid, fillTarget(grid.range, spot), copies)),
    );
  }

  function pressRowNumber(press: PointerEvent, row: number) {
    const isSelected =
      grid.state.get().whole === "rows" && contains(grid.range, { row, column: 0 });
    if (isSelected && !press.shiftKey && canMoveRows(grid)) {
      drag(
        press,
        ({ gap }) => setPreview({ gap }),
        (spot) => (spot ? grid.act(() => moveRows(grid, spot.gap)) : grid.selectRow(row)),
      );
    } else {
      grid.selectRow(row, press.shiftKey);
      drag(press, extend);
    }
  }

  function pressCell({ shiftKey, target }: MouseEvent, position: Partial<Position>) {
    const flips = isIn(target, ".grid-checkbox");
    grid.act(() => {
      if (shiftKey) {
        grid.extendTo(position);
      } else if (grid.moveTo(position) && flips) {
        toggleCells(grid);
      }
    });
  }

  function onPointerDown(press: PointerEvent) {
    isTouch.current = press.pointerType === "touch";
    const position = positionOf(press.target);
    if (press.button !== 0) return;
    if (isIn(press.target, ".grid-fill-handle")) {
      dragFill(press);
    } else if (isIn(press.target, ".grid-header > .grid-gutter")) {
      grid.selectAll();
    } else if (!position || isTouch.current) {
      // A finger scrolls, and selects by a tap.
    } else if (position.row >= grid.data.total) {
      pressCell(press, { column: 0, ...position });
    } else if (position.column === undefined) {
      pressRowNumber(press, position.row);
    } else {
      pressCell(press, position);
      drag(press, extend);
    }
  }

  function onClick(tap: MouseEvent) {
    const { row, column } = positionOf(tap.target) ?? {};
    if (!isTouch.current || row === undefined) return;
    const { cursor } = grid.state.get();
    const isAgain = cursor.row === row && cursor.column === column && cellCount(grid.range) <= 1;
    if (column === undefined && row < grid.data.total) {
      grid.selectRow(row);
    } else if (isAgain && !isIn(tap.target, ".grid-checkbox")) {
      grid.input.run(() => grid.editor.open());
    } else {
      pressCell(tap, { row, column: column ?? 0 });
    }
  }

  function onDoubleClick({ target }: MouseEvent) {
    if (isIn(target, ".grid-fill-handle")) {
      grid.act(() => fillAlongside(grid));
    } else if (positionOf(target)?.column !== undefined && !isIn(target, ".grid-checkbox")) {
      grid.input.run(() => grid.editor.open());
    }
  }

  return { preview, handlers: { onPointerDown, onClick, onDoubleClick } };
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
