import { Slot } from "../Node";
import type { ViewProps } from "../view";

function TextNode({ node }: ViewProps<"TextNode">) {
  return node.props.value;
}

export const structureViews = { TextNode, Fragment: Slot, Slot, Items: Slot };
