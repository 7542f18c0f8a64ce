import "@fontsource-variable/inter/wght.css";
import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/controls.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { BrowserStore, WeftClient } from "./client";
import { ErrorBoundary } from "./ui/ErrorBoundary";
import { applyTheme } from "./ui/theme";
import { App } from "./workspace/App";
import { ClientContext } from "./workspace/client-context";
import { resumeSession } from "./workspace/session";

function openWorkspace() {
  const client = new WeftClient({ url: location.origin, store: new BrowserStore() });
  resumeSession(client);
  return (
    <ClientContext value={client}>
      <App />
    </ClientContext>
  );
}

applyTheme();

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no #root element.");
// The components of apps are loaded only where they are used.
const page = location.pathname.startsWith("/apps/")
  ? import("./apps/AppPage").then(({ openApp }) => openApp())
  : Promise.resolve(openWorkspace());
page.then((content) =>
  createRoot(root).render(
    <StrictMode>
      <ErrorBoundary>{content}</ErrorBoundary>
    </StrictMode>,
  ),
);
