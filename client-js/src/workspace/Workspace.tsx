import { IconKeyboard, IconLayoutSidebar, IconSearch } from "@tabler/icons-react";
import { useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { User } from "../client";
import { IconButton } from "../ui/Button";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { useStore } from "../ui/use-store";
import { Dialogs } from "./Dialogs";
import { Desk, DeskContext, useDesk } from "./desk";
import { Importer } from "./import/Importer";
import { Page } from "./Page";
import { currentPath, gridIdIn } from "./routes";
import { Sidebar } from "./Sidebar";
import { SidebarFrame, useSidebar } from "./SidebarFrame";
import { useWorkspaceKeys } from "./shortcuts";
import { PAGE_ID, TabStrip } from "./tabs/TabStrip";
import { useTabs } from "./tabs/use-tabs";

export function Workspace({ user }: { readonly user: User }) {
  const [desk] = useState(() => new Desk(user.id));
  return (
    <DeskContext value={desk}>
      <Layout user={user} />
      <Dialogs />
      <Importer />
    </DeskContext>
  );
}

function Layout({ user }: { readonly user: User }) {
  const path = useStore(currentPath);
  const { dialog } = useDesk();
  const { active, step } = useTabs();
  const sidebar = useSidebar();
  const main = useRef<HTMLElement>(null);
  const find = () => dialog.set({ kind: "find" });
  const shortcuts = () => dialog.set({ kind: "shortcuts" });
  const focusPage = () =>
    focusFirst(main.current, [".grid-area textarea", ".page button", "button"]);

  function switchRegion() {
    if (isFocusInSidebar()) return focusPage();
    flushSync(() => sidebar.setShown(true));
    focusFirst(document, ['.tree-line[tabindex="0"]', ".sidebar button"]);
  }

  function toggleSidebar() {
    if (isFocusInSidebar()) focusPage();
    sidebar.setShown(!sidebar.shown);
  }

  /** Clicking a grid that is open already leads into it, as clicking any other does. */
  function onOpen() {
    if (sidebar.isDrawer) sidebar.setShown(false);
    else if (currentPath.get() === path) focusPage();
  }

  useWorkspaceKeys({
    find,
    shortcuts,
    switchRegion,
    toggleSidebar,
    previousTab: () => step(-1),
    nextTab: () => step(1),
  });

  return (
    <div className="workspace">
      <SidebarFrame state={sidebar}>
        <Sidebar user={user} openGrid={gridIdIn(path)} onOpen={onOpen} />
      </SidebarFrame>
      <main ref={main} className="desk">
        <div className="top-bar">
          <IconButton
            label={sidebar.shown ? "Hide the sidebar" : "Show the sidebar"}
            icon={IconLayoutSidebar}
            onPress={toggleSidebar}
          />
          <TabStrip />
          <span className="spacer" />
          <IconButton label="Find a grid" icon={IconSearch} onPress={find} />
          {!sidebar.isDrawer && (
            <IconButton label="Keyboard shortcuts" icon={IconKeyboard} onPress={shortcuts} />
          )}
        </div>
        <div
          id={PAGE_ID}
          className="page"
          {...(active && { role: "tabpanel", "aria-label": active.name })}
        >
          <ErrorBoundary key={path}>
            <Page path={path} />
          </ErrorBoundary>
        </div>
      </main>
    </div>
  );
}

function isFocusInSidebar(): boolean {
  return Boolean(document.activeElement?.closest(".sidebar"));
}

/** Focuses what the first selector with a match finds. */
function focusFirst(within: ParentNode | null, selectors: readonly string[]): void {
  const matches = selectors.map((selector) => within?.querySelector<HTMLElement>(selector));
  matches.find(Boolean)?.focus();
}
