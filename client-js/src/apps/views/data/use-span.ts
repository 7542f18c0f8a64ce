import { useEffect, useRef } from "react";
import { useLink } from "../../hooks";

/** The server sends this many items unasked, so a list that is no longer needs no scrolling logic. */
export const WHOLE_COUNT = 100;
const STEP = 25;
const PAUSE_MILLIS = 60;

/** Asks for the items from `first` up to `end`, and some more on both sides. */
export function useSpan(id: string, first: number, end: number, total: number): void {
  const link = useLink();
  const isWhole = total <= WHOLE_COUNT;
  // Steps let people at about the same place share a subscription.
  const from = isWhole ? 0 : Math.max(0, Math.floor(first / STEP) - 1) * STEP;
  const count = isWhole
    ? WHOLE_COUNT
    : Math.max(WHOLE_COUNT, (Math.ceil(end / STEP) + 1) * STEP - from);
  const last = useRef({ from: 0, count: WHOLE_COUNT, millis: 0 });

  useEffect(() => {
    if (last.current.from === from && last.current.count === count) return;
    // Dragging the scrollbar passes thousands of places at which nobody stops.
    const timer = setTimeout(
      () => {
        last.current = { from, count, millis: performance.now() };
        link.act(id, "span", from, count);
      },
      Math.max(0, last.current.millis + PAUSE_MILLIS - performance.now()),
    );
    return () => clearTimeout(timer);
  }, [link, id, from, count]);
}
