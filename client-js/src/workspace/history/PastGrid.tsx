import { IconEqual, IconTable } from "@tabler/icons-react";
import { useEffect, useMemo, useState } from "react";
import type { DifferenceCounts, Sort } from "../../client";
import { ColumnContext } from "../../grid/column-context";
import type { GridController } from "../../grid/controller";
import { Grid } from "../../grid/Grid";
import { fitWidth } from "../../grid/layout";
import { cssOf } from "../../grid/looks/cell-style";
import { plural } from "../../ui/format";
import { Loading, Placeholder } from "../../ui/Placeholder";
import { showToast } from "../../ui/toasts";
import { useStore } from "../../ui/use-store";
import { MARKS } from "./marks";
import type { PastSource } from "./past-source";

const NO_SORT: readonly Sort[] = [];

const explainOrder = () => showToast("The past is shown in its own order, and cannot be sorted.");

interface Props {
  readonly source: PastSource;
  readonly controller: GridController;
  readonly label: string;
}

/** The grid as it was, scrolled to what differs. */
export function PastGrid({ source, controller, label }: Props) {
  const data = useStore(source.state);
  const { moment, highlight, total, problem } = data;
  const [widest] = useState<Record<string, number>>({});

  // A changed cell holds two values. Columns only ever grow, so that they don't shake.
  const setup = useMemo(() => {
    const sample = { ...data, rowAt: (index: number) => data.sample[index] };
    data.columns.forEach((column, index) => {
      widest[column.id] = Math.max(widest[column.id] ?? 0, fitWidth(sample, column, index));
    });
    return { widths: { ...widest }, frozen: 1, filtered: [] };
  }, [data, widest]);

  useEffect(() => {
    if (highlight) controller.reveal(highlight);
  }, [controller, highlight]);

  return (
    <div className="grid-area">
      {!moment && !problem && <Loading>Going back…</Loading>}
      {moment && (
        <ColumnContext value={setup}>
          <Grid
            controller={controller}
            label={label}
            readOnly
            sort={NO_SORT}
            onSort={explainOrder}
          />
        </ColumnContext>
      )}
      {moment && total === 0 && (
        <Placeholder
          icon={moment.changedOnly ? IconEqual : IconTable}
          title={moment.changedOnly ? "No rows differ" : "Nothing was here yet"}
        />
      )}
    </div>
  );
}

/** Counts the differences, each in the look that it has in the grid. */
export function Legend({ counts }: { readonly counts: DifferenceCounts }) {
  const items = [
    { difference: "changed", count: counts.cells, noun: "cell" },
    { difference: "added", count: counts.added, noun: "row" },
    { difference: "removed", count: counts.removed, noun: "row" },
    { difference: "moved", count: counts.moved, noun: "row" },
  ] as const;
  const shown = items.filter(({ count }) => count > 0);

  return (
    <span role="status" aria-label="Differences" className="history-legend">
      {shown.map(({ difference, count, noun }) => (
        <span
          key={difference}
          className="mark"
          style={{ ...cssOf(MARKS[difference]), textDecoration: "none" }}
        >
          {plural(count, noun)} {difference}
        </span>
      ))}
      {shown.length === 0 && <span>No rows differ</span>}
      {counts.rules && <span className="mark">The formatting rules differ</span>}
    </span>
  );
}
