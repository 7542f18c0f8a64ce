import { IconFilter, IconX } from "@tabler/icons-react";
import { type KeyboardEvent, useRef } from "react";
import type { ColumnInfo } from "../../client";
import { IconButton } from "../../ui/Button";
import { useFormatting } from "../formatting/formatting-context";
import { useSuggestions } from "../formatting/use-suggestions";
import { useBoxText } from "./use-box-text";

interface Props {
  readonly applied: string;
  readonly columns: readonly ColumnInfo[];
  /** The element that says why the filter was refused. */
  readonly problemId: string | undefined;
  readonly onApply: (text: string) => void;
  readonly onLeave: () => void;
}

/** Applies on Enter, because a half-typed condition is nearly always an error. */
export function FilterBox({ applied, columns, problemId, onApply, onLeave }: Props) {
  const [text, setTyped] = useBoxText(applied);
  const input = useRef<HTMLInputElement>(null);
  const suggestions = useSuggestions(input, useFormatting().api.completeFilter, change);

  function change(next: string) {
    setTyped(next);
    if (next === "") onApply("");
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing || suggestions.takesKey(event)) return;
    if (event.key === "Enter") {
      onApply(text.trim() && text);
    } else if (event.key === "Escape") {
      setTyped(undefined);
      onApply(applied);
      onLeave();
    }
  }

  return (
    <div className="field filter-box">
      <IconFilter aria-hidden size={15} />
      <input
        ref={input}
        {...suggestions.inputProps}
        aria-label="Filter"
        aria-invalid={problemId !== undefined}
        aria-describedby={problemId}
        placeholder={`Filter, such as ${exampleFilter(columns)}`}
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={(event) => change(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {text !== applied && !problemId && <kbd>Enter</kbd>}
      {text && (
        <IconButton
          label="Clear filter"
          icon={IconX}
          onPress={() => {
            change("");
            onLeave();
          }}
        />
      )}
      {suggestions.list}
    </div>
  );
}

function exampleFilter(columns: readonly ColumnInfo[]): string {
  const numeric = columns.find(({ type }) => type === "integer" || type === "number");
  const name = (numeric ?? columns[0])?.name ?? "name";
  const reference = /^[A-Za-z_]\w*$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  return `col.${reference} ${numeric ? "> 100" : "isnotempty"}`;
}
