import "@fontsource-variable/inter/wght.css";
import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/controls.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { BrowserStore, WeftClient } from "./client";
import { ErrorBoundary } from "./ui/ErrorBoundary";
import { pathHere, SERVER_URL } from "./ui/site";
import { applyTheme } from "./ui/theme";
import { App } from "./workspace/App";
import { ClientContext } from "./workspace/client-context";
import { resumeSession } from "./workspace/session";

function openWorkspace() {
  const client = new WeftClient({ url: SERVER_URL, store: new BrowserStore() });
  resumeSession(client);
  return (
    <ClientContext value={client}>
      <App />
    </ClientContext>
  );
}

/** The components of apps are loaded only where they are used. */
async function openPage() {
  if (!pathHere().startsWith("/apps/")) return openWorkspace();
  if (/^\/apps\/[^/]+\/\.recorded$/.test(pathHere())) {
    return (await import("./apps/recorded-page")).openRecordedPage();
  }
  return (await import("./apps/AppPage")).openApp();
}

applyTheme();

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no #root element.");
openPage().then((content) =>
  createRoot(root).render(
    <StrictMode>
      <ErrorBoundary>{content}</ErrorBoundary>
    </StrictMode>,
  ),
);
