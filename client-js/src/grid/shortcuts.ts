/** The grid's keys, as a sheet for people. `keyboard.ts` carries them out. */

export interface Shortcut {
  /** Alternatives, each as keys joined by "+". On a Mac, Cmd works as Ctrl. */
  readonly keys: readonly string[];
  readonly does: string;
}

export interface ShortcutGroup {
  readonly title: string;
  readonly shortcuts: readonly Shortcut[];
}

export const GRID_SHORTCUTS: readonly ShortcutGroup[] = [
  {
    title: "Move",
    shortcuts: [
      { keys: ["Arrows"], does: "Move one cell" },
      { keys: ["Tab", "Shift+Tab"], does: "Next or previous cell" },
      { keys: ["Ctrl+Arrows"], does: "Go to the edge of the data" },
      { keys: ["Home", "End"], does: "First or last cell of the row" },
      { keys: ["Ctrl+Home", "Ctrl+End"], does: "First or last cell of the grid" },
      { keys: ["Page Up", "Page Down"], does: "Move one screen" },
      { keys: ["Ctrl+G"], does: "Go to a row" },
      { keys: ["Ctrl+Backspace"], does: "Scroll back to the active cell" },
      { keys: ["Esc"], does: "Let the next Tab leave the grid" },
    ],
  },
  {
    title: "Select",
    shortcuts: [
      { keys: ["Shift+Arrows"], does: "Extend the selection" },
      { keys: ["Ctrl+Shift+Arrows"], does: "Extend it to the edge of the data" },
      { keys: ["Shift+Space"], does: "Select the rows" },
      { keys: ["Ctrl+Space"], does: "Select the columns" },
      { keys: ["Ctrl+A"], does: "Select everything" },
    ],
  },
  {
    title: "Edit",
    shortcuts: [
      { keys: ["Enter", "F2"], does: "Edit the cell; typing replaces it" },
      { keys: ["Enter", "Tab"], does: "Save, and go down or right" },
      { keys: ["Esc"], does: "Cancel the edit" },
      { keys: ["Alt+Enter"], does: "Start a new line in the cell" },
      { keys: ["Ctrl+Enter"], does: "Save to every selected cell" },
      { keys: ["Delete"], does: "Empty the selection" },
      { keys: ["Space"], does: "Flip checkboxes" },
      { keys: ["Ctrl+;", "Ctrl+Shift+;"], does: "Type today's date, or the date and time" },
      { keys: ["Ctrl+D", "Ctrl+R"], does: "Fill down or right" },
      { keys: ["Ctrl+C", "Ctrl+X", "Ctrl+V"], does: "Copy, cut, paste" },
      { keys: ["Ctrl+Z", "Ctrl+Y"], does: "Undo, redo" },
    ],
  },
  {
    title: "Columns and search",
    shortcuts: [
      { keys: ["Alt+Up"], does: "Open the column's menu" },
      { keys: ["F3", "Shift+F3"], does: "Next or previous match" },
    ],
  },
  {
    title: "Rows",
    shortcuts: [
      { keys: ["Ctrl+Plus"], does: "Insert rows above the selected rows" },
      { keys: ["Ctrl+Minus"], does: "Delete the selected rows" },
      { keys: ["Ctrl+Shift+D"], does: "Duplicate rows" },
      { keys: ["Ctrl+Alt+Up", "Ctrl+Alt+Down"], does: "Move rows" },
      { keys: ["Alt+Down", "Alt+Shift+Down"], does: "Sort by this column, or add it to the sort" },
      { keys: ["Shift+F10"], does: "Open the cell's menu" },
    ],
  },
];
