import type { DateOrder, DecimalMark, ImportFindings, ImportOptions } from "../../client";
import { Choice, type Choices } from "./Choice";
import { type ImportPlan, takesAllSheets, withOptions } from "./plan";
import type { PreviewState } from "./use-preview";

/** No sheet's name can have a slash. */
const ALL_SHEETS = "/all";

const ENCODINGS: Choices<string> = [
  ["UTF-8", "UTF-8"],
  ["UTF-16LE", "UTF-16 LE"],
  ["UTF-16BE", "UTF-16 BE"],
  ["windows-1252", "Western (Windows-1252)"],
  ["ISO-8859-15", "Western (ISO 8859-15)"],
  ["x-MacRoman", "Western (Mac)"],
  ["IBM850", "Western (DOS)"],
  ["windows-1250", "Central European (Windows-1250)"],
  ["ISO-8859-2", "Central European (ISO 8859-2)"],
  ["windows-1257", "Baltic (Windows-1257)"],
  ["windows-1254", "Turkish (Windows-1254)"],
  ["windows-1253", "Greek (Windows-1253)"],
  ["windows-1251", "Cyrillic (Windows-1251)"],
  ["KOI8-R", "Cyrillic (KOI8-R)"],
  ["windows-1255", "Hebrew (Windows-1255)"],
  ["windows-1256", "Arabic (Windows-1256)"],
  ["x-windows-874", "Thai (Windows-874)"],
  ["windows-1258", "Vietnamese (Windows-1258)"],
  ["windows-31j", "Japanese (Shift JIS)"],
  ["EUC-JP", "Japanese (EUC-JP)"],
  ["GB18030", "Simplified Chinese (GB 18030)"],
  ["Big5", "Traditional Chinese (Big5)"],
  ["x-windows-949", "Korean (Windows-949)"],
];
const SEPARATORS: Choices<string> = [
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  ["|", "Bar"],
  [" ", "Space"],
  [":", "Colon"],
  ["^", "Caret"],
  ["~", "Tilde"],
  ["none", "None"],
];
const HEADER_ROWS: Choices<string> = [
  ["0", "No header"],
  ...Array.from({ length: 100 }, (_, above) => [`${above + 1}`, `Row ${above + 1}`] as const),
];
const DATE_ORDERS: Choices<DateOrder> = [
  ["dmy", "Day first (31/12)"],
  ["mdy", "Month first (12/31)"],
];
const DECIMAL_MARKS: Choices<DecimalMark> = [
  ["point", "Point (1,234.5)"],
  ["comma", "Comma (1.234,5)"],
];

interface Props {
  readonly plan: ImportPlan;
  readonly previewing: PreviewState;
  readonly onChange: (plan: ImportPlan) => void;
}

/** How the file is read. Only what its format has is offered. */
export function OptionFields({ plan, previewing, onChange }: Props) {
  const { options } = plan;
  const findings = previewing.preview?.findings;
  // With no preview, the file is either a large workbook or text that needs these choices.
  const format = findings?.format ?? (previewing.ask ? "xlsx" : "csv");
  const set = (change: ImportOptions) => onChange(withOptions(plan, change));

  function detected(choices: Choices<string>, option: "encoding" | "separator" | "headerRow") {
    const found = findings?.[option];
    if (found === undefined || options[option] !== undefined || previewing.loading) return "Detect";
    const named = ([value, label]: Choices<string>[number]) =>
      value === String(found) || label.toLowerCase() === found;
    return `${choices.find(named)?.[1] ?? found} (detected)`;
  }

  return (
    <div className="import-fields">
      {format === "xlsx" && <SheetField plan={plan} findings={findings} onChange={onChange} />}
      {(format === "csv" || format === "json") && (
        <Choice
          label="Encoding"
          value={options.encoding}
          none={detected(ENCODINGS, "encoding")}
          choices={ENCODINGS}
          onChange={(encoding) => set({ encoding })}
        />
      )}
      {(format === "csv" || format === "json") && (
        <Choice
          label="Separator"
          value={options.separator}
          none={detected(SEPARATORS, "separator")}
          choices={SEPARATORS}
          onChange={(separator) => set({ separator })}
        />
      )}
      {(!findings || findings.headerRow !== undefined) && (
        <Choice
          label="Header"
          value={options.headerRow?.toString()}
          none={detected(HEADER_ROWS, "headerRow")}
          choices={HEADER_ROWS}
          onChange={(row) => set({ headerRow: row === undefined ? undefined : Number(row) })}
        />
      )}
      <Choice
        label="Date order"
        value={options.dateOrder}
        none="Detect"
        wanted={Boolean(findings?.needDateOrder.length)}
        choices={DATE_ORDERS}
        onChange={(dateOrder) => set({ dateOrder })}
      />
      <Choice
        label="Decimal mark"
        value={options.decimalMark}
        none="Detect"
        wanted={Boolean(findings?.needDecimalMark.length)}
        choices={DECIMAL_MARKS}
        onChange={(decimalMark) => set({ decimalMark })}
      />
    </div>
  );
}

interface SheetProps extends Omit<Props, "previewing"> {
  readonly findings: ImportFindings | undefined;
}

function SheetField({ plan, findings, onChange }: SheetProps) {
  const sheets = (findings?.sheets ?? []).map((name) => [name, name] as const);
  const offersAll = plan.mode === "new" && sheets.length !== 1;

  function choose(chosen: string | undefined) {
    const allSheets = chosen === ALL_SHEETS;
    onChange({ ...withOptions(plan, { sheet: allSheets ? undefined : chosen }), allSheets });
  }

  return (
    <Choice
      label="Sheet"
      value={takesAllSheets(plan) ? ALL_SHEETS : (plan.options.sheet ?? findings?.sheet)}
      none={findings ? undefined : "The first"}
      choices={offersAll ? [...sheets, [ALL_SHEETS, "All sheets"]] : sheets}
      onChange={choose}
    />
  );
}
