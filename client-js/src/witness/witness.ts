/** Reports, for a session's trace, what the user does on this page and what they see. */
import type { PageReport, Sight } from "../protocol";
import { Gestures } from "./gestures";
import { Sights } from "./sights";

/** A page that nobody has touched for this long has nobody to see anything. */
const ATTENTION_MILLIS = 5 * 60_000;
const SCROLL_MILLIS = 1000;
const PATH_ID = 0;

export interface WitnessOptions {
  readonly send: (report: PageReport) => void;
  readonly isWatched: (element: Element) => boolean;
  /** What may have something new to show. */
  readonly shown: () => Iterable<Element>;
  readonly path?: () => string;
  /** The least time between two looks. */
  readonly pauseMillis: number;
}

export class Witness {
  readonly sights = new Sights();
  readonly #options: WitnessOptions;
  #listening: AbortController | undefined;
  #hasOpened = false;
  #path: string | undefined;
  #scrolled: { box: Element; at: number } | undefined;
  #touchedAt = 0;
  #lookedAt = Number.NEGATIVE_INFINITY;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: WitnessOptions) {
    this.#options = options;
  }

  /** For each new session of this page. */
  open(): void {
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    const locale = navigator.language;
    this.#options.send({
      type: "opening",
      width: innerWidth,
      height: innerHeight,
      locale,
      timeZone,
      resumed: this.#hasOpened,
    });
    this.#hasOpened = true;
    this.#touchedAt = performance.now();
    this.#path ??= this.#options.path?.();
    if (this.#listening) return;
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    const gestures = new Gestures((gesture, element) => {
      const retracted =
        element && /^(fill|check|uncheck)$/.test(gesture.kind) ? this.sights.retract(element) : [];
      if (this.#timer) this.#look();
      this.#options.send(gesture);
      this.#tell(retracted);
      this.#touchedAt = performance.now();
    }, this.#options.isWatched);
    gestures.listen(signal);
    const scrolled = ({ target, timeStamp }: Event) => {
      // What came before the scroll was seen, and is about to leave the screen.
      if (this.#timer && !this.#scrolledBox) this.#look();
      if (target instanceof Element) this.#scrolled = { box: target, at: timeStamp };
    };
    addEventListener("scroll", scrolled, { capture: true, passive: true, signal });
    // A box changes only after the gesture that ticks it.
    addEventListener(
      "input",
      ({ target }) => target instanceof Element && this.sights.accept([target]),
      { capture: true, signal },
    );
  }

  close(): void {
    this.#listening?.abort();
    this.#listening = undefined;
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  get isLooking(): boolean {
    return this.#listening !== undefined && performance.now() - this.#touchedAt < ATTENTION_MILLIS;
  }

  /** Looks at the page once it has been drawn. */
  lookSoon(): void {
    if (this.#timer || !this.isLooking) return;
    this.#timer = setTimeout(
      () => this.#look(),
      this.#lookedAt + this.#options.pauseMillis - performance.now(),
    );
  }

  get #scrolledBox(): Element | undefined {
    const isRecent = performance.now() - (this.#scrolled?.at ?? 0) < SCROLL_MILLIS;
    return isRecent ? this.#scrolled?.box : undefined;
  }

  #look(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const shown = [...this.#options.shown()];
    // A test does not scroll, so it would not see the rows that scrolling brings.
    const box = this.#scrolledBox;
    if (box)
      this.sights.accept(
        shown.filter((each) => box.contains(each) && !each.matches('[role="alert"]')),
      );
    const sights = this.sights.look(shown);
    const path = this.#options.path?.();
    if (path !== undefined && path !== this.#path)
      sights.push({ id: PATH_ID, kind: "path", value: path });
    this.#path = path;
    this.#lookedAt = performance.now();
    this.#tell(sights);
  }

  #tell(sights: Sight[]): void {
    if (sights.length > 0) this.#options.send({ type: "sightings", sights });
  }
}
