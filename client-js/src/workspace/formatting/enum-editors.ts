import { cellText, type Dropdown, isProvisional, type LiveGrid, until } from "../../client";
import type { Choice, ColumnEditor, EditorFor } from "../../grid/editors/column-editor";

const MAX_CHOICES = 200;
const SETTLE_MILLIS = 2000;

/** Gives the columns that have an enum its choices, which the server searches and orders. */
export function enumEditors(grid: LiveGrid, columns: readonly string[]): EditorFor {
  function editorOf(column: string): ColumnEditor {
    return {
      async find(rowId, search) {
        // The choices may depend on a cell that the user has only just filled in.
        await until(grid.state, ({ settled }) => settled, SETTLE_MILLIS);
        const id = rowId === undefined ? undefined : grid.realId(rowId);
        const row = id === undefined || isProvisional(id) ? undefined : id;
        const { dropdown } = await grid.read({
          type: "dropdown",
          row,
          column,
          search,
          limit: MAX_CHOICES,
        });
        return dropdown && choicesOf(dropdown, search);
      },
    };
  }
  const editors = new Map(columns.map((column) => [column, editorOf(column)]));
  return ({ id }) => editors.get(id);
}

/** Where labels are alike or missing, the value tells the choices apart. */
export function choicesOf({ choices, emptyLabel }: Dropdown, search: string): Choice[] {
  const labels = choices.map(({ label }) => label);
  const named = choices.map(({ value, label }) => {
    const text = cellText("text", value);
    const alike = label === emptyLabel || labels.indexOf(label) !== labels.lastIndexOf(label);
    return { value, label: label && alike ? `${label} (${text})` : label || text };
  });
  const clears = emptyLabel !== undefined && search === "";
  return clears ? [{ value: null, label: emptyLabel }, ...named] : named;
}
