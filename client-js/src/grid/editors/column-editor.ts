import { createContext } from "react";
import type { CellValue, ColumnInfo } from "../../client";

export interface Choice {
  readonly value: CellValue;
  /** What the list shows. Typing it in full also chooses the value. */
  readonly label: string;
}

/** What a column's editor offers under the text, in place of what its type would. */
export interface ColumnEditor {
  readonly choices: readonly Choice[];
}

/** Gives a column an editor of its own. Without one, the column's type decides. */
export type EditorFor = (column: ColumnInfo) => ColumnEditor | undefined;

export const EditorContext = createContext<EditorFor>(() => undefined);

const PICKED_TYPES = ["choice", "list", "date", "datetime"];

/** Whether the column's editor has a list or a calendar that is worth a button on the cell. */
export function hasPicker(column: ColumnInfo, editorFor: EditorFor): boolean {
  return PICKED_TYPES.includes(column.type) || editorFor(column) !== undefined;
}
