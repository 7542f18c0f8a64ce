import { useEffect, useRef, useState } from "react";
import { isProvisional, type MatchAnswer, problemOf, type ReadMatch, until } from "../../../client";
import { showToast } from "../../../ui/toasts";
import { useStore } from "../../../ui/use-store";
import { type Page, usePage } from "../page-context";
import { useRead } from "../use-read";

const VIEW_MILLIS = 30_000;
const RECOUNT_MILLIS = 600;
/** In a larger view, counting again after every change would keep the server busy. */
const MAX_RECOUNTED_ROWS = 200_000;

function questionOf({ grid, personal }: Page): ReadMatch | undefined {
  const { view, columns } = grid.state.get();
  const text = view.search ?? personal.state.get().highlight;
  return text ? { type: "find", view, text, columns: columns.map(({ id }) => id) } : undefined;
}

/** How many cells match the search, which of them the cursor is on, and the way to the next. */
export function useMatches() {
  const page = usePage();
  const { grid, controller } = page;
  const data = useStore(grid.state);
  const { cursor } = useStore(controller.state);
  const [round, setRound] = useState(0);
  const [visit, setVisit] = useState<{ key: string; answer: MatchAnswer }>();
  const steps = useRef(Promise.resolve());
  const visitedKey = useRef("");
  /** The cursor can be on a match before its row has loaded. */
  const lastRow = useRef<number>(undefined);
  const question = questionOf(page);
  const { answer } = useRead(question, round);
  const isSearching = question !== undefined;

  useEffect(() => {
    if (!isSearching || data.total > MAX_RECOUNTED_ROWS) return undefined;
    const timer = setTimeout(() => setRound((last) => last + 1), RECOUNT_MILLIS);
    return () => clearTimeout(timer);
  }, [isSearching, data]);

  async function go(backwards: boolean) {
    await until(grid.state, ({ nextView }) => !nextView, VIEW_MILLIS);
    const asked = questionOf(page);
    if (!asked) return;
    const key = JSON.stringify(asked);
    const here = controller.state.get().cursor;
    const { rowAt, columns } = grid.state.get();
    // The search starts after `from`, which would pass over a match in the very first cell.
    const isStart = visitedKey.current !== key && here.row === 0 && here.column === 0;
    const row = rowAt(here.row)?.id ?? lastRow.current;
    const column = columns[here.column]?.id;
    const from =
      !isStart && row !== undefined && !isProvisional(row) && column ? { row, column } : undefined;
    const found = await grid.read({ ...asked, from, backwards });
    if (key !== JSON.stringify(questionOf(page))) return;

    visitedKey.current = key;
    lastRow.current = found.match?.row;
    setVisit({ key, answer: found });
    if (!found.match) return;
    const { indexOf, order } = grid.state.get();
    controller.moveTo({
      row: indexOf(found.match.row) ?? order.indexOfPosition(found.match.position),
      column: asked.columns?.indexOf(found.match.column),
    });
  }

  /** Each step starts where the last ended, however fast the key repeats. */
  function step(backwards: boolean) {
    steps.current = steps.current
      .then(() => go(backwards))
      .catch((error) => showToast(problemOf(error).message, "error"));
  }

  const visited = visit?.key === JSON.stringify(question) ? visit?.answer : undefined;
  const match = visited?.match;
  const isOnMatch =
    match?.row === data.rowAt(cursor.row)?.id && match?.column === data.columns[cursor.column]?.id;
  const newest = visited && visited.seq >= (answer?.seq ?? 0) ? visited : answer;
  const isCurrent = isOnMatch && newest?.count === visited?.count;
  return { count: newest?.count, index: isCurrent ? match?.index : undefined, step };
}
