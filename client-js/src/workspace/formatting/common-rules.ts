import { type ColumnType, type JsonRule, type JsonValue, parseCell } from "../../client";

export interface CommonFormat {
  readonly label: string;
  readonly sample: string;
  readonly formatter: NonNullable<JsonRule["formatter"]>;
}

const NUMBERS: readonly CommonFormat[] = [
  { label: "Dollars", sample: "$9,876.50", formatter: { preset: "USD" } },
  { label: "Euros", sample: "9 876,50 €", formatter: { preset: "EUR" } },
  { label: "Percent", sample: "12.5%", formatter: { preset: "percentage" } },
  {
    label: "Two decimals",
    sample: "9,876.50",
    formatter: { type: "number", precision: 2, thousands_sep: "," },
  },
  { label: "No decimals", sample: "9,877", formatter: { type: "number", thousands_sep: "," } },
];
const DATES: readonly CommonFormat[] = [
  { label: "Day first", sample: "14/03/2026", formatter: { preset: "short_date" } },
  { label: "Month first", sample: "03/14/2026", formatter: { type: "date", format: "%m/%d/%Y" } },
  { label: "Year first", sample: "2026-03-14", formatter: { preset: "iso_date" } },
  { label: "In words", sample: "14 March 2026", formatter: { type: "date", format: "%-d %B %Y" } },
];
const WITH_TIME: CommonFormat = {
  label: "With the time",
  sample: "14 Mar 2026, 15:09",
  formatter: { type: "date", format: "%-d %b %Y, %H:%M" },
};
const TEXTS: readonly CommonFormat[] = [
  {
    label: "Upper case",
    sample: "SAIL CLOTH",
    formatter: { type: "text", transform: "uppercase" },
  },
  {
    label: "Lower case",
    sample: "sail cloth",
    formatter: { type: "text", transform: "lowercase" },
  },
  {
    label: "Capitalised",
    sample: "Sail Cloth",
    formatter: { type: "text", transform: "capitalize" },
  },
];

export const COMMON_FORMATS: Record<ColumnType, readonly CommonFormat[]> = {
  integer: NUMBERS,
  number: NUMBERS,
  date: DATES,
  datetime: [...DATES, WITH_TIME],
  boolean: [{ label: "Yes or no", sample: "Yes", formatter: { preset: "yes_no" } }],
  text: TEXTS,
  choice: TEXTS,
  list: [],
};

type Tests = readonly (readonly [operator: string, label: string])[];

const EMPTINESS: Tests = [
  ["isempty", "is empty"],
  ["isnotempty", "is not empty"],
];
const EQUALITY: Tests = [
  ["==", "is"],
  ["!=", "is not"],
];
const NUMBER_TESTS: Tests = [
  [">", "is above"],
  [">=", "is at least"],
  ["<", "is below"],
  ["<=", "is at most"],
  ["between", "is between"],
  ...EQUALITY,
  ...EMPTINESS,
];
const DATE_TESTS: Tests = [
  ["<", "is before"],
  [">", "is after"],
  ["between", "is between"],
  ...EQUALITY,
  ...EMPTINESS,
];
const TEXT_TESTS: Tests = [
  ...EQUALITY,
  ["contains", "contains"],
  ["startswith", "starts with"],
  ["endswith", "ends with"],
  ...EMPTINESS,
];

export const TESTS: Record<ColumnType, Tests> = {
  integer: NUMBER_TESTS,
  number: NUMBER_TESTS,
  date: DATE_TESTS,
  datetime: DATE_TESTS,
  boolean: [["True", "is ticked"], ["False", "is not ticked"], ...EMPTINESS],
  text: TEXT_TESTS,
  choice: TEXT_TESTS,
  list: TEXT_TESTS,
};

/** How many values a test compares with. */
export function arityOf(test: string): number {
  if (test === "between") return 2;
  return ["True", "False", "isempty", "isnotempty"].includes(test) ? 0 : 1;
}

type Reading = { readonly condition: JsonRule["condition"] } | { readonly error: string };

export function conditionOf(type: ColumnType, test: string, texts: readonly string[]): Reading {
  if (test === "True" || test === "False") {
    return { condition: { operator: "==", value: test === "True" } };
  }
  const readAs: Partial<Record<ColumnType, ColumnType>> = { integer: "number", list: "text" };
  const values: JsonValue[] = [];
  for (const text of texts.slice(0, arityOf(test))) {
    const parsed = parseCell(readAs[type] ?? type, text);
    if ("error" in parsed) return parsed;
    if (parsed.value === null) return { error: "Type a value to compare with." };
    values.push(parsed.value);
  }
  const value = test === "between" ? values : values[0];
  return { condition: value === undefined ? { operator: test } : { operator: test, value } };
}
