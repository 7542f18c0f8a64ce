import { useEffect, useState } from "react";
import type { ColumnTotals, TotalsTopic } from "../../../client";
import { useStore } from "../../../ui/use-store";
import { useClient } from "../../client-context";
import { usePage } from "../page-context";

/** Scrolling sideways and dragging a selection change the topic many times a second. */
const PAUSE_MILLIS = 120;

interface Received {
  readonly rowsKey: string;
  readonly totals: ReadonlyMap<string, ColumnTotals>;
}

/** Live totals of the view on screen, by column id. Nothing until those of these rows are here. */
export function useTotals(topic: Omit<TotalsTopic, "type"> | undefined) {
  const client = useClient();
  const { grid } = usePage();
  const { view } = useStore(grid.state);
  const [received, setReceived] = useState<Received>();
  // The order of the rows matters only to a stretch of them.
  const rows = topic?.offset === undefined ? { ...view, sort: undefined } : view;
  const rowsKey = JSON.stringify([rows, topic?.offset, topic?.limit]);
  const target = topic?.columns.length
    ? JSON.stringify({ doc: grid.id, view: rows, topic: { type: "totals", ...topic } })
    : undefined;

  useEffect(() => {
    if (!target) return undefined;
    let stop: (() => void) | undefined;
    const timer = setTimeout(() => {
      stop = client.watch(JSON.parse(target), {
        onUpdate(update) {
          if (update.type !== "totals") return;
          setReceived({ rowsKey, totals: new Map(update.columns.map((one) => [one.column, one])) });
        },
        onProblem: () => setReceived(undefined),
      });
    }, PAUSE_MILLIS);
    return () => {
      clearTimeout(timer);
      stop?.();
    };
  }, [client, target, rowsKey]);

  return target && received?.rowsKey === rowsKey ? received.totals : undefined;
}
