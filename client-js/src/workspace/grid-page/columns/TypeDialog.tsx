import { useState } from "react";
import {
  type ConversionAnswer,
  type DateOrder,
  type DecimalMark,
  ProblemError,
} from "../../../client";
import { formatCount, plural } from "../../../ui/format";
import { FormDialog } from "../../catalogue/FormDialog";
import { useClient } from "../../client-context";
import { usePage } from "../page-context";
import { useRead } from "../use-read";
import type { ColumnDialogProps } from "./ColumnDialogs";
import { command } from "./column-actions";
import { SelectField, TYPE_OPTIONS } from "./fields";

const DATE_ORDERS = [
  ["", "As the cells suggest"],
  ["dmy", "Day first: 31/12/2026"],
  ["mdy", "Month first: 12/31/2026"],
] as const;
const DECIMAL_MARKS = [
  ["", "As the cells suggest"],
  ["point", "Point: 1,234.5"],
  ["comma", "Comma: 1.234,5"],
] as const;

/** Empties no more cells than it has shown, even if a colleague edits while it is open. */
export function TypeDialog({ column, onClose }: ColumnDialogProps) {
  const client = useClient();
  const page = usePage();
  const [type, setType] = useState(column.type);
  const [dateOrder, setDateOrder] = useState<DateOrder | "">("");
  const [decimalMark, setDecimalMark] = useState<DecimalMark | "">("");
  const [round, setRound] = useState(0);
  const fromText = ["text", "choice", "list"].includes(column.type);
  const readsDates = fromText && (type === "date" || type === "datetime");
  const readsNumbers = fromText && (type === "integer" || type === "number");
  const how = {
    column: column.id,
    dateOrder: (readsDates && dateOrder) || undefined,
    decimalMark: (readsNumbers && decimalMark) || undefined,
  };
  const isSame = type === column.type;
  const { answer, problem, waiting } = useRead(
    isSame ? undefined : { type: "conversion", to: type, ...how },
    round,
  );
  const failing = (!waiting && answer?.failing) || 0;

  async function convert() {
    if (isSame) return;
    try {
      await command(client, page, { op: "changeColumnType", type, maxEmptied: failing, ...how });
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code !== "conflict") throw error;
      setRound(round + 1);
      const message = "More cells would be emptied than were shown. Look again, then confirm.";
      throw new ProblemError({ code: "conflict", message });
    }
  }

  return (
    <FormDialog
      title={`Change the type of ${column.name}`}
      action={failing > 0 ? `Change and empty ${plural(failing, "cell")}` : "Change"}
      onSubmit={convert}
      onClose={onClose}
    >
      <SelectField label="Type" autoFocus value={type} options={TYPE_OPTIONS} onChange={setType} />
      {readsDates && (
        <SelectField
          label="Dates"
          value={dateOrder}
          options={DATE_ORDERS}
          onChange={setDateOrder}
        />
      )}
      {readsNumbers && (
        <SelectField
          label="Decimal mark"
          value={decimalMark}
          options={DECIMAL_MARKS}
          onChange={setDecimalMark}
        />
      )}
      <div role="status">
        {isSame && <p className="muted">Choose a type to see what would become of the cells.</p>}
        {waiting && <p className="muted">Checking the cells…</p>}
        {!waiting && problem && <p className="callout error">{problem.message}</p>}
        {!waiting && answer && <Verdict {...answer} />}
      </div>
      {answer && failing > 0 && <Misfits {...answer} />}
    </FormDialog>
  );
}

function Verdict({ filled, failing }: ConversionAnswer) {
  if (failing === 0) {
    return <p className="muted">{filled > 0 ? "Every cell converts." : "The column is empty."}</p>;
  }
  return (
    <p className="callout warning">
      {formatCount(failing)} of {plural(filled, "filled cell")} would not convert, and would be
      emptied. Undo brings every cell back.
    </p>
  );
}

function Misfits({ examples, failing }: ConversionAnswer) {
  const byText = new Map<string, { reason: string; count: number }>();
  for (const { text, reason } of examples) {
    byText.set(text, { reason, count: (byText.get(text)?.count ?? 0) + 1 });
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it.
    <section tabIndex={0} aria-label="Cells that would not convert" className="misfits">
      <table>
        <thead>
          <tr>
            <th>Cell</th>
            <th>Why not</th>
          </tr>
        </thead>
        <tbody>
          {[...byText].map(([text, { reason, count }]) => (
            <tr key={text}>
              <td>
                <span>{text}</span>
                {count > 1 && <span className="muted"> × {count}</span>}
              </td>
              <td className="muted">{reason}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {failing > examples.length && (
        <p className="hint">and {formatCount(failing - examples.length)} more</p>
      )}
    </section>
  );
}
