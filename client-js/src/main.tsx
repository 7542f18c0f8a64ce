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

const client = new WeftClient({ url: location.origin, store: new BrowserStore() });
applyTheme();
resumeSession(client);

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no #root element.");
createRoot(root).render(
  <StrictMode>
    <ErrorBoundary>
      <ClientContext value={client}>
        <App />
      </ClientContext>
    </ErrorBoundary>
  </StrictMode>,
);
