import { useElement } from "../element";
import { Slot } from "../Node";
import type { ViewProps } from "../view";

function Button({ node }: ViewProps<"Button">) {
  return (
    <button type="button" disabled={node.props.enabled === false} {...useElement(node, "button")}>
      {node.props.label ?? <Slot node={node} />}
    </button>
  );
}

export const actionViews = { Button };
