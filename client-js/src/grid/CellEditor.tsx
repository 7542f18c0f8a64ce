import {
  type ClipboardEvent,
  type FocusEvent,
  type KeyboardEvent,
  type RefObject,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { useLeaveWarning } from "../ui/use-leave-warning";
import { copy, pasteFromEvent } from "./clipboard/system";
import type { Draft } from "./drafting";
import { DatePicker } from "./editors/DatePicker";
import { OptionList } from "./editors/OptionList";
import { useOptions } from "./editors/use-options";
import { handleKey, type KeyContext } from "./keyboard";
import type { ColumnBox } from "./layout";
import type { Heights } from "./viewport";
import "./editors/editors.css";

const IME_KEY_CODE = 229;
/** The width of what may open under the text. */
const PICKER_PIXELS = 260;

interface Props {
  readonly inputRef: RefObject<HTMLTextAreaElement | null>;
  readonly keys: KeyContext;
  readonly draft: Draft | undefined;
  readonly readOnly: boolean;
  readonly label: string;
  /** Whether assistive technology meets the field only while it has the focus. */
  readonly isShy: boolean;
  readonly activeCellId: string | undefined;
  readonly box: ColumnBox;
  readonly heights: Heights;
  /** From the top of the rows' area, which is `areaHeight` high and ends at `areaRight`. */
  readonly y: number;
  readonly areaHeight: number;
  readonly areaRight: number;
}

/**
 * The one text field that holds the grid's focus. It lies unseen over the active cell and becomes
 * the editor with the first character, so no keystroke is lost and an input method works at once.
 */
export function CellEditor(props: Props) {
  const { inputRef, keys, draft, readOnly, label, activeCellId, box, areaHeight } = props;
  const { rowHeight, headerHeight } = props.heights;
  const { controller } = keys;
  const { editor, input } = controller;
  const [hintId, listId] = [useId(), useId()];
  const tabLeaves = useRef(false);
  const [hasFocus, setHasFocus] = useState(false);
  const isUnseen = props.isShy && !hasFocus && !draft;
  const options = useOptions(controller, draft);
  const openedWith = draft?.openedWith;
  // A label is selected, so that typing starts a search.
  const isLabel = draft?.choice !== undefined;
  const isDated = draft?.column.type === "date" || draft?.column.type === "datetime";
  // Someone who types over a date needs no calendar in the way.
  const hasCalendar = isDated && openedWith !== undefined && !options;
  const activeOption = options?.active === undefined ? undefined : `${listId}-${options.active}`;
  useLeaveWarning(draft !== undefined && draft.text !== openedWith);

  useLayoutEffect(() => {
    if (openedWith !== undefined && inputRef.current?.value === openedWith) {
      inputRef.current?.setSelectionRange(isLabel ? 0 : openedWith.length, openedWith.length);
    }
  }, [inputRef, openedWith, isLabel]);

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>) {
    // Safari ends the composition before it reports the Enter that confirmed it.
    if (event.nativeEvent.isComposing || event.keyCode === IME_KEY_CODE) return;
    if (event.key === "Shift" || (event.key === "Tab" && tabLeaves.current)) return;
    tabLeaves.current = event.key === "Escape" && !draft;
    if (event.key === "Escape") controller.update({ copied: undefined });
    const isEditing = draft !== undefined && !input.busy;
    if ((isEditing && takeEditorKey(event)) || handleKey(event, keys)) event.preventDefault();
  }

  function takeEditorKey(event: KeyboardEvent<HTMLTextAreaElement>): boolean {
    const field = event.currentTarget;
    if (event.key === "Enter" && event.altKey) {
      field.setRangeText("\n", field.selectionStart, field.selectionEnd, "end");
      editor.type(field.value);
      return true;
    }
    if (event.key === "ArrowDown" && hasCalendar) {
      field.parentElement?.querySelector<HTMLElement>('.month-day[tabindex="0"]')?.focus();
      return true;
    }
    return options?.takeKey(event) ?? false;
  }

  /** In the calendar, these go back to the text. */
  function onPickerKey(event: KeyboardEvent) {
    if (event.target === inputRef.current || !["Escape", "Tab"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    inputRef.current?.focus({ preventScroll: true });
  }

  function pickDay(text: string) {
    inputRef.current?.focus({ preventScroll: true });
    editor.type(text);
    if (draft?.column.type === "date") editor.commit();
  }

  /** What is hidden must not be a tab stop, so the frame stands in for it. */
  function onFocus({ target, currentTarget }: FocusEvent) {
    setHasFocus(true);
    if (target === currentTarget) inputRef.current?.focus({ preventScroll: true });
  }

  function onBlur({ target, currentTarget, relatedTarget }: FocusEvent) {
    tabLeaves.current = false;
    const turnedMonth = target !== inputRef.current && relatedTarget === null;
    if (currentTarget.contains(relatedTarget) || turnedMonth) return;
    // Switching to another window, perhaps to look something up, leaves the draft open.
    if (!document.hasFocus()) return;
    setHasFocus(false);
    input.run(() => editor.commit());
  }

  function onClipboard(event: ClipboardEvent) {
    if (draft && !input.busy) return;
    event.preventDefault();
    if (event.type === "paste") {
      pasteFromEvent(controller, event.clipboardData);
    } else {
      copy(controller, event.type === "cut", event.clipboardData);
    }
  }

  // It stays on screen when its cell does not, and grows towards the side that has more room.
  const y = Math.max(0, Math.min(props.y, areaHeight - rowHeight));
  const growsUp = y > areaHeight / 2;
  const growsLeft = box.left + PICKER_PIXELS > props.areaRight && box.left > PICKER_PIXELS;
  const anchor = growsUp ? { bottom: areaHeight - y - rowHeight } : { top: headerHeight + y };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: these are the events of what is inside.
    <div
      className="grid-editor"
      data-editing={draft ? true : undefined}
      data-grows-up={growsUp || undefined}
      data-grows-left={growsLeft || undefined}
      style={{
        ...anchor,
        left: box.left - 1,
        "--cell-width": `${box.width + 1}px`,
        "--room": `${(growsUp ? y : areaHeight - y - rowHeight) - 8}px`,
      }}
      tabIndex={props.isShy ? (isUnseen ? 0 : -1) : undefined}
      onFocus={onFocus}
      onBlur={onBlur}
      onKeyDownCapture={onPickerKey}
    >
      <textarea
        ref={inputRef}
        rows={1}
        tabIndex={isUnseen ? -1 : undefined}
        aria-hidden={isUnseen || undefined}
        value={draft?.text ?? ""}
        readOnly={readOnly}
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        aria-label={label}
        aria-controls={options && listId}
        aria-autocomplete={options && "list"}
        aria-activedescendant={draft ? activeOption : activeCellId}
        aria-invalid={draft?.error !== undefined}
        aria-describedby={hintId}
        onChange={(event) => editor.type(event.target.value)}
        onKeyDown={onKeyDown}
        onCopy={onClipboard}
        onCut={onClipboard}
        onPaste={onClipboard}
      />
      {draft?.error ? (
        <p id={hintId} role="alert" className="grid-editor-error">
          {draft.error} Esc cancels.
        </p>
      ) : (
        <p id={hintId} hidden>
          Arrow keys move. Escape, then Tab, leaves the grid.
        </p>
      )}
      {options && (
        <OptionList
          id={listId}
          label={`Values of ${box.info.name}`}
          options={options}
          column={box.info}
        />
      )}
      {draft && hasCalendar && <DatePicker draft={draft} onPick={pickDay} />}
    </div>
  );
}
