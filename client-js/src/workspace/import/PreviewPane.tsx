import { type ColumnInfo, type ColumnType, cellText, type ImportPreview } from "../../client";
import { COLUMN_TYPES } from "../../grid/column-types";
import { Button } from "../../ui/Button";
import { plural } from "../../ui/format";
import { Select } from "../../ui/inputs";
import { Loading } from "../../ui/Placeholder";
import { choosesTypes, type ImportPlan, takesAllSheets, withType } from "./plan";
import type { PreviewState } from "./use-preview";

/** A wide file shows fewer rows, so that every column can be there. */
const MAX_CELLS = 2000;
const MAX_CELL_CHARACTERS = 200;
const TYPES = Object.entries(COLUMN_TYPES).map(
  ([type, { label }]) => [type as ColumnType, label] as const,
);

interface Props {
  readonly plan: ImportPlan;
  readonly previewing: PreviewState;
  readonly onChange: (plan: ImportPlan) => void;
}

export function PreviewPane({ plan, previewing, onChange }: Props) {
  const { preview, problem, loading, ask } = previewing;
  if (ask) {
    return (
      <div className="import-preview placeholder">
        <p>
          This file is large, and a preview needs all of it. Import it as it is, or send it first to
          see its sheets and columns.
        </p>
        <Button onPress={ask}>Preview</Button>
      </div>
    );
  }
  if (!preview) {
    return problem ? null : (
      <div className="import-preview">
        <Loading>Reading the first rows…</Loading>
      </div>
    );
  }
  // With all sheets, the first warning would be that only this one is read.
  const warnings = problem || takesAllSheets(plan) ? [] : preview.warnings;
  return (
    <>
      <Warnings warnings={warnings} />
      <section
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard.
        tabIndex={0}
        aria-label="Preview"
        aria-busy={loading}
        className="import-preview"
        data-outdated={problem ? true : undefined}
      >
        <PreviewTable plan={plan} preview={preview} onChange={onChange} />
      </section>
      <p className="hint">
        {problem ? "The rows above are from before." : extentOf(plan, preview)}
      </p>
    </>
  );
}

function extentOf(plan: ImportPlan, { complete, rowCount, columns, findings }: ImportPreview) {
  if (takesAllSheets(plan)) {
    return `Each visible sheet that is not empty becomes a grid. This is ${findings.sheet}.`;
  }
  const width = plural(columns.length, "column");
  const size = complete ? `${plural(rowCount, "row")}, ${width}.` : `The file’s start, ${width}.`;
  if (plan.mode === "update") return `${size} Rows that match are updated, and the others added.`;
  return complete || plan.mode === "append" ? size : `${size} Later rows may change a type.`;
}

interface TableProps extends Omit<Props, "previewing"> {
  readonly preview: ImportPreview;
}

function PreviewTable({ plan, preview, onChange }: TableProps) {
  const { columns } = preview;
  const rows = preview.rows.slice(0, Math.ceil(MAX_CELLS / columns.length));
  return (
    <table>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.id} scope="col">
              <p className="truncate">{column.name}</p>
              <TypeField plan={plan} column={column} onChange={onChange} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, position) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: these rows have no ids yet.
          <tr key={position}>
            {columns.map(({ id, type }, index) => (
              <td key={id} className="truncate" data-type={type}>
                {cellText(type, row[index] ?? null).slice(0, MAX_CELL_CHARACTERS)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface TypeProps extends Omit<Props, "previewing"> {
  readonly column: ColumnInfo;
}

function TypeField({ plan, column: { name, type }, onChange }: TypeProps) {
  const { label } = COLUMN_TYPES[type];
  if (!choosesTypes(plan)) return <p className="hint">{label}</p>;
  const chosen = new Map(Object.entries(plan.options.types ?? {})).get(name);
  return (
    <Select<ColumnType | "">
      aria-label={`Type of ${name}`}
      value={chosen ?? ""}
      options={[["", chosen ? "Detect" : `${label} (detected)`], ...TYPES]}
      onChange={(next) => onChange(withType(plan, name, next || undefined))}
    />
  );
}

export function Warnings({ warnings }: { readonly warnings: readonly string[] }) {
  if (warnings.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard.
    <ul tabIndex={0} aria-label="Warnings" className="callout warning import-warnings">
      {[...new Set(warnings)].map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}
