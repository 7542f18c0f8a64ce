import { IconLock, IconMapQuestion } from "@tabler/icons-react";
import type { Json, JsonObject } from "../../protocol";
import { Placeholder } from "../../ui/Placeholder";
import { useElement } from "../element";
import { Slot } from "../Node";
import type { ViewProps } from "../view";

function App({ node }: ViewProps<"App">) {
  return (
    <main {...useElement(node, "app app-column")}>
      {node.props.denied ? <Denied reason={node.props.denied} /> : <Slot node={node} />}
    </main>
  );
}

function Pages({ node }: ViewProps<"Pages">) {
  return (
    <>
      <Slot node={node} />
      {node.props.missing && <Placeholder icon={IconMapQuestion} title="There is no such page" />}
    </>
  );
}

function Page({ node }: ViewProps<"Page">) {
  const element = useElement(node, "app-page app-column");
  if (!node.props.current) return null;
  return (
    <div {...element}>
      {node.props.denied ? <Denied reason={node.props.denied} /> : <Slot node={node} />}
    </div>
  );
}

function Denied({ reason }: { readonly reason: Json }) {
  const { needed, connected } = reason as JsonObject;
  return (
    <Placeholder icon={IconLock} title={connected ? "You may not see this page" : "Sign in first"}>
      <p>{`It needs rights ${needed}. Ask an administrator for a link that has them.`}</p>
    </Placeholder>
  );
}

export const frameViews = { App, Pages, Page };
