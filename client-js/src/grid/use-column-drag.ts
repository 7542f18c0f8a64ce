import { type PointerEvent, useRef, useState } from "react";
import { followDrag } from "../ui/drag";
import type { ColumnControls } from "./column-context";
import { type ColumnBox, type ColumnLayout, gapNearest } from "./layout";

const DRAG_THRESHOLD_PIXELS = 6;
/** Within this distance of either side, the grid scrolls under the dragged column. */
const EDGE_PIXELS = 40;
const SCROLL_PIXELS_PER_FRAME = 14;

export interface ColumnDrag {
  readonly column: string;
  /** Where it would land, in the header's own pixels. */
  readonly dropX: number;
}

/** Moves a column by its header. A finger scrolls instead, and moves columns by the menu. */
export function useColumnDrag(layout: ColumnLayout, controls: ColumnControls | undefined) {
  const [drag, setDrag] = useState<ColumnDrag>();
  /** Whether the last press became a drag, so that the click which ends it is not one. */
  const dragged = useRef(false);

  function onPointerDown(press: PointerEvent, box: ColumnBox) {
    dragged.current = false;
    const scroller = press.currentTarget.closest(".grid");
    if (!controls || !scroller || press.button !== 0 || press.pointerType === "touch") return;
    const column = box.info.id;
    let x = 0;
    let frame = 0;
    let before: string | undefined = column;

    const aim = () => {
      const gap = gapNearest(layout, x, scroller.scrollLeft);
      before = gap.before?.info.id;
      setDrag((shown) => (shown?.dropX === gap.x ? shown : { column, dropX: gap.x }));
    };
    const scrollAtEdges = () => {
      if (x > scroller.clientWidth - EDGE_PIXELS) scroller.scrollLeft += SCROLL_PIXELS_PER_FRAME;
      if (x < layout.frozenEdge + EDGE_PIXELS) scroller.scrollLeft -= SCROLL_PIXELS_PER_FRAME;
      aim();
      frame = requestAnimationFrame(scrollAtEdges);
    };

    followDrag(press, {
      onMove(distance, event) {
        x = event.clientX - scroller.getBoundingClientRect().left;
        if (dragged.current) {
          aim();
        } else if (Math.abs(distance) >= DRAG_THRESHOLD_PIXELS) {
          dragged.current = true;
          scrollAtEdges();
        }
      },
      onEnd(completed) {
        cancelAnimationFrame(frame);
        setDrag(undefined);
        if (completed && before !== column) controls.move(column, before);
      },
    });
  }

  return { drag, dragged, onPointerDown };
}
