import { useEffect, useState } from "react";
import { type Problem, problemOf, type TimelineEntry } from "../../client";
import type { Filters, HistoryApi } from "./history-api";

const PAGE_ENTRIES = 100;
const PAUSE_MILLIS = 80;

interface Loaded {
  readonly filters?: Filters;
  readonly entries: readonly TimelineEntry[];
  readonly more: boolean;
  readonly problem?: Problem;
}

/** The newest entries that pass the filters, up to the event `last`. */
export function useEntries(api: HistoryApi, filters: Filters, last: number) {
  const [loaded, setLoaded] = useState<Loaded>({ entries: [], more: false });

  useEffect(() => {
    let wanted = true;
    api.read({ type: "timeline", ...filters, before: last + 1, limit: PAGE_ENTRIES }).then(
      ({ entries, more }) =>
        wanted && setLoaded((known) => withNewest(known, { filters, entries, more })),
      (error) =>
        wanted && setLoaded({ filters, entries: [], more: false, problem: problemOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [api, filters, last]);

  async function loadOlder() {
    const before = loaded.entries.at(-1)?.seq;
    const continues = (known: Loaded) =>
      known.filters === filters && known.entries.at(-1)?.seq === before;
    try {
      const page = await api.read({ type: "timeline", ...filters, before, limit: PAGE_ENTRIES });
      setLoaded((known) =>
        continues(known)
          ? { filters, entries: [...known.entries, ...page.entries], more: page.more }
          : known,
      );
    } catch (error) {
      setLoaded((known) => ({ ...known, problem: problemOf(error) }));
    }
  }

  return { ...loaded, waiting: loaded.filters !== filters, loadOlder };
}

/** The older entries that were loaded stay, unless there is a gap between them and the new. */
function withNewest(known: Loaded, newest: Loaded): Loaded {
  const oldest = newest.entries.at(-1)?.seq;
  const joint = known.entries.findIndex(({ seq }) => seq === oldest);
  if (known.filters !== newest.filters || joint < 0) return newest;
  const entries = [...newest.entries, ...known.entries.slice(joint + 1)];
  return { filters: known.filters, entries, more: known.more };
}

/** The entry of one event, once the slider has rested on it. */
export function useEntry(api: HistoryApi, seq: number): TimelineEntry | undefined {
  const [entry, setEntry] = useState<TimelineEntry>();

  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(() => {
      api.read({ type: "timeline", after: seq - 1, before: seq + 1 }).then(
        ({ entries }) => wanted && setEntry(entries[0]),
        // The moment itself meets the same problem, and shows it.
        () => undefined,
      );
    }, PAUSE_MILLIS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [api, seq]);

  return entry?.seq === seq ? entry : undefined;
}
