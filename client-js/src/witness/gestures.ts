/** Tells what the user does, before the page reacts to it. */
import type { Gesture, GestureKind, Locator } from "../protocol";
import { aimOf, isIdleCellEditor, isSensitive, isTextField, type TextField } from "./controls";
import { locate, roleOf } from "./locate";

const EDITING_KEYS = /^(Backspace|Delete|Home|End|ArrowLeft|ArrowRight)$/;
const SILENT_KEYS = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|Dead|Process|Unidentified)$/;
const DRAG_PIXELS = 8;
const DOUBLE_CLICK_MILLIS = 400;
const MAX_TYPED = 50_000;

function modifiersOf(event: MouseEvent | KeyboardEvent): string[] {
  const held = {
    ControlOrMeta: event.ctrlKey || event.metaKey,
    Alt: event.altKey,
    Shift: event.shiftKey,
  };
  return Object.entries(held).flatMap(([name, isHeld]) => (isHeld ? [name] : []));
}

const isCharacter = (key: string) => [...key].length === 1;
const nameOfKey = (key: string) => (key === " " ? "Space" : key);
const pixels = (...numbers: number[]) =>
  numbers.map((number) => `${Math.max(0, Math.round(number))}`);

function isShortcut(event: KeyboardEvent): boolean {
  return (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
}

export class Gestures {
  readonly #tell: (gesture: Gesture, element?: Element) => void;
  readonly #isWatched: (element: Element) => boolean;
  #down: { aim: Element | undefined; x: number; y: number; time: number } | undefined;
  #typing: { field: Element; target: Locator } | undefined;
  /** The focus is moving because of a click or a key, which has been told. */
  #isBusy = false;

  constructor(
    tell: (gesture: Gesture, element?: Element) => void,
    isWatched: (element: Element) => boolean,
  ) {
    this.#tell = tell;
    this.#isWatched = isWatched;
  }

  listen(signal: AbortSignal): void {
    const on = <Type extends keyof WindowEventMap>(
      type: Type,
      listener: (event: WindowEventMap[Type], element: Element) => void,
    ) => {
      const hear = (event: WindowEventMap[Type]) => {
        if (event.target instanceof Element && this.#isWatched(event.target))
          listener(event, event.target);
      };
      addEventListener(type, hear, { capture: true, passive: true, signal });
    };
    on("pointerdown", (event, element) => this.#pressed(event, element));
    on("pointerup", (event) => this.#released(event));
    on("pointercancel", () => this.#say("cancel"));
    on("keydown", (event, element) => this.#keyed(event, element));
    // A grid takes some characters as commands, and holds others back while it waits.
    const taken = (event: KeyboardEvent) => {
      const { target, key, defaultPrevented } = event;
      const isEditor = target instanceof Element && target.matches(".grid-editor > textarea");
      if (isEditor && defaultPrevented && isCharacter(key) && !isShortcut(event)) {
        this.#say("press", target, [nameOfKey(key)], key === " " ? modifiersOf(event) : []);
      }
    };
    addEventListener("keydown", taken, { signal });
    on("keyup", () => {
      this.#isBusy = false;
    });
    on("input", (_, element) => isTextField(element) && this.#filled(element));
    on("change", (_, element) => this.#chosen(element));
    on("focusout", (event, element) => this.#left(element, event.relatedTarget));
    // The click that opened the file chooser is of no use to a test.
    on("click", (_, element) => roleOf(element) === "file" && this.#say("cancel"));
    on("paste", ({ clipboardData }, element) => {
      if (isIdleCellEditor(element))
        this.#say("paste", element, [
          clipboardData?.getData("text/plain").slice(0, MAX_TYPED) ?? "",
        ]);
    });
    on("drop", ({ dataTransfer }, element) => {
      const input = element
        .closest(':has(input[type="file"])')
        ?.querySelector('input[type="file"]');
      if (input && dataTransfer?.files.length) this.#uploaded(input, dataTransfer.files);
    });
    // Not every browser has this.
    globalThis.navigation?.addEventListener(
      "navigate",
      ({ navigationType, userInitiated, destination }) => {
        if (navigationType !== "traverse" || !userInitiated || !destination.sameDocument) return;
        this.#say(destination.index < (navigation.currentEntry?.index ?? 0) ? "back" : "forward");
      },
      { signal },
    );
  }

  #say(
    kind: GestureKind,
    element?: Element,
    values: string[] = [],
    modifiers: string[] = [],
  ): void {
    const secret = element !== undefined && isSensitive(element);
    // Which option or box of a sensitive field was chosen is itself the secret.
    const isNamed = element !== undefined && (!secret || isTextField(element));
    const sensitive = secret && (!isNamed || /^(fill|paste|upload)$/.test(kind));
    const known = this.#typing?.field === element ? this.#typing?.target : undefined;
    const target = isNamed ? (known ?? locate(element)) : undefined;
    this.#typing = kind === "fill" && element && target ? { field: element, target } : undefined;
    this.#tell(
      { type: "gesture", kind, target, values: sensitive ? [] : values, modifiers, sensitive },
      element,
    );
  }

  #pressed(event: PointerEvent, element: Element): void {
    const isOnScrollBar =
      element.clientWidth > 0 &&
      element.scrollHeight + element.scrollWidth > element.clientHeight + element.clientWidth + 2 &&
      (event.offsetX > element.clientWidth || event.offsetY > element.clientHeight);
    const aim = aimOf(element);
    const last = this.#down;
    this.#down = undefined;
    if (isOnScrollBar || event.button === 1 || aim instanceof HTMLSelectElement) return;
    this.#isBusy = true;
    const { clientX: x, clientY: y, timeStamp: time } = event;
    // Two quick presses of a button are two clicks. Elsewhere they mean something else.
    const isDouble =
      aim !== undefined &&
      last?.aim === aim &&
      time - last.time < DOUBLE_CLICK_MILLIS &&
      !aim.matches("button,input,a");
    this.#down = { aim, x, y, time: isDouble ? 0 : time };
    const modifiers = modifiersOf(event);
    if (!aim) this.#say("click", undefined, pixels(x, y));
    else if (event.button === 2) this.#say("rightClick", aim);
    else if (
      aim instanceof HTMLInputElement &&
      aim.type === "checkbox" &&
      !aim.disabled &&
      !aim.closest('[role="row"]') &&
      modifiers.length === 0
    )
      this.#say(aim.checked ? "uncheck" : "check", aim);
    else {
      // In such a cell only a click on the box itself ticks it.
      const box = aim.matches('.grid-cell[data-type="boolean"]')
        ? aim.getBoundingClientRect()
        : undefined;
      this.#say(
        isDouble ? "doubleClick" : "click",
        aim,
        box ? pixels(x - box.x, y - box.y) : [],
        modifiers,
      );
    }
  }

  #released({ clientX, clientY }: PointerEvent): void {
    // The click, and what it does to the focus, follows in the same task.
    setTimeout(() => {
      this.#isBusy = false;
    });
    const down = this.#down;
    if (!down || isTextField(down.aim)) return;
    if (Math.hypot(clientX - down.x, clientY - down.y) < DRAG_PIXELS) return;
    if (!down.aim) {
      this.#say("drop", undefined, pixels(down.x, down.y, clientX, clientY));
      return;
    }
    const hit = document.elementFromPoint(clientX, clientY);
    const aim = hit && aimOf(hit);
    if (aim && aim !== down.aim) this.#say("drop", aim);
  }

  #keyed(event: KeyboardEvent, element: Element): void {
    const { key } = event;
    if (!key || SILENT_KEYS.test(key) || event.isComposing) return;

    const isTyping = isTextField(element) && element.type !== "range";
    // What these do to a text is told as its new value.
    if (isTyping && isCharacter(key) && (!isShortcut(event) || /v/i.test(key))) return;
    if (
      isTyping &&
      !isIdleCellEditor(element) &&
      (EDITING_KEYS.test(key) || /^[acxyz]$/i.test(key))
    )
      return;
    this.#isBusy = true;

    this.#say(
      "press",
      element === document.body ? undefined : element,
      [nameOfKey(key)],
      modifiersOf(event),
    );
  }

  #filled(field: TextField): void {
    this.#say("fill", field, [field.value.slice(0, MAX_TYPED)]);
  }

  #chosen(element: Element): void {
    if (element instanceof HTMLSelectElement) {
      this.#say(
        "select",
        element,
        [...element.selectedOptions].map(({ label }) => label),
      );
    } else if (element instanceof HTMLInputElement && element.files?.length) {
      this.#uploaded(element, element.files);
    }
  }

  #uploaded(input: Element, files: FileList): void {
    this.#say(
      "upload",
      input,
      [...files].map(({ name }) => name),
    );
  }

  /** Leaving a field runs its checks, so the next deed starts here. */
  #left(element: Element, next: EventTarget | null): void {
    if (this.#isBusy || isIdleCellEditor(element)) return;
    if (isTextField(next)) this.#say("focus", next);
    else if (!next && this.#typing?.field === element && element.checkVisibility())
      this.#say("blur", element);
  }
}
