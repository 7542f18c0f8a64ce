import type { ReactNode } from "react";
import type { AppNode } from "../protocol";
import { dismissToast, showToast } from "../ui/toasts";
import { display, pageOf } from "./AppPage";
import { APP_NAME, address } from "./address";
import { AppLink, ROOT } from "./link";

/** What the inspector gives its frame. */
export interface RecordedView {
  readonly nodes: readonly AppNode[];
  readonly toasts: readonly { readonly text: string; readonly isError: boolean }[];
}

/** A page with no session, inside the inspector. It can be scrolled, and nothing else. */
export function openRecordedPage(): ReactNode {
  const link = new AppLink({
    socketUrl: "",
    app: APP_NAME,
    path: address.get,
    display,
    token: () => undefined,
    onToken: () => {},
    onSignedOut: () => {},
  });
  document.body.inert = true;
  addEventListener("message", ({ origin, source, data }: MessageEvent<RecordedView>) => {
    // Tools in the inspector's page, such as a browser's extensions, post to its frames too.
    if (origin !== location.origin || source !== parent || !data?.nodes) return;
    address.set(String(data.nodes.find(({ id }) => id === ROOT)?.props.path ?? "/"));
    link.showRecorded(data.nodes);
    dismissToast();
    for (const { text, isError } of data.toasts) showToast(text, isError ? "error" : "info");
  });
  parent.postMessage("ready", location.origin);
  return pageOf(link);
}
