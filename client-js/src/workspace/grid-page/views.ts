import type { View } from "../../client";

/** Whether the view may leave rows out. */
export function isNarrowed({ filter, search }: View): boolean {
  return Boolean(filter || search);
}

/** Whether the view is all rows in the grid's own order. */
export function isPlain(view: View): boolean {
  return !isNarrowed(view) && !view.sort?.length;
}
