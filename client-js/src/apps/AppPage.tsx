import "./app.css";
import { IconMoodSad } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { AppEffect } from "../protocol";
import { Loading, Placeholder } from "../ui/Placeholder";
import { SERVER_URL } from "../ui/site";
import { theme } from "../ui/theme";
import { useStore } from "../ui/use-store";
import { APP_NAME, address, changeAddress } from "./address";
import { Draw } from "./Draw";
import { LinkContext, useLink, useNode } from "./hooks";
import { AppLink, ROOT } from "./link";
import { DrawContext, NodeById } from "./Node";
import { SIZES, sizeIndex } from "./style/screen";
import { visitor } from "./visitor";
import { witnessApp } from "./witnessing";

export const display = () => ({ size: SIZES[sizeIndex.get()] ?? "xl", tone: theme.get() });

/** Connects to the app that the address names, and returns its page. */
export function openApp(): ReactNode {
  const link = new AppLink({
    socketUrl: `${SERVER_URL.replace(/^http/, "ws")}/ws/apps`,
    app: APP_NAME,
    path: address.get,
    display,
    token: visitor.token,
    onToken: visitor.keep,
    onSignedOut: (why) => visitor.signIn(undefined, why),
    onArrival: followScript,
  });
  visitor.changes.subscribe(() => link.restart());
  address.subscribe(() => link.act(ROOT, "navigate", address.get()));
  for (const fact of [sizeIndex, theme]) fact.subscribe(() => link.act(ROOT, "display", display()));
  witnessApp(link);
  link.restart();
  return pageOf(link);
}

/** Moves before the new page shows, so that Back from there always leads to the one before. */
function followScript({ node, name, details }: AppEffect): void {
  if (node !== ROOT) return;
  if (name === "navigate") changeAddress(String(details.to), details.replace === true);
  if (name === "travel") history.go(Number(details.steps));
}

export function pageOf(link: AppLink): ReactNode {
  return (
    <LinkContext value={link}>
      <DrawContext value={Draw}>
        <AppPage />
      </DrawContext>
    </LinkContext>
  );
}

function AppPage() {
  const link = useLink();
  const failure = useStore(link.failure);
  const generation = useStore(link.generation);
  const root = useNode(ROOT);
  if (failure) {
    return (
      <main className="app-notice">
        <Placeholder icon={IconMoodSad} title="This app cannot be shown">
          <p>{failure.message}</p>
        </Placeholder>
      </main>
    );
  }
  return root ? <NodeById key={generation} id={ROOT} /> : <Loading>Opening the app…</Loading>;
}
