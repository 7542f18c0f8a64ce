import type { GridController } from "./controller";

export interface KeyPress {
  readonly key: string;
  readonly shiftKey: boolean;
  readonly altKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

export interface KeyContext {
  readonly controller: GridController;
  readonly readOnly: boolean;
  readonly pageRows: number;
  /** Sorts by the cursor's column, with `add` after the present sort. */
  sort(add: boolean): void;
}

const FAR = Number.MAX_SAFE_INTEGER;
const ARROWS: Record<string, readonly [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Returns whether the grid took the key. Any other is the text field's or the browser's. */
export function handleKey(press: KeyPress, context: KeyContext): boolean {
  const { controller } = context;
  if (press.key === "Tab") return controller.step(press.shiftKey ? -1 : 1);
  if (controller.state.get().draft) return handleEditingKey(press, controller);
  if (press.altKey) {
    if (press.key !== "ArrowDown") return false;
    context.sort(press.shiftKey);
    return true;
  }
  return handleMoveKey(press, context) || (!context.readOnly && handleCellKey(press, controller));
}

function handleEditingKey(press: KeyPress, controller: GridController): boolean {
  const arrow = ARROWS[press.key];
  const replacing = controller.state.get().draft?.openedWith === undefined;
  const modified = press.shiftKey || press.altKey || press.ctrlKey || press.metaKey;

  if (press.key === "Escape") {
    controller.cancel();
  } else if (press.key === "Enter") {
    controller.moveBy(press.shiftKey ? -1 : 1, 0);
  } else if (arrow && replacing && !modified) {
    controller.moveBy(...arrow);
  } else {
    return false;
  }
  return true;
}

function handleMoveKey(press: KeyPress, { controller, pageRows }: KeyContext): boolean {
  const toEdge = press.ctrlKey || press.metaKey;
  const arrow = ARROWS[press.key];

  if (arrow) {
    const distance = toEdge ? FAR : 1;
    controller.moveBy(arrow[0] * distance, arrow[1] * distance);
  } else if (press.key === "Home") {
    controller.moveBy(toEdge ? -FAR : 0, -FAR);
  } else if (press.key === "End") {
    controller.moveBy(toEdge ? FAR : 0, FAR);
  } else if (press.key === "PageUp" || press.key === "PageDown") {
    controller.moveBy(press.key === "PageUp" ? -pageRows : pageRows, 0);
  } else {
    return false;
  }
  return true;
}

function handleCellKey(press: KeyPress, controller: GridController): boolean {
  switch (press.key) {
    case "Enter":
    case "F2":
      controller.open();
      return true;
    case "Delete":
    case "Backspace":
      controller.setValue(null);
      return true;
    case " ":
      return controller.toggle();
    default:
      return false;
  }
}
