import { type KeyboardEvent, type RefObject, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Completion, Suggestion } from "../../client";
import type { Complete } from "./rules-api";
import { isWorthOffering } from "./unasked";

const PAUSE_MILLIS = 80;

interface Offer extends Completion {
  /** The text that the offsets are in. */
  readonly text: string;
  /** Nothing is chosen at first, so Enter keeps its meaning. */
  readonly chosen?: number;
}

/** Completion for a plain input, which needs no editor to be loaded. */
export function useSuggestions(
  input: RefObject<HTMLInputElement | null>,
  complete: Complete,
  onChange: (text: string) => void,
) {
  const id = useId();
  const [offer, setOffer] = useState<Offer>();
  const lastAsked = useRef(0);

  function close() {
    lastAsked.current++;
    setOffer(undefined);
  }

  async function ask(explicit = false) {
    const asked = ++lastAsked.current;
    await new Promise((resolve) => setTimeout(resolve, explicit ? 0 : PAUSE_MILLIS));
    if (asked !== lastAsked.current || !input.current) return;
    const { value: text, selectionStart } = input.current;
    const offset = selectionStart ?? text.length;
    const found = await complete(text, offset);
    if (asked !== lastAsked.current) return;
    const wanted = found?.suggestions.length && (explicit || isWorthOffering(text, offset, found));
    setOffer(wanted ? { ...found, text } : undefined);
  }

  function accept({ text, from, to }: Offer, { insert }: Suggestion) {
    // More may have been typed since the list was made.
    const now = input.current?.value ?? text;
    const end = Math.max(from, to + now.length - text.length);
    flushSync(() => onChange(now.slice(0, from) + insert + now.slice(end)));
    input.current?.setSelectionRange(from + insert.length, from + insert.length);
    close();
    void ask();
  }

  function handle({ key, ctrlKey, shiftKey }: KeyboardEvent): boolean {
    if ((key === " " && ctrlKey) || (key === "ArrowDown" && !offer)) {
      void ask(true);
      return true;
    }
    const fresh = offer?.text === input.current?.value;
    const { suggestions = [], chosen, from = 0, to = 0 } = offer ?? {};
    if (offer && (key === "ArrowDown" || key === "ArrowUp")) {
      const next = key === "ArrowDown" ? (chosen ?? -1) + 1 : (chosen ?? 0) - 1;
      setOffer({ ...offer, chosen: (next + suggestions.length) % suggestions.length });
      return true;
    }
    const finishesWord = key === "Tab" && to > from;
    const picked = suggestions[chosen ?? (finishesWord ? 0 : -1)];
    if (offer && fresh && picked && !shiftKey && (key === "Enter" || key === "Tab")) {
      accept(offer, picked);
      return true;
    }
    if (["Enter", "Escape", "ArrowLeft", "ArrowRight", "Home", "End"].includes(key)) close();
    return key === "Escape" && offer !== undefined;
  }

  const list = offer && (
    <div id={id} role="listbox" aria-label="Suggestions" className="menu suggestions">
      {offer.suggestions.map((suggestion, index) => (
        // biome-ignore lint/a11y/useFocusableInteractive: the input keeps the focus.
        <div
          key={suggestion.insert}
          id={`${id}-${index}`}
          ref={index === offer.chosen ? reveal : undefined}
          role="option"
          aria-selected={index === offer.chosen}
          onMouseDown={(event) => {
            event.preventDefault();
            accept(offer, suggestion);
          }}
        >
          <span className="truncate">{suggestion.label}</span>
          <span className="hint truncate">{suggestion.detail}</span>
        </div>
      ))}
    </div>
  );

  return {
    list,
    inputProps: {
      "aria-autocomplete": "list" as const,
      "aria-controls": offer && id,
      "aria-activedescendant": offer?.chosen === undefined ? undefined : `${id}-${offer.chosen}`,
      onInput: () => void ask(),
      onClick: () => (input.current?.value ? close() : void ask(true)),
      onBlur: close,
    },
    /** Returns whether the list has used the key. */
    takesKey(event: KeyboardEvent): boolean {
      const taken = handle(event);
      if (taken) event.preventDefault();
      return taken;
    },
  };
}

function reveal(option: HTMLElement | null): void {
  option?.scrollIntoView({ block: "nearest" });
}
