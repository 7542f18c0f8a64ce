import type { DOMAttributes, FocusEvent, KeyboardEvent, MouseEvent, SyntheticEvent } from "react";
import type { JsonObject } from "../protocol";
import type { AppLink } from "./link";
import type { AnyNode } from "./view";

type Listeners = Omit<DOMAttributes<HTMLElement>, "children">;

function modifiersOf({ altKey, ctrlKey, metaKey, shiftKey }: MouseEvent | KeyboardEvent) {
  return { altKey, ctrlKey, metaKey, shiftKey };
}

/** React also brings the events of a dialog or a menu to the tags that it was written in. */
function isInside({ currentTarget, target }: SyntheticEvent): boolean {
  return target instanceof Node && currentTarget.contains(target);
}

/** Listeners for those events of the pointer, the keys and the focus that the node handles. */
export function listenersOf(node: AnyNode, link: AppLink): Listeners {
  const raise = (name: string, ...details: JsonObject[]) => link.act(node.id, name, ...details);
  const pointer = (name: string) => (event: MouseEvent) => {
    if (!isInside(event)) return;
    // Of a button in a card, only the button is meant.
    event.stopPropagation();
    if (name === "contextMenu") event.preventDefault();
    raise(name, { ...modifiersOf(event), clientX: event.clientX, clientY: event.clientY });
  };
  const focus = (name: string) => (event: FocusEvent) => {
    if (isInside(event) && !event.currentTarget.contains(event.relatedTarget)) raise(name);
  };
  const all: Record<string, Listeners> = {
    click: { onClick: pointer("click") },
    doubleClick: { onDoubleClick: pointer("doubleClick") },
    contextMenu: { onContextMenu: pointer("contextMenu") },
    mouseEnter: { onMouseEnter: () => raise("mouseEnter") },
    mouseLeave: { onMouseLeave: () => raise("mouseLeave") },
    gotFocus: { onFocus: focus("gotFocus") },
    lostFocus: { onBlur: focus("lostFocus") },
    keyDown: {
      onKeyDown: (event) => raise("keyDown", { ...modifiersOf(event), key: event.key }),
    },
  };
  return Object.assign({}, ...node.events.map((name) => all[name]));
}
