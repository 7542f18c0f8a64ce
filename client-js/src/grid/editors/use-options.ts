/** The list under the text of a choice, a list, a checkbox or a column with choices of its own. */
import { useEffect, useState } from "react";
import { cellText, parseCell } from "../../client";
import type { GridController } from "../controller";
import type { Draft } from "../drafting";
import type { KeyPress } from "../keyboard";
import { useOwnChoices } from "./use-own-choices";

const MAX_OPTIONS = 50;
const SUGGEST_MILLIS = 120;

export interface Options {
  readonly labels: readonly string[];
  /** Those that the cell has. */
  readonly chosen: readonly string[];
  readonly several: boolean;
  /** The one that Enter picks. With none, Enter saves the text as typed. */
  readonly active: number | undefined;
  pick(label: string): void;
  /** Returns whether the key has done all that it should. */
  takeKey(press: KeyPress): boolean;
}

export function useOptions(grid: GridController, draft: Draft | undefined): Options | undefined {
  const type = draft?.column.type;
  const several = type === "list";
  const { chosen, search } = readDraft(draft, several);
  const own = useOwnChoices(grid, draft, search)?.filter(({ value }) => !several || value !== null);
  const suggests = !own && (several || type === "choice");
  const suggested = useSuggestions(grid, suggests ? draft?.column.id : undefined, search);
  // Tied to the text, so that typing on drops it.
  const [highlight, setHighlight] = useState<{ label?: string; text: string }>();
  if (highlight && highlight.text !== draft?.text) setHighlight(undefined);
  if (!draft || draft.early || !(own || suggests || type === "boolean")) return undefined;

  const known = [...(draft.column.options ?? []), ...suggested, ...(several ? chosen : [])];
  const labels =
    own?.map(({ label }) => label) ??
    [...new Set(suggests ? known : ["true", "false"])]
      .filter((label) => label.toLowerCase().includes(search.toLowerCase()))
      .slice(0, MAX_OPTIONS);
  if (labels.length === 0) return undefined;
  const { text } = draft;
  // An empty cell that may not stay empty starts on the first choice.
  const needsValue =
    own && !several && text === "" && (draft.base ?? null) === null && own[0]?.value !== null;
  const marked = highlight?.label ?? (needsValue ? labels[0] : undefined);
  const place = marked === undefined ? -1 : labels.indexOf(marked);
  const ownChosen = several && own?.filter(({ value }) => chosen.includes(String(value)));

  function put(label: string) {
    const choice = own?.find((one) => one.label === label);
    if (!several)
      return grid.editor.change({ text: label, choice, error: undefined, everywhere: false });
    const picked = String(choice?.value ?? label);
    const items = chosen.includes(picked)
      ? chosen.filter((item) => item !== picked)
      : [...chosen, picked];
    const list = cellText("list", items);
    // The comma makes ready for another item.
    grid.editor.type(list === "" || list.startsWith('["') ? list : `${list}, `);
  }

  return {
    labels,
    chosen: ownChosen ? ownChosen.map(({ label }) => label) : chosen,
    several,
    active: place < 0 ? undefined : place,

    pick(label) {
      put(label);
      if (!several) grid.commit();
    },

    takeKey({ key, shiftKey, ctrlKey, metaKey }) {
      const step = { ArrowDown: 1, ArrowUp: -1 }[key];
      // Someone who has typed a whole value means to leave the cell by the arrow.
      const leaves =
        !draft.movesCaret && place < 0 && (labels.includes(text) || type === "boolean");
      if (step && !leaves && !shiftKey && !ctrlKey && !metaKey) {
        const from = place < 0 && !several ? labels.indexOf(text) : place;
        const next = from < 0 && step < 0 ? -1 : (from + step) % labels.length;
        setHighlight({ label: labels.at(next), text });
        return true;
      }
      const label = labels[place];
      if (label === undefined || (key !== "Enter" && key !== "Tab")) return false;
      put(label);
      return several && key === "Enter";
    },
  };
}

/** What the text has settled, and the part that is still being typed. */
function readDraft(draft: Draft | undefined, several: boolean) {
  const { text = "", openedWith } = draft ?? {};
  const untouched = text === openedWith;
  if (!several) return { chosen: [text], search: untouched ? "" : text.trim() };
  const parsed = parseCell("list", text);
  const value = "value" in parsed ? parsed.value : null;
  const items = value !== null && typeof value === "object" ? value : [];
  if (untouched || /(,\s*|"\])$/.test(text)) return { chosen: items, search: "" };
  return { chosen: items.slice(0, -1), search: items.at(-1) ?? "" };
}

/** The column's values from the source, or without an answer from the rows nearby. */
function useSuggestions(grid: GridController, column: string | undefined, search: string) {
  const [found, setFound] = useState<{ column: string; values: readonly string[] }>();

  useEffect(() => {
    if (column === undefined) return undefined;
    let current = true;
    async function ask(id: string) {
      const values = await grid.source.suggest?.(id, search).catch(() => undefined);
      if (current) setFound({ column: id, values: values ?? nearbyValues(grid, id) });
    }
    const timer = setTimeout(() => void ask(column), search ? SUGGEST_MILLIS : 0);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [grid, column, search]);

  return found && found.column === column ? found.values : [];
}

function nearbyValues({ data, state }: GridController, column: string): string[] {
  const position = data.columns.findIndex(({ id }) => id === column);
  const first = Math.max(0, state.get().cursor.row - MAX_OPTIONS);
  return Array.from({ length: 2 * MAX_OPTIONS }, (_, step) => data.rowAt(first + step))
    .flatMap((row) => row?.values[position] ?? [])
    .map(String);
}
