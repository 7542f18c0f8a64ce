import {
  cellText,
  type Dropdown,
  isProvisional,
  type LiveGrid,
  problemOf,
  until,
} from "../../client";
import type { Choice, ColumnEditor, EditorFor } from "../../grid/editors/column-editor";

const MAX_CHOICES = 200;
const SETTLE_MILLIS = 2000;
/** Keys wait while a choice is looked up. After this long, the choices seen so far will do. */
const ANSWER_MILLIS = 6000;
const LATE = Symbol("late");

/** Gives the columns that have an enum its choices, which the server searches and orders. */
export function enumEditors(
  grid: LiveGrid,
  columns: readonly string[],
  isOnline: () => boolean,
): EditorFor {
  const editors = new Map(columns.map((id) => [id, new EnumEditor(grid, id, isOnline)]));
  return ({ id }) => editors.get(id);
}

class EnumEditor implements ColumnEditor {
  readonly #grid: LiveGrid;
  readonly #column: string;
  readonly #isOnline: () => boolean;
  /** Every choice that the server has offered in this column, by its value's text. */
  readonly #seen = new Map<string, Dropdown["choices"][number]>();
  #emptyLabel: string | undefined;

  constructor(grid: LiveGrid, column: string, isOnline: () => boolean) {
    this.#grid = grid;
    this.#column = column;
    this.#isOnline = isOnline;
  }

  async find(rowId: number | undefined, search: string) {
    if (!this.#isOnline()) return this.#recall(search);
    const late = new Promise<typeof LATE>((resolve) => setTimeout(resolve, ANSWER_MILLIS, LATE));
    try {
      const dropdown = await Promise.race([this.#ask(rowId, search), late]);
      if (dropdown !== LATE) return dropdown && choicesOf(dropdown, search);
    } catch (error) {
      if (problemOf(error).code !== "unavailable") throw error;
    }
    return this.#recall(search);
  }

  async #ask(rowId: number | undefined, search: string): Promise<Dropdown | undefined> {
    // The choices may depend on a cell that the user has only just filled in.
    await until(this.#grid.state, ({ settled }) => settled, SETTLE_MILLIS);
    const id = rowId === undefined ? undefined : this.#grid.realId(rowId);
    const { dropdown } = await this.#grid.read({
      type: "dropdown",
      row: id === undefined || isProvisional(id) ? undefined : id,
      column: this.#column,
      search,
      limit: MAX_CHOICES,
    });
    if (!dropdown) return undefined;
    for (const choice of dropdown.choices) this.#seen.set(cellText("text", choice.value), choice);
    this.#emptyLabel = dropdown.emptyLabel;
    return dropdown;
  }

  #recall(search: string): Choice[] {
    const wanted = search.toLowerCase();
    const found = [...this.#seen]
      .filter(([text, { label }]) =>
        [text, label].some((one) => one.toLowerCase().includes(wanted)),
      )
      .map(([, choice]) => choice);
    const choices = found.slice(0, MAX_CHOICES);
    return choicesOf({ choices, total: found.length, emptyLabel: this.#emptyLabel }, search);
  }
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
