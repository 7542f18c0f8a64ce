import {
  type ClipboardEvent,
  type KeyboardEvent,
  type RefObject,
  useId,
  useLayoutEffect,
  useRef,
} from "react";
import { cellText } from "../client";
import { useLeaveWarning } from "../ui/use-leave-warning";
import type { Draft } from "./controller";
import { handleKey, type KeyContext } from "./keyboard";
import { type ColumnBox, HEADER_HEIGHT, ROW_HEIGHT } from "./layout";

const IME_KEY_CODE = 229;

interface Props {
  readonly inputRef: RefObject<HTMLTextAreaElement | null>;
  readonly keys: KeyContext;
  readonly draft: Draft | undefined;
  readonly label: string;
  readonly activeCellId: string | undefined;
  readonly box: ColumnBox;
  /** From the top of the rows' area, which is `areaHeight` high. */
  readonly y: number;
  readonly areaHeight: number;
}

/**
 * The one text field that holds the grid's focus. It lies unseen over the active cell and becomes
 * the editor with the first character, so no keystroke is lost and an input method works at once.
 */
export function CellEditor(props: Props) {
  const { inputRef, keys, draft, label, activeCellId, box, areaHeight } = props;
  const { controller, readOnly } = keys;
  const hintId = useId();
  const tabLeaves = useRef(false);
  const openedWith = draft?.openedWith;
  useLeaveWarning(draft !== undefined && draft.text !== openedWith);

  useLayoutEffect(() => {
    if (openedWith !== undefined) {
      inputRef.current?.setSelectionRange(openedWith.length, openedWith.length);
    }
  }, [inputRef, openedWith]);

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>) {
    // Safari ends the composition before it reports the Enter that confirmed it.
    if (event.nativeEvent.isComposing || event.keyCode === IME_KEY_CODE) return;
    if (event.key === "Shift" || (event.key === "Tab" && tabLeaves.current)) return;
    tabLeaves.current = event.key === "Escape" && !draft;

    if (draft && event.key === "Enter" && event.altKey) {
      const input = event.currentTarget;
      input.setRangeText("\n", input.selectionStart, input.selectionEnd, "end");
      controller.type(input.value);
      event.preventDefault();
    } else if (handleKey(event, keys)) {
      event.preventDefault();
    }
  }

  function onBlur() {
    tabLeaves.current = false;
    // Switching to another window, perhaps to look something up, leaves the draft open.
    if (document.hasFocus()) controller.commit();
  }

  function onCopy(event: ClipboardEvent) {
    const cell = controller.activeCell;
    if (draft || !cell) return;
    event.clipboardData.setData("text/plain", cellText(cell.column.type, cell.value));
    event.preventDefault();
  }

  // It stays on screen when its cell does not, and grows towards the side that has more room.
  const y = Math.max(0, Math.min(props.y, areaHeight - ROW_HEIGHT));
  const growsUp = y > areaHeight / 2;
  const anchor = growsUp ? { bottom: areaHeight - y - ROW_HEIGHT } : { top: HEADER_HEIGHT + y };

  return (
    <div
      className="grid-editor"
      data-editing={draft ? true : undefined}
      data-grows-up={growsUp || undefined}
      style={{ ...anchor, left: box.left - 1, "--cell-width": `${box.width + 1}px` }}
    >
      <textarea
        ref={inputRef}
        rows={1}
        value={draft?.text ?? ""}
        readOnly={readOnly}
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        aria-label={label}
        aria-activedescendant={draft ? undefined : activeCellId}
        aria-invalid={draft?.error !== undefined}
        aria-describedby={hintId}
        onChange={(event) => controller.type(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
        onCopy={onCopy}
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
    </div>
  );
}
