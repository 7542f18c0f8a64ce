import { IconSearch, IconX } from "@tabler/icons-react";
import { type KeyboardEvent, useEffect, useEffectEvent, useRef } from "react";
import { Limits } from "../../client";
import { IconButton } from "../../ui/Button";
import { useBoxText } from "./use-box-text";

const TYPING_PAUSE_MILLIS = 200;

interface Props {
  readonly applied: string;
  /** Differs from `applied` while the server is still searching. */
  readonly requested: string;
  readonly onApply: (text: string) => void;
  readonly onLeave: () => void;
}

export function SearchBox({ applied, requested, onApply, onLeave }: Props) {
  const [text, setText] = useBoxText(applied);
  const input = useRef<HTMLInputElement>(null);
  const apply = useEffectEvent((search: string) => {
    if (search !== requested) onApply(search);
  });

  useEffect(() => {
    const timer = setTimeout(() => apply(text), TYPING_PAUSE_MILLIS);
    return () => clearTimeout(timer);
  }, [text]);

  // The browser's own find would see only the rows on screen.
  useEffect(() => {
    function takeFind(event: globalThis.KeyboardEvent) {
      if (event.key !== "f" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      input.current?.focus();
      input.current?.select();
    }
    addEventListener("keydown", takeFind);
    return () => removeEventListener("keydown", takeFind);
  }, []);

  function finish(search: string) {
    setText(search);
    onApply(search);
    onLeave();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    finish(event.key === "Enter" ? text : "");
  }

  return (
    <div className="field search-box">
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
      {text && <IconButton label="Clear search" icon={IconX} onPress={() => finish("")} />}
    </div>
  );
}
