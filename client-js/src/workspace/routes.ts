import { Store } from "../client";

export const INSPECTOR_PATH = "/inspector";

export const currentPath = new Store(location.pathname);
addEventListener("popstate", () => currentPath.set(location.pathname));

export function navigate(path: string, { replace = false } = {}): void {
  if (replace || path === location.pathname) {
    history.replaceState(null, "", path);
  } else {
    history.pushState(null, "", path);
  }
  currentPath.set(location.pathname);
}

export function gridPath(id: string): string {
  return `/grids/${encodeURIComponent(id)}`;
}

/** Goes to a grid. The one on show keeps its address, which may name a view. */
export function showGrid(id: string): void {
  if (id === gridIdIn(location.pathname)) return;
  // A cell's editor saves when it loses the focus, but not when it is taken off the page.
  if (document.activeElement instanceof HTMLTextAreaElement) document.activeElement.blur();
  navigate(gridPath(id));
}

/** Any other click on a link is the browser's, which opens a window or a tab for it. */
export function isPlainClick(event: Pick<MouseEvent, "ctrlKey" | "metaKey" | "shiftKey">): boolean {
  return !event.ctrlKey && !event.metaKey && !event.shiftKey;
}

export function draftIdIn(path: string): string | undefined {
  return /^\/drafts\/([\w-]+)\/?$/.exec(path)?.[1];
}

export function gridIdIn(path: string): string | undefined {
  const id = /^\/grids\/([^/]+)\/?$/.exec(path)?.[1];
  try {
    return id && decodeURIComponent(id);
  } catch {
    return id;
  }
}
