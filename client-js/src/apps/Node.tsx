import { type ComponentType, createContext, memo, useContext } from "react";
import type { AppNode } from "../protocol";
import { useNode } from "./hooks";

/** Draws a node of any type. It is a context because the views themselves draw nodes. */
export const DrawContext = createContext<ComponentType<{ readonly node: AppNode }>>(() => null);

export const NodeById = memo(function NodeById({ id }: { readonly id: string }) {
  const Draw = useContext(DrawContext);
  const node = useNode(id);
  return node ? <Draw node={node} /> : null;
});

/** What a node shows in one of its slots, with no element around it. */
export function Slot({
  node,
  name = "children",
}: {
  readonly node: AppNode;
  readonly name?: string;
}) {
  return node.slots[name]?.map((id) => <NodeById key={id} id={id} />);
}

export function hasSlot(node: AppNode, name = "children"): boolean {
  return (node.slots[name]?.length ?? 0) > 0;
}
