import { IconLock, IconMapQuestion } from "@tabler/icons-react";
import { useLayoutEffect } from "react";
import type { Json, JsonObject } from "../../protocol";
import { Placeholder } from "../../ui/Placeholder";
import { preferTheme } from "../../ui/theme";
import { Slot } from "../Node";
import { useTitle } from "../title";
import type { ViewProps } from "../view";
import { useStack } from "./look/containers";
import { AppShell } from "./look/shell";

function App({ node }: ViewProps<"App">) {
  const { name, defaultTone } = node.props;
  useLayoutEffect(() => preferTheme(defaultTone), [defaultTone]);
  useTitle(name, "app");
  return (
    <AppShell node={node}>
      {node.props.denied ? <Denied reason={node.props.denied} /> : <Slot node={node} />}
    </AppShell>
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
  const element = useStack(node, "app-page", "column");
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

function PageMetaTitle({ node }: ViewProps<"PageMetaTitle">) {
  useTitle(node.props.value, "page");
  return null;
}

export const frameViews = { App, Pages, Page, PageMetaTitle };
