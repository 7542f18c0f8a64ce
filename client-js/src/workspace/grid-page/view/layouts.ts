/** A `ViewLayout` against a grid's columns, which may have changed since it was made. */
import type { ColumnInfo, ViewLayout } from "../../../client";
import { clausesOf, columnsIn, joinClauses, namesIn, renameIn } from "../filter/filter-text";

type Columns = readonly ColumnInfo[];

/** A layout, and by column id the names that its filter was written with. */
export interface NamedLayout {
  readonly layout: ViewLayout;
  readonly names: Readonly<Record<string, string>>;
}

export function withNames(layout: ViewLayout, columns: Columns): NamedLayout {
  const named = columnsIn(layout.filter ?? "", columns);
  return { layout, names: Object.fromEntries(named.map(({ id, name }) => [id, name])) };
}

/** All columns in the user's order. One that the order lacks follows its neighbour in the grid. */
export function inOrder(columns: Columns, order: readonly string[] = []): Columns {
  const ranks = new Map(order.map((id, rank) => [id, rank]));
  let rank = -1;
  const ranked = columns.map((column) => {
    rank = ranks.get(column.id) ?? rank;
    return { column, rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ column }) => column);
}

/** Never none: a colleague may have deleted the only column that was not hidden. */
export function shownColumns(columns: Columns, { order, hidden }: ViewLayout): Columns {
  const ordered = inOrder(columns, order);
  const hiddenIds = new Set(hidden);
  const shown = ordered.filter(({ id }) => !hiddenIds.has(id));
  return shown.length > 0 ? shown : ordered.slice(0, 1);
}

/** To the end without `before`. */
export function moved(ids: readonly string[], id: string, before: string | undefined): string[] {
  if (id === before) return [...ids];
  const rest = ids.filter((other) => other !== id);
  const place = before === undefined ? -1 : rest.indexOf(before);
  return rest.toSpliced(place < 0 ? rest.length : place, 0, id);
}

export function isGridOrder(ids: readonly string[], columns: Columns): boolean {
  return ids.length === columns.length && columns.every(({ id }, index) => id === ids[index]);
}

/** The filter in today's names, without the clauses about the `lost` columns. */
export function mendFilter({ layout: { filter = "" }, names }: NamedLayout, columns: Columns) {
  const today = new Map(columns.map(({ id, name }) => [id, name]));
  const renames = new Map<string, string>();
  const lost: string[] = [];
  for (const [id, name] of Object.entries(names)) {
    const now = today.get(id);
    if (now === undefined) lost.push(name);
    else if (now !== name) renames.set(name, now);
  }
  const holds = (clause: string) => !namesIn(clause).some((name) => lost.includes(name));
  const kept = lost.length > 0 ? joinClauses(clausesOf(filter).filter(holds)) : filter;
  return { filter: renameIn(kept ?? "", renames) || undefined, lost };
}

/** Without what names a deleted column or says nothing, so that equal layouts are written alike. */
export function tidy(layout: ViewLayout, columns: Columns): ViewLayout {
  const ids = columns.map(({ id }) => id);
  const exists = new Set(ids);
  const orNothing = <T>(list: readonly T[]) => (list.length > 0 ? list : undefined);
  const order = inOrder(columns, layout.order).map(({ id }) => id);
  const sort = (layout.sort ?? []).filter(({ column }) => exists.has(column));
  const shown = new Set(shownColumns(columns, layout).map(({ id }) => id));
  const widths = ids.flatMap((id) => {
    const width = layout.widths?.[id];
    return width ? [[id, width] as const] : [];
  });
  return {
    sort: orNothing(sort.map(({ column, desc }) => (desc ? { column, desc } : { column }))),
    filter: layout.filter || undefined,
    search: layout.search || undefined,
    order: isGridOrder(order, columns) ? undefined : order,
    widths: orNothing(widths) && Object.fromEntries(widths),
    hidden: orNothing(ids.filter((id) => !shown.has(id))),
    frozen: Math.min(layout.frozen ?? 0, shown.size) || undefined,
  };
}

export function mended(named: NamedLayout, columns: Columns): ViewLayout {
  return tidy({ ...named.layout, filter: mendFilter(named, columns).filter }, columns);
}

/** Both must be tidy. */
export function sameLayout(a: ViewLayout, b: ViewLayout): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
