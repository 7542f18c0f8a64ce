import type { ComponentType } from "react";
import type { AppNode } from "../protocol";
import { Behaviours } from "./behaviours/Behaviours";
import { Containment } from "./Containment";
import { formViews } from "./forms";
import { Mistake } from "./Mistake";
import { Slot } from "./Node";
import { useResponsive } from "./style/screen";
import type { Views } from "./view";
import { actionViews } from "./views/actions";
import { dataViews } from "./views/data";
import { frameViews } from "./views/frame";
import { lookViews } from "./views/look";
import { Root } from "./views/Root";
import { structureViews } from "./views/structure";

/** The type checker holds this to the components that the server declares. */
const VIEWS: Views = {
  Root,
  ...frameViews,
  ...structureViews,
  ...actionViews,
  ...formViews,
  ...dataViews,
  ...lookViews,
};

type AnyView = ComponentType<{ readonly node: AppNode }>;

export function Draw({ node: given }: { readonly node: AppNode }) {
  const node = useResponsive(given);
  if (node.type === "Error") return <Mistake details={node.props} />;
  // The server has read each property as the kind that its view expects.
  const View = (VIEWS as Record<string, unknown>)[node.type] as AnyView | undefined;
  // The app's own components, and the parts of a list, are only their children.
  return (
    <Containment node={node}>
      <Behaviours node={node}>{View ? <View node={node} /> : <Slot node={node} />}</Behaviours>
    </Containment>
  );
}
