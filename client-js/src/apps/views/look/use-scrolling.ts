import { type RefObject, useEffect, useRef } from "react";
import { useLink } from "../../hooks";

function placeIn(box: HTMLElement, method: string): ScrollToOptions | undefined {
  const end = getComputedStyle(box).direction === "rtl" ? -box.scrollWidth : box.scrollWidth;
  const places: Record<string, ScrollToOptions> = {
    scrollToTop: { top: 0 },
    scrollToBottom: { top: box.scrollHeight },
    scrollToStart: { left: 0 },
    scrollToEnd: { left: end },
  };
  return places[method];
}

/** A ref for the box that a script's `scrollToTop()` and its kin move. */
export function useScrolling(id: string): RefObject<HTMLDivElement | null> {
  const link = useLink();
  const box = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      link.onEffect(({ node, name, details }) => {
        if (node !== id) return;
        const isSmooth = Array.isArray(details.args) && details.args[0] === "smooth";
        // The handler may just have added what it wants to show.
        requestAnimationFrame(() => {
          const place = box.current && placeIn(box.current, name);
          if (place) box.current?.scrollTo({ ...place, behavior: isSmooth ? "smooth" : "auto" });
        });
      }),
    [link, id],
  );
  return box;
}
