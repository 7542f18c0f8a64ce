/** How the user's browser writes what a text alone may leave open. */
import type { DateOrder, DecimalMark } from "../client";

/** Nothing where the year comes first, since 04/07/2026 is then foreign and could be either. */
export function localDateOrder(locale?: string): DateOrder | undefined {
  const [first] = new Intl.DateTimeFormat(locale).formatToParts(0);
  if (first?.type === "day") return "dmy";
  return first?.type === "month" ? "mdy" : undefined;
}

export function localDecimalMark(locale?: string): DecimalMark {
  return new Intl.NumberFormat(locale).format(0.5).includes(",") ? "comma" : "point";
}

/** The wall clock, as a date and time is written in a cell. */
export function localNow(): string {
  const now = new Date();
  const shifted = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace("T", " ");
}
