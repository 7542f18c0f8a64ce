/** Continues a run of cells, as dragging a spreadsheet's fill handle does. */
import { type CellValue, type ColumnType, cellText } from "../../client";

/** The text at a place, where the seeds are at 0, 1, 2… and places before them are negative. */
export type Series = (place: number) => string;

const DAY_MILLIS = 86_400_000;
/** Fewer than a number holds, so that 0.1, 0.2 goes on with 0.3 and not 0.30000000000000004. */
const SIGNIFICANT_DIGITS = 15;
const NUMBERED = /^(.*\D|)(\d{1,15})$/s;

export interface Seed {
  readonly type: ColumnType;
  readonly value: CellValue;
}

export function repeat(seeds: readonly Seed[]): Series {
  const texts = seeds.map(({ type, value }) => cellText(type, value));
  return (place) => texts[modulo(place, texts.length)] ?? "";
}

/** Whatever is no series is repeated. So is a single number, as in a spreadsheet. */
export function extend(seeds: readonly Seed[]): Series {
  const values = seeds.map(({ value }) => value);
  const all = (type: ColumnType) => seeds.every((seed) => seed.type === type);
  if (values.every((value) => typeof value === "number")) {
    return (values.length > 1 ? numbers(values) : undefined) ?? repeat(seeds);
  }
  if (!values.every((value) => typeof value === "string")) return repeat(seeds);
  if (all("date")) return months(values) ?? moments(values, "date") ?? repeat(seeds);
  if (all("datetime")) return moments(values, "datetime") ?? repeat(seeds);
  return (all("text") ? (names(values) ?? numbered(values)) : undefined) ?? repeat(seeds);
}

function modulo(place: number, length: number): number {
  return ((place % length) + length) % length;
}

/** The line through evenly spaced points. A single point rises by `unit`. */
function line(points: readonly number[], unit: number): ((place: number) => number) | undefined {
  const [first = 0, second = first + unit] = points;
  const step = second - first;
  const at = (place: number) => first + step * place;
  const isEven = points.every(
    (point, place) => Math.abs(point - at(place)) <= Math.abs(step) / 1e6,
  );
  return isEven ? at : undefined;
}

function numbers(values: readonly number[]): Series | undefined {
  const at = line(values, 1);
  if (!at) return undefined;
  if (values.every(Number.isInteger)) return (place) => String(at(place));
  const decimals = Math.max(...values.slice(0, 2).map(decimalsOf));
  return (place) => String(Number(at(place).toFixed(decimals)));
}

function decimalsOf(value: number): number {
  const [digits = "", exponent] = value.toExponential(SIGNIFICANT_DIGITS - 1).split("e");
  const fraction = digits.split(".")[1]?.replace(/0+$/, "") ?? "";
  return Math.max(0, Math.min(100, fraction.length - Number(exponent)));
}

function moments(values: readonly string[], type: "date" | "datetime"): Series | undefined {
  const millis = values.map((value) => Date.parse(type === "date" ? value : `${value}Z`));
  const at = line(millis, DAY_MILLIS);
  const length = type === "date" ? 10 : 23;
  return at && ((place) => (new Date(at(place)).toJSON() ?? "").slice(0, length));
}

/** Dates on one day of the month, or all on its last, go on by months. */
function months(values: readonly string[]): Series | undefined {
  const dates = values.map((value) => new Date(value));
  const atEnd = dates.every((date) => new Date(date.getTime() + DAY_MILLIS).getUTCDate() === 1);
  const day = atEnd ? 31 : (dates[0]?.getUTCDate() ?? 1);
  if (dates.length < 2 || !(atEnd || dates.every((date) => date.getUTCDate() === day))) {
    return undefined;
  }
  const counts = dates.map((date) => (date.getUTCFullYear() - 2000) * 12 + date.getUTCMonth());
  const at = line(counts, 1);
  if (!at) return undefined;
  return (place) => {
    const lastDay = new Date(Date.UTC(2000, at(place) + 1, 0)).getUTCDate();
    const date = new Date(Date.UTC(2000, at(place), Math.min(day, lastDay)));
    return (date.toJSON() ?? "").slice(0, 10);
  };
}

/** "Week 1", "INV-007". */
function numbered(values: readonly string[]): Series | undefined {
  const parts = values.map((value) => NUMBERED.exec(value));
  const [, prefix = "", digits = ""] = parts[0] ?? [];
  const isLoneCode = prefix === "" && values.length === 1;
  if (isLoneCode || !parts.every((part) => part?.[1] === prefix)) return undefined;
  const counts = parts.map((part) => Number(part?.[2]));
  const at = line(counts, 1);
  const width = digits.startsWith("0") ? digits.length : 0;
  return at && ((place) => prefix + String(Math.abs(at(place))).padStart(width, "0"));
}

/** Weekdays and months, in English and in the user's language. */
function names(values: readonly string[]): Series | undefined {
  const list = nameLists().find((candidate) => values.every((value) => candidate.includes(value)));
  if (!list) return undefined;
  const [first = 0, second = first + 1] = values.map((value) => list.indexOf(value));
  const series: Series = (place) =>
    list[modulo(first + (second - first) * place, list.length)] ?? "";
  return values.every((value, place) => series(place) === value) ? series : undefined;
}

let knownNames: string[][] | undefined;

function nameLists(): string[][] {
  knownNames ??= ["en", undefined].flatMap((locale) =>
    (["long", "short"] as const).flatMap((style) => {
      const weekday = new Intl.DateTimeFormat(locale, { weekday: style });
      const month = new Intl.DateTimeFormat(locale, { month: style });
      return [
        Array.from({ length: 7 }, (_, day) => weekday.format(new Date(2024, 0, 1 + day))),
        Array.from({ length: 12 }, (_, step) => month.format(new Date(2024, step, 1))),
      ];
    }),
  );
  return knownNames;
}
