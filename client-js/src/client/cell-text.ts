/** A cell's value as the text that people read and type, and back. */
import { type CellValue, type ColumnType, Limits } from "../protocol";

export type Parsed = { readonly value: CellValue } | { readonly error: string };

const NUMBER = /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
/** No group starts with 0, so that "0,125" is refused and not read as 125. */
const GROUPED_NUMBER = /^[+-]?[1-9]\d{0,2}([, ]\d{3})+(\.\d+)?$/;
const DATE_TIME =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,3}))?)?)?$/;
const TRUE_WORDS = ["true", "t", "yes", "y", "on", "1"];
const FALSE_WORDS = ["false", "f", "no", "n", "off", "0"];

const PARSERS: Record<ColumnType, (text: string) => Parsed> = {
  text: (value) => ({ value }),
  choice: (value) => ({ value }),
  integer: parseInteger,
  number: parseNumber,
  boolean: parseBoolean,
  date: parseDate,
  datetime: parseDateTime,
  list: parseList,
};

/**
 * Reads the plain forms, so that a cell can show its value before the server has read the text. The
 * server's reader has the last word, and knows more forms: 29 Jan 2026, $5, 12%.
 */
export function parseCell(type: ColumnType, typed: string): Parsed {
  if (typed.length > Limits.CELL_CHARACTERS) {
    const limit = Limits.CELL_CHARACTERS.toLocaleString("en");
    return { error: `A cell holds at most ${limit} characters.` };
  }
  // NFKC turns an input method's full-width digits, and no-break spaces, into plain ones.
  const verbatim = type === "text" || type === "choice" || type === "list";
  const text = verbatim ? typed : typed.normalize("NFKC").replace("−", "-").trim();
  return text === "" ? { value: null } : PARSERS[type](text);
}

/** The text that `parseCell` reads back as the same value. */
export function cellText(type: ColumnType, value: CellValue): string {
  if (value === null) return "";
  if (typeof value === "object") return listText(value);
  return type === "datetime" ? String(value).replace("T", " ") : String(value);
}

export function sameValue(a: CellValue, b: CellValue): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function readNumber(text: string): number {
  const plain = GROUPED_NUMBER.test(text) ? text.replace(/[, ]/g, "") : text;
  // Adding zero turns minus zero into zero.
  return NUMBER.test(plain) ? Number(plain) + 0 : Number.NaN;
}

function parseNumber(text: string): Parsed {
  const value = readNumber(text);
  return Number.isFinite(value) ? { value } : { error: "Enter a number, such as 1234.5." };
}

function parseInteger(text: string): Parsed {
  const value = readNumber(text);
  if (Number.isSafeInteger(value)) return { value };
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    return { error: `Enter a whole number within ±${Number.MAX_SAFE_INTEGER}.` };
  }
  return { error: "Enter a whole number, such as 42." };
}

function parseBoolean(text: string): Parsed {
  const word = text.toLowerCase();
  if (TRUE_WORDS.includes(word)) return { value: true };
  if (FALSE_WORDS.includes(word)) return { value: false };
  return { error: "Enter true or false." };
}

function parseDate(text: string): Parsed {
  const moment = readMoment(text);
  if (moment?.endsWith("T00:00:00")) return { value: moment.slice(0, 10) };
  return { error: "Enter a real date as year-month-day, such as 2026-01-29." };
}

function parseDateTime(text: string): Parsed {
  const value = readMoment(text);
  return value ? { value } : { error: "Enter a real date and time, such as 2026-01-29 13:05." };
}

function readMoment(text: string): string | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const two = (group: number) => (match[group] ?? "").padStart(2, "0");
  const millis = (match[7] ?? "").padEnd(3, "0");
  const moment = `${match[1]}-${two(2)}-${two(3)}T${two(4)}:${two(5)}:${two(6)}.${millis}`;
  // Date rolls 30 February over into March, so only a real moment comes back unchanged.
  const isReal = new Date(`${moment}Z`).toJSON() === `${moment}Z`;
  return isReal ? moment.replace(/\.000$/, "") : undefined;
}

/** Items with commas or line breaks between them, or a JSON array of strings. */
function parseList(text: string): Parsed {
  const items = listItems(text);
  return { value: items.length > 0 ? items : null };
}

function listItems(text: string): readonly string[] {
  const split = () => text.split(/[,\n]/).flatMap((item) => item.trim() || []);
  if (!text.startsWith("[")) return split();
  try {
    const items: unknown[] = JSON.parse(text);
    return items.every((item): item is string => typeof item === "string" && item !== "")
      ? items
      : split();
  } catch {
    return split();
  }
}

function listText(items: readonly string[]): string {
  const plain = items.join(", ");
  return sameValue(listItems(plain), items) ? plain : JSON.stringify(items);
}
