import { useEffect, useEffectEvent } from "react";
import type { ShortcutGroup } from "../grid/shortcuts";

export const WORKSPACE_SHORTCUTS: readonly ShortcutGroup[] = [
  {
    title: "Workspace",
    shortcuts: [
      { keys: ["Ctrl+K"], does: "Find a grid or an open tab" },
      { keys: ["Ctrl+F"], does: "Search in the grid" },
      { keys: ["Alt+Page Up", "Alt+Page Down"], does: "Previous or next tab" },
      { keys: ["F6"], does: "Go to the sidebar, or back" },
      { keys: ["Ctrl+\\"], does: "Hide or show the sidebar" },
      { keys: ["Ctrl+/"], does: "Show these keys" },
    ],
  },
  {
    title: "Sidebar and tabs",
    shortcuts: [
      { keys: ["Arrows"], does: "Move; open or close a folder" },
      { keys: ["Enter"], does: "Open" },
      { keys: ["F2"], does: "Rename a grid or folder" },
      { keys: ["Delete"], does: "Move it to the trash; close a tab" },
      { keys: ["Shift+F10"], does: "Open its menu" },
    ],
  },
];

type Command = "find" | "switchRegion" | "toggleSidebar" | "shortcuts" | "previousTab" | "nextTab";

// Ctrl+B is left alone: whoever presses it for bold must not end up typing into the tree.
const WITH_CONTROL: Record<string, Command> = {
  k: "find",
  "\\": "toggleSidebar",
  "/": "shortcuts",
};
const WITH_ALT: Record<string, Command> = { PageUp: "previousTab", PageDown: "nextTab" };

function commandOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent) {
  const control = ctrlKey || metaKey;
  if (key === "F6") return "switchRegion";
  // Many keyboards need Shift for the slash.
  if (shiftKey && key !== "/") return undefined;
  if (control && !altKey) return WITH_CONTROL[key.toLowerCase()];
  return altKey && !control ? WITH_ALT[key] : undefined;
}

/** Carries out the workspace's keys wherever the focus is, unless a dialog or a menu has it. */
export function useWorkspaceKeys(commands: Record<Command, () => void>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const command = commandOf(event);
    const inOverlay = event.target instanceof Element && event.target.closest('[role="dialog"]');
    if (!command || inOverlay || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    commands[command]();
  });

  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    addEventListener("keydown", listener, true);
    return () => removeEventListener("keydown", listener, true);
  }, []);
}
