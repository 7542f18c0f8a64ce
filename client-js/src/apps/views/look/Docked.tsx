import type { JsonObject } from "../../../protocol";
import { NodeById, Slot } from "../../Node";
import type { AnyNode } from "../../view";

const EDGES = ["top", "bottom", "left", "right"];

/** The children of a stack, held to its edges if any of them has a `dock`. */
export function Docked({ node }: { readonly node: AnyNode }) {
  const docks = node.props.docks as JsonObject | undefined;
  if (!docks) return <Slot node={node} />;
  const children = node.slots.children ?? [];
  const at = (edge: string) =>
    children.filter((id) => docks[id] === edge).map((id) => <NodeById key={id} id={id} />);
  const middle = children.filter((id) => !EDGES.includes(String(docks[id])));
  return (
    <div className="app-column app-docks">
      {at("top")}
      <div className="app-row app-docks">
        {at("left")}
        {middle.map((id) => (
          <div key={id} className={docks[id] === "stretch" ? "app-stretch" : "app-contents"}>
            <NodeById id={id} />
          </div>
        ))}
        <div className="app-contents app-dock-right">{at("right")}</div>
      </div>
      {at("bottom")}
    </div>
  );
}
