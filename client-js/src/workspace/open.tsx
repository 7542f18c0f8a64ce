import type { ReactNode } from "react";
import { BrowserStore, WeftClient } from "../client";
import { SERVER_URL } from "../ui/site";
import { App } from "./App";
import { ClientContext } from "./client-context";
import { resumeSession } from "./session";

/** Connects to the server, and returns the workspace's page. */
export function openWorkspace(): ReactNode {
  const client = new WeftClient({ url: SERVER_URL, store: new BrowserStore() });
  resumeSession(client);
  return (
    <ClientContext value={client}>
      <App />
    </ClientContext>
  );
}
