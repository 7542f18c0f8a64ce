import type { Sort } from "../client";

/**
 * The sort after a click on a column's header: ascending, then descending, then off. With `add`
 * the other columns keep their places.
 */
export function cycleSort(sort: readonly Sort[], column: string, add: boolean): Sort[] {
  const kept = add ? sort : sort.filter((key) => key.column === column);
  const current = kept.find((key) => key.column === column);
  if (!current) return [...kept, { column }];
  if (current.desc) return kept.filter((key) => key !== current);
  return kept.map((key) => (key === current ? { column, desc: true } : key));
}
