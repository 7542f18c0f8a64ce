import { IconSum } from "@tabler/icons-react";
import type { MouseEvent } from "react";
import type { ColumnBox } from "../../../grid/layout";
import { useStore } from "../../../ui/use-store";
import { usePage } from "../page-context";
import { measureFor, measureLabel, totalText } from "./measures";
import { useTotals } from "./use-totals";

/** One total under each column that is drawn. The keyboard gets at them by the column's menu. */
export function TotalsFooter({ boxes }: { readonly boxes: readonly ColumnBox[] }) {
  const { personal, show } = usePage();
  const { measures } = useStore(personal.state);
  const measureOf = ({ info }: ColumnBox) => measureFor(info.type, measures[info.id]);
  const totals = useTotals({ columns: boxes.filter(measureOf).map(({ info }) => info.id) });

  function choose(event: MouseEvent, column: string) {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    show({ kind: "total", column, at: { x: left, y: top } });
  }

  return (
    <>
      <div className="grid-gutter">
        <IconSum aria-hidden size={14} />
      </div>
      {boxes.map((box) => {
        const { info, left, width, frozen } = box;
        const measure = measureOf(box);
        const total = totals?.get(info.id);
        const label = measure ? measureLabel(info.type, measure) : "Total";
        const text = measure && (total ? totalText(info.type, total, measure) : "…");
        const name = text ? `${label} of ${info.name}: ${text}` : `Choose a total for ${info.name}`;
        return (
          <button
            key={info.id}
            type="button"
            tabIndex={-1}
            aria-label={name}
            aria-haspopup="menu"
            title={name}
            className="total-cell"
            data-frozen={frozen}
            data-blank={!measure || undefined}
            style={{ left, width }}
            onClick={(event) => choose(event, info.id)}
          >
            <span className="hint truncate">{label}</span>
            <span className="truncate">{text}</span>
          </button>
        );
      })}
    </>
  );
}
