import type { PastRows } from "../protocol";
import type { SessionState } from "./moments";
import { NoAnswer, useAnswer } from "./use-answer";

const ROWS = 25;

/** The rows around a user's cursor as they were, in that user's sort and filter. */
export function PastGrid({
  session,
  state: { millis, view, cell },
}: {
  readonly session: string;
  readonly state: SessionState;
}) {
  const window = { offset: Math.max(0, (cell?.row ?? 0) - Math.ceil(ROWS / 2)), limit: ROWS };
  const { value, problem } = useAnswer<PastRows>(`/api/sessions/${session}/rows`, {
    millis,
    view,
    window,
  });
  if (!value) return <NoAnswer problem={problem} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and keys must reach it.
    <div className="inspector-frame" data-scrolls tabIndex={0}>
      <table className="inspector-table" aria-label={`The grid after event ${value.seq}`}>
        <thead>
          <tr>
            <th className="number">Row</th>
            {value.columns.map(({ id, name }) => (
              <th key={id}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {value.rows.map(({ id, values, display }, step) => (
            <tr key={id}>
              <td className="number muted">{value.offset + step + 1}</td>
              {value.columns.map((column, index) => (
                <td
                  key={column.id}
                  data-marked={
                    (cell?.row === value.offset + step + 1 && cell.name === column.name) ||
                    undefined
                  }
                >
                  {display?.[index]?.text ?? [values[index]].flat().join(", ")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
