import { IconLock, IconMapQuestion } from "@tabler/icons-react";
import { useLayoutEffect } from "react";
import type { JsonObject } from "../../protocol";
import { Button } from "../../ui/Button";
import { Placeholder } from "../../ui/Placeholder";
import { preferTheme } from "../../ui/theme";
import { hasSlot, Slot } from "../Node";
import { useTitle } from "../title";
import type { ViewProps } from "../view";
import { visitor } from "../visitor";
import { useStack } from "./look/containers";
import { AppShell } from "./look/shell";
import { SignIn } from "./signing-in";

function App({ node }: ViewProps<"App">) {
  const { name, defaultTone } = node.props;
  useLayoutEffect(() => preferTheme(defaultTone), [defaultTone]);
  useTitle(name, "app");
  return (
    <AppShell node={node}>
      {node.props.denied ? <Denied node={node} /> : <Slot node={node} />}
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
    <div {...element}>{node.props.denied ? <Denied node={node} /> : <Slot node={node} />}</div>
  );
}

function Denied({ node }: ViewProps<"App" | "Page">) {
  const { needed, connected } = node.props.denied as JsonObject;
  if (hasSlot(node, "instead")) return <Slot node={node} name="instead" />;
  if (!connected) {
    return (
      <Placeholder icon={IconLock} title="Sign in first">
        <SignIn />
      </Placeholder>
    );
  }
  return (
    <Placeholder icon={IconLock} title="You may not see this page">
      <p>{`It needs rights ${needed}. Ask an administrator for them.`}</p>
      <Button onPress={visitor.signOut}>Sign out</Button>
    </Placeholder>
  );
}

function PageMetaTitle({ node }: ViewProps<"PageMetaTitle">) {
  useTitle(node.props.value, "page");
  return null;
}

export const frameViews = { App, Pages, Page, PageMetaTitle, SignIn };
