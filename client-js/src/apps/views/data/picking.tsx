import type { KeyboardEvent, MouseEvent, SyntheticEvent } from "react";
import { useState, useSyncExternalStore } from "react";
import type { AppNode } from "../../../protocol";
import { useLink } from "../../hooks";
import type { AppLink } from "../../link";

const CONTROLS =
  "a, button, input, select, textarea, label, [role=button], [role=slider], [role=spinbutton], .app-pressable";
const SHORTCUTS: Record<string, string> = { x: "cut", c: "copy", v: "paste" };

/** Whether an event is for a control in an item, or for a menu or dialog that was written there. */
export function isForControl({ target, currentTarget }: SyntheticEvent): boolean {
  if (!(target instanceof Element) || !currentTarget.contains(target)) return true;
  return currentTarget.contains(target.closest(CONTROLS));
}

/** What the pointer does to one item of a list. */
export function itemListeners(node: AppNode, link: AppLink, key: string, selectable: boolean) {
  return {
    onClick(event: MouseEvent) {
      if (!selectable || isForControl(event) || event.detail > 1) return;
      const plain = event.ctrlKey || event.metaKey ? "toggle" : "only";
      link.act(node.id, "select", key, event.shiftKey ? "range" : plain);
    },
    onDoubleClick(event: MouseEvent) {
      if (opens(node) && !isForControl(event)) link.act(node.id, "open", key);
    },
    onContextMenu(event: MouseEvent) {
      if (!node.events.includes("contextMenu") || isForControl(event)) return;
      event.preventDefault();
      event.stopPropagation();
      link.act(node.id, "itemMenu", key, { clientX: event.clientX, clientY: event.clientY });
    },
  };
}

function opens(node: AppNode): boolean {
  return node.events.includes("rowDoubleClick") || node.events.includes("itemDoubleClick");
}

/** Sends what a key means for the selection and the item in focus. Returns whether it meant anything. */
export function pickByKey(
  event: KeyboardEvent,
  node: AppNode,
  link: AppLink,
  focused: string | undefined,
  selectable: boolean,
): boolean {
  const withCtrl = event.ctrlKey || event.metaKey;
  const letter = event.key.toLowerCase();
  const action = withCtrl
    ? SHORTCUTS[letter]
    : ["delete", "backspace"].includes(letter) && "delete";
  if (event.key === "Enter" && focused !== undefined && opens(node)) {
    link.act(node.id, "open", focused);
  } else if (!selectable) {
    return false;
  } else if (withCtrl && letter === "a") {
    link.act(node.id, "selectAll", true);
  } else if (event.key === " " && focused !== undefined) {
    link.act(node.id, "select", focused, event.shiftKey ? "range" : "toggle");
  } else if (action && node.events.includes(`${action}Action`)) {
    link.act(node.id, "key", action, focused ?? null);
  } else {
    return false;
  }
  event.preventDefault();
  return true;
}

interface TickProps {
  readonly label: string;
  readonly checked: boolean;
  readonly mixed?: boolean;
  readonly disabled?: boolean;
  readonly tabIndex?: number;
  /** Returns the number of the action that it sent. */
  readonly onToggle: (checked: boolean, withShift: boolean) => number;
}

/** A selection's checkbox. It flips at once, and follows the server again when that has answered. */
export function Tick({ label, checked, mixed = false, disabled, tabIndex, onToggle }: TickProps) {
  const link = useLink();
  const [local, setLocal] = useState<{ checked: boolean; seq: number }>();
  const isPending = useSyncExternalStore(
    link.ack.subscribe,
    () => (local?.seq ?? 0) > link.ack.get(),
  );
  return (
    <input
      ref={(box) => {
        if (box) box.indeterminate = mixed;
      }}
      type="checkbox"
      className="app-tick"
      aria-label={label}
      checked={isPending && local ? local.checked : checked}
      disabled={disabled}
      tabIndex={tabIndex}
      onChange={({ target, nativeEvent }) => {
        const withShift = nativeEvent instanceof globalThis.MouseEvent && nativeEvent.shiftKey;
        setLocal({ checked: target.checked, seq: onToggle(target.checked, withShift) });
      }}
    />
  );
}
