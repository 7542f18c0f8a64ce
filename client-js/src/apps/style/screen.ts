import { useMemo, useSyncExternalStore } from "react";
import { Store } from "../../client/store";
import type { AppNode, Json } from "../../protocol";

export const SIZES = ["xs", "sm", "md", "lg", "xl", "xxl"];
const QUERIES = [576, 768, 992, 1200, 1400].map((width) => matchMedia(`(width >= ${width}px)`));
const SUFFIXED = /^(\w+)-(xs|sm|md|lg|xl|xxl)(--\w+)?$/;

const measure = () => QUERIES.filter((query) => query.matches).length;

/** The position in `SIZES` of the window's width. */
export const sizeIndex = new Store(measure());
for (const query of QUERIES) query.addEventListener("change", () => sizeIndex.set(measure()));

const neverChanges = () => () => {};

/** The node as it is at the window's width: `gap-md` takes the place of `gap` from md up. */
export function useResponsive(node: AppNode): AppNode {
  const responds =
    node.type !== "Theme" && Object.keys(node.props).some((name) => SUFFIXED.test(name));
  const index = useSyncExternalStore(responds ? sizeIndex.subscribe : neverChanges, () =>
    responds ? sizeIndex.get() : -1,
  );
  return useMemo(() => (index < 0 ? node : atSize(node, index)), [node, index]);
}

function atSize(node: AppNode, index: number): AppNode {
  const props: Record<string, Json | undefined> = { ...node.props };
  for (const size of SIZES.slice(0, index + 1)) {
    for (const [name, value] of Object.entries(node.props)) {
      const [, plain, from, state = ""] = SUFFIXED.exec(name) ?? [];
      // The server knows the kind of `wrapContent`, but not that of `wrapContent-md`.
      if (from === size) props[plain + state] = value === "false" ? false : value;
    }
  }
  return { ...node, props };
}
