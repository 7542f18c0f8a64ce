/**
 * Scrolls over lines of any height, and over more pixels than a browser can lay out.
 *
 * The truth is `share`, how far down the list is, from 0 to 1. The point at that share of the lines
 * is put at that share of the screen. That needs the heights of only the drawn lines, and is exact
 * at both ends.
 */
import {
  type KeyboardEvent,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { MAX_NATIVE_PIXELS } from "../../../grid/viewport";

const FIRST_GUESS_PIXELS = 48;
const SPARE_LINES = 4;

/** With `isVirtual` false, all lines are drawn and the browser scrolls them. */
export function useScroller(count: number, isVirtual: boolean) {
  const scroller = useRef<HTMLDivElement>(null);
  const content = useRef<HTMLDivElement>(null);
  const placedAt = useRef(0);
  const [share, setShare] = useState(0);
  const [height, setHeight] = useState(0);
  const [pitch, setPitch] = useState(FIRST_GUESS_PIXELS);

  const travel = Math.max(1, count * pitch - height);
  const isCapped = isVirtual && count * pitch > MAX_NATIVE_PIXELS;
  const top = (share * travel) / pitch;
  const spare = SPARE_LINES + Math.ceil(height / pitch / 2);
  const first = isVirtual ? Math.max(0, Math.floor(top) - spare) : 0;
  const end = isVirtual ? Math.min(count, Math.ceil(top + height / pitch) + spare) : count;

  function moveTo(wanted: number) {
    const element = scroller.current;
    if (!element) return;
    const next = Math.max(0, Math.min(wanted, 1));
    element.scrollTop = next * (element.scrollHeight - element.clientHeight);
    placedAt.current = element.scrollTop;
    setShare(next);
  }

  const place = useEffectEvent(() => {
    const [element, lines] = [scroller.current, content.current];
    if (!element || !lines) return;
    lines.style.translate = "";
    if (!isVirtual) return;
    const { paddingTop, paddingBottom } = getComputedStyle(element);
    const room =
      element.clientHeight - Number.parseFloat(paddingTop) - Number.parseFloat(paddingBottom);
    setHeight(room);
    const drawn = [...lines.children].filter((line) => line instanceof HTMLElement);
    const position = Math.min(share * count, count - 1e-6);
    const anchor = drawn[Math.floor(position) - first];
    if (anchor) {
      const point = anchor.offsetTop + (position % 1) * anchor.offsetHeight;
      lines.style.translate = `0 ${Math.round(share * room - point)}px`;
    }
  });

  // Only at rest and when it is far off: a new pitch draws other lines, with another average.
  const measure = useEffectEvent(() => {
    const real = [...(content.current?.children ?? [])].filter(
      (line) => !line.hasAttribute("aria-hidden"),
    );
    const mean = real.reduce((sum, line) => sum + line.clientHeight, 0) / real.length;
    if (isVirtual && mean > 0 && Math.abs(mean - pitch) > pitch / 10) setPitch(mean);
    place();
  });

  const onScroll = useEffectEvent(({ scrollTop, scrollHeight, clientHeight }: HTMLElement) => {
    if (scrollTop === placedAt.current) return;
    placedAt.current = scrollTop;
    const most = scrollHeight - clientHeight;
    setShare(scrollTop >= most - 1 ? 1 : Math.max(0, scrollTop / most));
  });

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (!isCapped || event.ctrlKey) return;
    event.preventDefault();
    moveTo(share + (event.deltaY * ([1, pitch, height][event.deltaMode] ?? 1)) / travel);
  });

  useLayoutEffect(() => place());

  useEffect(() => {
    const [element, lines] = [scroller.current, content.current];
    if (!element || !lines) return;
    const listening = new AbortController();
    const { signal } = listening;
    element.addEventListener("scroll", () => onScroll(element), { signal });
    element.addEventListener("wheel", (event) => onWheel(event), { signal, passive: false });
    const observer = new ResizeObserver(() => measure());
    observer.observe(element);
    observer.observe(lines);
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, []);

  /** Scrolls a line to the top, or with `nearest` only as far as it takes to show it. */
  function reveal(line: number, nearest = false) {
    if (!isVirtual) {
      content.current?.children[Math.min(line, count - 1)]?.scrollIntoView({
        block: nearest ? "nearest" : "start",
        container: "nearest",
      } as ScrollIntoViewOptions);
      return;
    }
    const [atTop, atBottom] = [(line * pitch) / travel, ((line + 1) * pitch - height) / travel];
    moveTo(nearest ? Math.min(atTop, Math.max(share, atBottom)) : atTop);
  }

  /** Past the cap, the browser's own step would skip many lines. */
  function onKeyDown(event: KeyboardEvent) {
    const steps: Record<string, number> = {
      ArrowUp: -pitch,
      ArrowDown: pitch,
      PageUp: -height,
      PageDown: height,
    };
    const pixels = steps[event.key];
    if (!isCapped || !pixels || event.target !== scroller.current) return;
    event.preventDefault();
    moveTo(share + pixels / travel);
  }

  return {
    scroller,
    content,
    first,
    end,
    pitch,
    isAtEnd: share === 1,
    lines: Array.from({ length: Math.max(0, end - first) }, (_, step) => first + step),
    extent: isVirtual ? { height: Math.min(count * pitch, MAX_NATIVE_PIXELS) } : undefined,
    layer: isVirtual ? { height } : undefined,
    moveTo,
    reveal,
    onKeyDown,
  };
}
