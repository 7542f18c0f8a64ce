import {
  type CellValue,
  type ColumnInfo,
  type ColumnTotals,
  type ColumnType,
  cellText,
} from "../../../client";

export type Measure = "sum" | "mean" | "min" | "max" | "count";

const FOR_NUMBERS: readonly Measure[] = ["sum", "mean", "min", "max", "count"];
const FOR_DATES: readonly Measure[] = ["min", "max", "count"];
const LABELS = { sum: "Sum", mean: "Mean", min: "Min", max: "Max", count: "Count" };

const large = new Intl.NumberFormat(undefined, { maximumFractionDigits: 2 });
const small = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 5 });

function isNumeric(type: ColumnType): boolean {
  return type === "integer" || type === "number";
}

function isMoment(type: ColumnType): boolean {
  return type === "date" || type === "datetime";
}

export function measuresOf(type: ColumnType): readonly Measure[] {
  if (isNumeric(type)) return FOR_NUMBERS;
  if (isMoment(type)) return FOR_DATES;
  return type === "boolean" ? ["sum", "count"] : ["count"];
}

/** What the footer shows. Without a choice that suits the type, it adds up what can be added. */
export function measureFor(type: ColumnType, chosen: Measure | "none" | undefined) {
  if (chosen === "none") return undefined;
  const offered = measuresOf(type);
  return [chosen, "sum" as const].find((measure) => measure && offered.includes(measure));
}

export function measureLabel(type: ColumnType, measure: Measure): string {
  return type === "boolean" && measure === "sum" ? "Ticked" : LABELS[measure];
}

export function totalText(type: ColumnType, totals: ColumnTotals, measure: Measure): string {
  return totals.shown?.[measure] ?? plainText(type, totals[measure]);
}

function plainText(type: ColumnType, value: CellValue | undefined): string {
  if (value === undefined || value === null) return "–";
  if (typeof value !== "number") return cellText(type, value);
  return (Math.abs(value) < 1000 ? small : large).format(value);
}

function extremes<T extends string | number>(values: readonly T[]) {
  let [min] = values;
  if (min === undefined) return {};
  let max = min;
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

/** Neumaier's sum. What is left of 0.1 + 0.2 - 0.3 is below the terms' precision, and counts as 0. */
function add(numbers: readonly number[]): number {
  let sum = 0;
  let lost = 0;
  let largest = 0;
  for (const number of numbers) {
    const next = sum + number;
    lost += Math.abs(sum) >= Math.abs(number) ? sum - next + number : number - next + sum;
    sum = next;
    if (!Number.isInteger(number)) largest = Math.max(largest, Math.abs(number));
  }
  return Math.abs(sum + lost) < largest * Number.EPSILON ? 0 : sum + lost;
}

/** As much of the server's totals as `combine` needs, for cells that are loaded. */
export function totalsOf({ id, type }: ColumnInfo, cells: readonly CellValue[]): ColumnTotals {
  const filled = cells.filter((value) => value !== null);
  const numbers = filled.filter((value) => typeof value === "number");
  const totals = { column: id, count: filled.length };
  if (isNumeric(type)) return { ...totals, sum: add(numbers), ...extremes(numbers) };
  return isMoment(type) ? { ...totals, ...extremes(filled.map(String)) } : totals;
}

/** The totals of several columns as one, as label and text: of the numbers, or else of the dates. */
export function combine(columns: readonly ColumnInfo[], totals: ReadonlyMap<string, ColumnTotals>) {
  const where = (test: (type: ColumnType) => boolean) =>
    columns
      .flatMap(({ id, type }) => (test(type) && totals.get(id)) || [])
      .filter(({ count }) => count > 0);
  const countOf = (parts: readonly ColumnTotals[]) => add(parts.map(({ count }) => count));
  const numeric = where(isNumeric);
  const moments = where(isMoment);
  let all: Partial<Record<Measure, CellValue>>;

  if (numeric.length > 0) {
    const sum = add(numeric.map((part) => part.sum ?? 0));
    const ends = numeric.flatMap(({ min, max }) => [Number(min), Number(max)]);
    all = { sum, mean: sum / countOf(numeric), ...extremes(ends) };
  } else {
    all = extremes(moments.flatMap(({ min, max }) => [String(min), String(max)]));
  }
  all.count = countOf(where(() => true));
  return FOR_NUMBERS.filter((measure) => measure in all).map((measure) => ({
    label: LABELS[measure],
    text: plainText("datetime", all[measure]),
  }));
}
