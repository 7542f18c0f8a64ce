import { fitWidth, WIDTH_RANGE } from "../../../../grid/layout";
import type { TableColumn, TableData } from "./table-source";

export type Fit = "fit" | "scale" | "equal";

const TEMPLATE_PIXELS = 160;
const SHARE_PIXELS = 96;
const LENGTH = /^\s*([\d.]*)\s*(px|%|\*|r?em)?\s*$/;

/** What each column's content needs. */
export function naturalWidths(data: TableData): number[] {
  return data.columns.map((column, index) =>
    Math.max(fitWidth(data, column, index), column.custom ? TEMPLATE_PIXELS : 0),
  );
}

function pixelsOf(length: string | undefined, room: number): number | undefined {
  const [, amount, unit = "px"] = LENGTH.exec(length ?? "") ?? [];
  if (!amount || unit === "*") return undefined;
  return Number(amount) * ({ px: 1, "%": room / 100 }[unit] ?? 16);
}

function sharesOf({ width = "" }: TableColumn): number {
  const [, amount, unit] = LENGTH.exec(width) ?? [];
  return unit === "*" ? Number(amount || 1) : 0;
}

interface Wishes {
  readonly natural: readonly number[];
  /** What the user has dragged, by column id. */
  readonly dragged: Readonly<Record<string, number>>;
  /** Overrides the widths in the markup. */
  readonly fit?: Fit;
}

/** Star columns share what the others leave. Without any, those with no width grow to fill the room. */
export function widthsOf(
  columns: readonly TableColumn[],
  room: number,
  { natural, dragged, fit }: Wishes,
): Record<string, number> {
  const hasStars = !fit && columns.some((column) => sharesOf(column) > 0);
  const plans = columns.map((column, index) => {
    const own = natural[index] ?? SHARE_PIXELS;
    const fixed = dragged[column.id] ?? (fit ? undefined : pixelsOf(column.width, room));
    const stars = fit ? Number(fit === "equal") : sharesOf(column);
    const shares = fixed !== undefined ? 0 : stars || (hasStars || fit === "fit" ? 0 : own);
    const least =
      pixelsOf(column.minWidth, room) ?? (stars && shares ? SHARE_PIXELS : shares ? own : 0);
    const most = Math.min(pixelsOf(column.maxWidth, room) ?? WIDTH_RANGE.max, WIDTH_RANGE.max);
    const limit = (width: number) => Math.min(most, Math.max(width, least, WIDTH_RANGE.min));
    return { id: column.id, shares, limit, width: limit(fixed ?? own) };
  });
  // A column that meets a limit keeps it, and the rest share again.
  for (let open = plans.filter(({ shares }) => shares > 0); open.length > 0; ) {
    const taken = plans.reduce((sum, plan) => sum + (open.includes(plan) ? 0 : plan.width), 0);
    const unit = (room - taken) / open.reduce((sum, { shares }) => sum + shares, 0);
    for (const plan of open) plan.width = plan.limit(plan.shares * unit);
    const free = open.filter(({ width, shares }) => width === shares * unit);
    open = free.length === open.length ? [] : free;
  }
  return Object.fromEntries(plans.map(({ id, width }) => [id, Math.floor(width)]));
}
