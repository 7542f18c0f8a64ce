/** What each key does. `shortcuts.ts` lists the same for people. */
import { fillDown, fillRight } from "./actions/fill";
import { reverse } from "./actions/history";
import { enter, go, jump, nextCell, tab } from "./actions/navigate";
import { deleteRows, duplicateRows, insertRows, nudgeRows } from "./actions/rows";
import { clearCells, toggleCells } from "./actions/write";
import type { GridController } from "./controller";
import { localNow } from "./locale";
import { cellCount } from "./selection";

export interface KeyPress {
  readonly key: string;
  /** The key's place on the keyboard, which tells Ctrl+Z in a layout without Latin letters. */
  readonly code?: string;
  readonly shiftKey?: boolean;
  readonly altKey?: boolean;
  readonly ctrlKey?: boolean;
  readonly metaKey?: boolean;
}

export interface KeyContext {
  readonly controller: GridController;
  readonly pageRows: number;
  scrollRows(rows: number): void;
  scrollToLeft(): void;
  /** Sorts by the cursor's column, with `add` after the present sort. */
  sort(add: boolean): void;
  goToRow(): void;
  openMenu(): void;
}

type Action = () => void;

const ARROWS: Record<string, readonly [way: "across" | "down", step: 1 | -1]> = {
  ArrowUp: ["down", -1],
  ArrowDown: ["down", 1],
  ArrowLeft: ["across", -1],
  ArrowRight: ["across", 1],
};

/** Returns whether the grid took the key. Any other is the text field's or the browser's. */
export function handleKey(press: KeyPress, context: KeyContext): boolean {
  const { input } = context.controller;
  const action = actionOf(press, context);
  if (!input.busy) {
    action?.();
    return action !== undefined;
  }
  // What the key means depends on where the cursor will be by then.
  const waits = action !== undefined || !withCtrl(press) || isAltGraph(press);
  if (waits) input.run(() => (actionOf(press, context) ?? typing(press, context))());
  return waits;
}

function withCtrl({ ctrlKey, metaKey }: KeyPress): boolean {
  return Boolean(ctrlKey || metaKey);
}

/** Windows reports AltGr, which types @ or €, as Ctrl and Alt. */
function isAltGraph({ ctrlKey, altKey, key }: KeyPress): boolean {
  return Boolean(ctrlKey && altKey) && [...key].length === 1;
}

/** What the text field would have done with a key that had to wait. */
function typing({ key }: KeyPress, { controller }: KeyContext): Action {
  return () => {
    const text = controller.state.get().draft?.text ?? "";
    if (key === "Backspace") controller.editor.type([...text].slice(0, -1).join(""));
    if ([...key].length === 1) controller.editor.type(text + key);
  };
}

function actionOf(press: KeyPress, context: KeyContext): Action | undefined {
  const { controller } = context;
  const { draft } = controller.state.get();
  const step = press.shiftKey ? -1 : 1;
  if (isAltGraph(press)) return undefined;
  if (press.key === "Tab" && !withCtrl(press)) {
    const stays = draft || cellCount(controller.range) > 1 || nextCell(controller, step);
    return stays ? () => controller.act(() => tab(controller, step)) : undefined;
  }
  if (withCtrl(press) && (press.key === ";" || press.key === ":")) {
    const now = press.key === ":" ? localNow() : localNow().slice(0, 10);
    return () => controller.editor.type((draft?.text ?? "") + now);
  }
  if (draft) return editingKey(press, context);
  if (press.altKey) return altKey(press, context);
  return moveKey(press, context) ?? (withCtrl(press) ? ctrlKey : cellKey)(press, context);
}

function editingKey(press: KeyPress, context: KeyContext): Action | undefined {
  const { controller } = context;
  const { editor } = controller;
  const movesCaret = controller.state.get().draft?.movesCaret;
  switch (press.key) {
    case "Escape":
      return () => editor.cancel();
    case "F2":
      return () => editor.change({ movesCaret: !movesCaret });
    case "Enter":
      if (!withCtrl(press)) {
        return () => controller.act(() => enter(controller, press.shiftKey ? -1 : 1));
      }
      return () => {
        editor.change({ everywhere: true });
        editor.commit();
      };
  }
  const modified = press.shiftKey || press.altKey || withCtrl(press);
  const leaves = press.key.startsWith("Page") || (press.key in ARROWS && !movesCaret);
  const move = leaves && !modified ? moveKey(press, context) : undefined;
  return move && (() => controller.act(move));
}

function altKey(press: KeyPress, { controller, sort }: KeyContext): Action | undefined {
  const [way, step] = ARROWS[press.key] ?? [];
  if (way !== "down" || !step) return undefined;
  if (withCtrl(press)) return () => nudgeRows(controller, step);
  return step > 0 ? () => sort(Boolean(press.shiftKey)) : undefined;
}

function moveKey(press: KeyPress, context: KeyContext): Action | undefined {
  const { controller, pageRows, scrollRows } = context;
  const extend = Boolean(press.shiftKey);
  const far = withCtrl(press);
  const arrow = ARROWS[press.key];
  if (arrow) {
    const [way, step] = arrow;
    if (far) return () => jump(controller, extend, way, step);
    return () =>
      go(controller, extend, ({ row, column }) =>
        way === "down" ? { row: row + step } : { column: column + step },
      );
  }
  if (press.key === "Home" || press.key === "End") {
    const { total, columns } = controller.data;
    const [row, column] = press.key === "Home" ? [0, 0] : [total - 1, columns.length - 1];
    return () => {
      // A frozen first column is in view already, but those after it are not.
      if (press.key === "Home") context.scrollToLeft();
      go(controller, extend, () => (far ? { row, column } : { column }));
    };
  }
  if (far || (press.key !== "PageUp" && press.key !== "PageDown")) return undefined;
  const rows = press.key === "PageUp" ? -pageRows : pageRows;
  return () => {
    scrollRows(rows);
    go(controller, extend, ({ row }) => ({ row: Math.min(row + rows, controller.data.total - 1) }));
  };
}

function letterOf({ key, code }: KeyPress): string {
  const isOtherScript = /^[^\p{Script=Latin}\P{L}]$/u.test(key);
  return (isOtherScript ? (code?.replace("Key", "") ?? key) : key).toLowerCase();
}

function ctrlKey(press: KeyPress, { controller, goToRow }: KeyContext): Action | undefined {
  const { whole } = controller.state.get();
  const { left, right } = controller.range;
  switch (letterOf(press)) {
    case "a":
      return () => controller.selectAll();
    case " ":
      return () => controller.update({ whole: whole === "rows" ? "grid" : "columns" });
    case "z":
      return () => void reverse(controller, press.shiftKey ? "redo" : "undo");
    case "y":
      return () => void reverse(controller, "redo");
    case "d":
      return () => (press.shiftKey ? duplicateRows : fillDown)(controller);
    case "g":
      return goToRow;
    case "backspace":
      return () => controller.reveal();
    // Unless the selection says otherwise, these three reload and zoom the page.
    case "r":
      return right > left && !press.shiftKey ? () => fillRight(controller) : undefined;
    case "+":
    case "=":
      return whole === "rows" ? () => insertRows(controller, "above") : undefined;
    case "-":
      return whole === "rows" ? () => deleteRows(controller) : undefined;
    default:
      return undefined;
  }
}

function cellKey(press: KeyPress, { controller, openMenu }: KeyContext): Action | undefined {
  const { cursor, whole, readOnly, returnColumn } = controller.state.get();
  switch (press.key) {
    case "Enter": {
      const isEntering = returnColumn !== undefined || cellCount(controller.range) > 1;
      if (press.shiftKey) return () => enter(controller, -1);
      return isEntering || readOnly ? () => enter(controller, 1) : () => controller.editor.open();
    }
    case "F2":
      return () => controller.editor.open();
    case "F10":
      return press.shiftKey ? openMenu : undefined;
    case "Delete":
    case "Backspace":
      return () => clearCells(controller);
    case " ":
      if (press.shiftKey) {
        return () => controller.update({ whole: whole === "columns" ? "grid" : "rows" });
      }
      return controller.data.columns[cursor.column]?.type === "boolean"
        ? () => toggleCells(controller)
        : undefined;
    default:
      return undefined;
  }
}
