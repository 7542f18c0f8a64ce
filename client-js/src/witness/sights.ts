/** Finds what has come to be shown on the page, and what has gone, since the last look. */
import type { Sight } from "../protocol";
import { isSensitive, isTextField } from "./controls";
import { isExposed, locate, roleOf, tidy } from "./locate";

/** What comes and goes by itself, or is only the name of a control. */
const PASSING =
  '[data-passing],[data-live-announcer],[role="tooltip"],[role="listbox"],[role="menu"],[role="button"],[role="columnheader"],[role="rowheader"],.visually-hidden,[inert],.grid-editor textarea,th,nav,button,label,legend,option,style,script';
const MESSAGES =
  '.toast,[role="alert"],[aria-live],[role="dialog"],[role="alertdialog"],input,textarea';
const MAX_TEXT = 200;
/** A longer text that is no message is prose, which would only make a test hard to read. */
const MAX_PLAIN_TEXT = 60;
const MAX_TEXTS = 3;
const MAX_MESSAGES = 10;
/** Changes beyond these are not looked at, since each look may ask for a layout. */
const MAX_TRIED = 50;

function shownBy(element: Element): string {
  if (element instanceof HTMLInputElement && /^(checkbox|radio)$/.test(element.type))
    return `${element.checked}`;
  if (isTextField(element)) return element.value;
  return element.matches('[role="dialog"],[role="alertdialog"]')
    ? "open"
    : (element.textContent ?? "");
}

function isMessage(element: Element): boolean {
  return element.closest(MESSAGES)?.matches('[role$="dialog"]') === false;
}

/** Returns a test of whether the grid around an element has been scrolled since. */
function watchScrolling(element: Element): () => boolean {
  const grid = element.closest(".grid");
  const place = () => `${grid?.scrollTop} ${grid?.scrollLeft}`;
  const first = place();
  return () => grid?.isConnected === true && place() !== first;
}

export class Sights {
  readonly #values = new WeakMap<Element, string>();
  readonly #told = new Map<Element, number>();
  readonly #hasScrolled = new WeakMap<Element, () => boolean>();
  #lastId = 0;

  /** Takes what they show now as known, so that only a later change is news. */
  accept(elements: Iterable<Element>): void {
    for (const element of elements) {
      if (!this.#told.has(element)) this.#values.set(element, shownBy(element));
    }
  }

  /** For a field that its own user changes. What was told of it no longer holds. */
  retract(element: Element): Sight[] {
    const id = this.#told.get(element);
    this.#told.delete(element);
    this.accept([element]);
    return id === undefined
      ? []
      : [{ id, kind: "gone", value: element.isConnected ? "" : "closed" }];
  }

  look(elements: Iterable<Element>): Sight[] {
    // A test does not scroll, so for it a cell that was scrolled away is still there.
    for (const element of this.#told.keys()) {
      if (!element.isConnected && this.#hasScrolled.get(element)?.()) this.#told.delete(element);
    }
    const sights = [...this.#told.keys()]
      .filter((element) => !element.isConnected || element.closest('[inert],[aria-hidden="true"]'))
      .flatMap((element) => this.retract(element));
    const room = { messages: MAX_MESSAGES, texts: MAX_TEXTS, tries: MAX_TRIED };
    for (const element of elements) {
      const value = shownBy(element);
      const before = this.#values.get(element);
      if (value === before) continue;
      this.#values.set(element, value);
      const id = this.#told.get(element);
      const sort = isMessage(element) || value === "open" ? "messages" : "texts";
      const isBlankField =
        before === undefined && element.matches("input,textarea") && /^(false)?$/.test(value);
      const isWanted = id !== undefined || (!isBlankField && room[sort] > 0 && room.tries-- > 0);
      const sight = isWanted ? describe(element, value) : undefined;
      if (sight) {
        room[sort] -= 1;
        this.#told.set(element, id ?? ++this.#lastId);
        this.#hasScrolled.set(element, watchScrolling(element));
        sights.push({ id: id ?? this.#lastId, ...sight });
      } else {
        sights.push(...this.retract(element));
      }
    }
    return sights;
  }
}

function describe(element: Element, shown: string): Omit<Sight, "id"> | undefined {
  const isField = element.matches("input,textarea");
  const passing = isField ? "[data-passing],[inert],.grid-editor" : PASSING;
  if (element.closest(passing) || isSensitive(element) || !isExposed(element)) return undefined;
  if (isField) {
    if (roleOf(element) === "file" || shown.length > MAX_TEXT * 10) return undefined;
    return {
      kind: isTextField(element) ? "value" : "checked",
      target: locate(element),
      value: shown,
    };
  }
  const value = tidy(shown);
  if (element.matches('[role$="dialog"]')) {
    const target = locate(element);
    return { kind: "dialog", target, value: target.name };
  }
  if (value.length > MAX_TEXT) return undefined;
  const cell = element.matches(".grid-cell") ? locate(element) : undefined;
  if (cell?.row) return { kind: "cell", target: cell, value };
  if (!value) return undefined;
  if (element.closest(".toast")) return { kind: "toast", value };
  const isDialogTitle = element
    .closest('[role$="dialog"]')
    ?.ariaLabelledByElements?.includes(element);
  if (isDialogTitle || (value.length > MAX_PLAIN_TEXT && !isMessage(element))) return undefined;
  const holder = element.closest('[role="gridcell"],h1,h2,h3,h4,h5,h6');
  const isWhole = holder && holder.childElementCount === 0 && tidy(holder.textContent) === value;
  const target = isWhole ? { role: roleOf(holder), name: locate(holder).name } : undefined;
  return { kind: "text", target, value };
}
