import {
  IconChevronDown,
  IconChevronUp,
  IconHighlight,
  IconSearch,
  IconX,
} from "@tabler/icons-react";
import { type KeyboardEvent, useEffect, useEffectEvent, useRef } from "react";
import { Limits } from "../../../client";
import { IconButton } from "../../../ui/Button";
import { formatCount } from "../../../ui/format";
import { useStore } from "../../../ui/use-store";
import { usePage } from "../page-context";
import { useBoxText } from "../use-box-text";
import { useMatches } from "./use-matches";

const TYPING_PAUSE_MILLIS = 200;

export function SearchBox() {
  const { personal, focusGrid } = usePage();
  const { layout, highlight, searchMode } = useStore(personal.state);
  const applied = layout.search ?? highlight;
  const [text, setText] = useBoxText(applied);
  const { count, index, step } = useMatches();
  const input = useRef<HTMLInputElement>(null);
  const highlights = searchMode === "highlight";

  const apply = useEffectEvent((search: string) => {
    if (search !== applied) personal.search(search);
  });
  useEffect(() => {
    const timer = setTimeout(() => apply(text), TYPING_PAUSE_MILLIS);
    return () => clearTimeout(timer);
  }, [text]);

  function go(backwards: boolean) {
    personal.search(text);
    step(backwards);
  }

  // The browser's own find would see only the rows on screen.
  const takeFind = useEffectEvent((event: globalThis.KeyboardEvent) => {
    const isFind = event.key === "f" && (event.ctrlKey || event.metaKey);
    const inOverlay = event.target instanceof Element && event.target.closest('[role="dialog"]');
    if ((!isFind && event.key !== "F3") || inOverlay) return;
    event.preventDefault();
    if (!isFind && text) {
      go(event.shiftKey);
    } else {
      input.current?.focus();
      input.current?.select();
    }
  });
  useEffect(() => {
    const listener = (event: globalThis.KeyboardEvent) => takeFind(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);

  function leave(search: string) {
    setText(search);
    personal.search(search);
    focusGrid();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter") go(event.shiftKey);
    else if (event.key === "ArrowDown") leave(text);
    else if (event.key === "Escape") leave("");
    else return;
    event.preventDefault();
  }

  return (
    <div
      className="field search-box"
      data-searching={text ? true : undefined}
      aria-busy={text.trim() !== applied.trim()}
    >
      <IconSearch aria-hidden size={15} />
      <input
        ref={input}
        type="search"
        aria-label="Search"
        placeholder="Search"
        maxLength={Limits.SEARCH_CHARACTERS}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {text && (
        <>
          <span role="status" aria-label="Matches" className="hint match-count">
            {count !== undefined && describeMatches(count, index)}
          </span>
          <IconButton label="Previous match" icon={IconChevronUp} onPress={() => go(true)} />
          <IconButton label="Next match" icon={IconChevronDown} onPress={() => go(false)} />
          <IconButton label="Clear search" icon={IconX} onPress={() => leave("")} />
        </>
      )}
      <IconButton
        label="Only highlight, keep all rows"
        icon={IconHighlight}
        aria-pressed={highlights}
        onPress={() => personal.search(text, highlights ? "filter" : "highlight")}
      />
    </div>
  );
}

function describeMatches(count: number, index: number | undefined): string {
  if (index !== undefined) return `${formatCount(index + 1)} of ${formatCount(count)}`;
  return `${formatCount(count)} ${count === 1 ? "match" : "matches"}`;
}
