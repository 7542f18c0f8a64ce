import "./style/layout.css";
import "./style/text.css";
import "./style/buttons.css";
import { useEffect, useRef, useState } from "react";
import { Loading } from "../ui/Placeholder";
import { SERVER_URL } from "../ui/site";
import { recall } from "../ui/storage";
import { theme } from "../ui/theme";
import { showToast } from "../ui/toasts";
import { useStore } from "../ui/use-store";
import { Draw } from "./Draw";
import { LinkContext, useLink, useNode, useTold } from "./hooks";
import { AppLink, ROOT } from "./link";
import { DrawContext, Slot } from "./Node";
import type { AnyNode } from "./view";
import { Questions } from "./views/Root";

interface Props {
  readonly app: string;
  readonly path: string;
}

/** A page of an app inside the workspace, as the user who is signed in there. */
export default function Embedded({ app, path }: Props) {
  const [link, setLink] = useState<AppLink>();
  const latestPath = useRef(path);

  useEffect(() => {
    let isRefused = false;
    const opened: AppLink = new AppLink({
      socketUrl: `${SERVER_URL.replace(/^http/, "ws")}/ws/apps`,
      app,
      path: () => latestPath.current,
      display: () => ({ size: "xs", tone: theme.get() }),
      token: () => (isRefused ? undefined : recall("token", "sessionStorage")),
      // The workspace keeps the token.
      onToken: () => {},
      onSignedOut: () => {
        isRefused = true;
        opened.restart();
      },
    });
    opened.restart();
    setLink(opened);
    return () => opened.close();
  }, [app]);

  useEffect(() => {
    if (latestPath.current === path) return;
    latestPath.current = path;
    link?.act(ROOT, "navigate", path);
  }, [link, path]);

  return (
    link && (
      <LinkContext value={link}>
        <DrawContext value={Draw}>
          <Content />
        </DrawContext>
      </LinkContext>
    )
  );
}

/** The workspace has the title, the frame and the toasts, so only the app's pages are drawn. */
function Content() {
  const failure = useStore(useLink().failure);
  const root = useNode(ROOT);
  const app: AnyNode | undefined = useNode(root?.slots.children?.[0] ?? ROOT);
  useTold(ROOT, "toast", ({ text, tone }) =>
    showToast(String(text), tone === "error" ? tone : "info"),
  );
  if (failure) return <p className="callout error">{failure.message}</p>;
  if (!root || !app) return <Loading>Opening the form…</Loading>;
  return (
    <>
      <Slot node={app} />
      <Questions node={root} />
    </>
  );
}
