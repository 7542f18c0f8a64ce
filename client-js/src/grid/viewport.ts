/**
 * Scrolls over more pixels than a browser can lay out.
 *
 * Ten million rows are 320 million pixels, and browsers stop far below that. So `top`, a logical
 * offset, is the truth, and the element's own scroll range is capped. Past the cap its scrollbar is
 * a coarse handle, while the wheel and the keys still move `top` pixel for pixel.
 */
import { Store } from "../client";
import {
  type ColumnBox,
  type ColumnLayout,
  HEADER_HEIGHT,
  offsetShowing,
  ROW_HEIGHT,
} from "./layout";

export const MAX_NATIVE_PIXELS = 8_000_000;

export interface Heights {
  readonly rowHeight: number;
  readonly headerHeight: number;
}

export const USUAL_HEIGHTS: Heights = { rowHeight: ROW_HEIGHT, headerHeight: HEADER_HEIGHT };

export interface ViewportState extends Heights {
  readonly top: number;
  readonly left: number;
  readonly width: number;
  /** The room for rows, below the header. */
  readonly height: number;
}

/** The height that the scrolling element's content is given. */
export function nativeHeight(rows: number, { rowHeight, headerHeight }: Heights): number {
  return headerHeight + Math.min(rows * rowHeight, MAX_NATIVE_PIXELS);
}

export class Viewport {
  readonly state = new Store<ViewportState>({
    top: 0,
    left: 0,
    width: 0,
    height: 0,
    ...USUAL_HEIGHTS,
  });
  #element: HTMLElement | undefined;
  readonly #footerHeight: number;
  #rows = 0;
  /** Where we last left the scrollbar. A scroll event that reports this is not the user's. */
  #scrollTop = 0;

  constructor(footerHeight = 0) {
    this.#footerHeight = footerHeight;
  }

  /** A React ref callback. */
  readonly attach = (element: HTMLElement | null): (() => void) | undefined => {
    if (!element) return undefined;
    this.#element = element;
    const listening = new AbortController();
    const { signal } = listening;
    element.addEventListener("scroll", () => this.#onScroll(element), { signal });
    element.addEventListener("wheel", (event) => this.#onWheel(element, event), {
      signal,
      passive: false,
    });
    const observer = new ResizeObserver(() => this.#measure(element));
    observer.observe(element);
    this.#measure(element);
    return () => {
      listening.abort();
      observer.disconnect();
    };
  };

  /** Call once the content has the `nativeHeight` of that many rows. */
  setRows(rows: number, heights: Heights): void {
    this.#rows = rows;
    this.#update(heights);
    if (this.#element) this.#measure(this.#element);
  }

  /** Without a row or a column, it does not scroll that way. */
  reveal(row: number | undefined, column: ColumnBox | undefined, layout: ColumnLayout): void {
    const { top, left, width, height, rowHeight } = this.state.get();
    if (column && !column.frozen) {
      const { frozenEdge, frozenRightWidth } = layout;
      const room = width - frozenEdge - frozenRightWidth;
      const x = offsetShowing(left, room, column.left - frozenEdge, column.width);
      this.#element?.scrollTo({ left: x });
    }
    this.scrollTo(row === undefined ? top : offsetShowing(top, height, row * rowHeight, rowHeight));
  }

  scrollBy(x: number, y: number): void {
    this.#element?.scrollBy({ left: x });
    this.scrollTo(this.state.get().top + y);
  }

  /** A point of the window, from the top left corner of the rows' area. */
  pointOf({ clientX, clientY }: { clientX: number; clientY: number }) {
    const { left = 0, top = 0 } = this.#element?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top - this.state.get().headerHeight };
  }

  scrollTo(offset: number): void {
    const element = this.#element;
    if (!element) return;
    const top = Math.max(0, Math.min(offset, this.#maxTop));
    element.scrollTop = this.#maxTop > 0 ? (top / this.#maxTop) * this.#maxScrollTop : 0;
    this.#scrollTop = element.scrollTop;
    this.#update({ top, left: element.scrollLeft });
  }

  get #maxTop(): number {
    return Math.max(0, this.#rows * this.state.get().rowHeight - this.state.get().height);
  }

  get #maxScrollTop(): number {
    return Math.max(
      0,
      nativeHeight(this.#rows, this.state.get()) -
        this.state.get().headerHeight -
        this.state.get().height,
    );
  }

  #measure({ clientWidth, clientHeight }: HTMLElement): void {
    const height = Math.max(0, clientHeight - this.state.get().headerHeight - this.#footerHeight);
    this.#update({ width: clientWidth, height });
    this.scrollTo(this.state.get().top);
  }

  #onScroll({ scrollTop, scrollLeft: left }: HTMLElement): void {
    if (scrollTop === this.#scrollTop) {
      this.#update({ left });
      return;
    }
    this.#scrollTop = scrollTop;
    // When zoomed, the browser may stop a fraction of a pixel short of the end.
    const share = scrollTop >= this.#maxScrollTop - 1 ? 1 : scrollTop / this.#maxScrollTop;
    this.#update({ top: Math.round(Math.max(0, share) * this.#maxTop), left });
  }

  #onWheel(element: HTMLElement, event: WheelEvent): void {
    const capped = this.#rows * this.state.get().rowHeight > MAX_NATIVE_PIXELS;
    const zoomsOrPans = event.ctrlKey || event.shiftKey;
    if (!capped || zoomsOrPans) return;
    event.preventDefault();
    const { top, height } = this.state.get();
    const pixelsPerUnit = [1, this.state.get().rowHeight, height][event.deltaMode] ?? 1;
    element.scrollLeft += event.deltaX * pixelsPerUnit;
    this.scrollTo(top + event.deltaY * pixelsPerUnit);
  }

  #update(change: Partial<ViewportState>): void {
    this.state.set({ ...this.state.get(), ...change });
  }
}
