import "@fontsource-variable/inter/wght.css";
import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/controls.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { ErrorBoundary } from "./ui/ErrorBoundary";
import { pathHere } from "./ui/site";
import { applyTheme } from "./ui/theme";

/** The workspace and apps each load only their own code. */
async function openPage() {
  if (!pathHere().startsWith("/apps/")) return (await import("./workspace/open")).openWorkspace();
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
