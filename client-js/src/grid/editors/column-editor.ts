import { createContext } from "react";
import { type CellValue, type ColumnInfo, cellText } from "../../client";

export interface Choice {
  readonly value: CellValue;
  /** What the list shows. Typing it in full also chooses the value. */
  readonly label: string;
}

/** What a column's editor offers under the text, in place of what its type would. */
export interface ColumnEditor {
  /**
   * The choices that match a search, with labels that differ. One whose value is null clears the
   * cell. A new row has no id. Resolves with nothing for a cell that is edited as its type is.
   */
  find(rowId: number | undefined, search: string): Promise<readonly Choice[] | undefined>;
}

/** Gives a column an editor of its own. Without one, the column's type decides. */
export type EditorFor = (column: ColumnInfo) => ColumnEditor | undefined;

export const EditorContext = createContext<EditorFor>(() => undefined);

/** The choice that a typed text means, among those that were found for it. */
export function choiceMeant(text: string, choices: readonly Choice[]): Choice | undefined {
  const typed = text.trim().toLowerCase();
  if (typed === "") return choices.find(({ value }) => value === null);
  return (
    choices.find(({ label }) => label.toLowerCase() === typed) ??
    choices.find(({ value }) => cellText("text", value).toLowerCase() === typed) ??
    (choices.length === 1 ? choices[0] : undefined)
  );
}

const PICKED_TYPES = ["choice", "list"];

/** Whether the column's editor has a list that is worth a button on the cell. */
export function hasPicker(column: ColumnInfo, editorFor: EditorFor): boolean {
  return PICKED_TYPES.includes(column.type) || editorFor(column) !== undefined;
}
