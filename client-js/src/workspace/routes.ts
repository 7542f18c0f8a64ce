import { Store } from "../client";

import { BASE_PATH, pathHere } from "../ui/site";

export const HOME = `${BASE_PATH}/`;

export const INSPECTOR_PATH = `${HOME}inspector`;
export const ADMIN_PATH = `${HOME}admin/`;

export const currentPath = new Store(location.pathname);

addEventListener("popstate", () => currentPath.set(location.pathname));

// A proxy may be asked for the sub-path without its last slash.
if (pathHere() === "/") navigate(HOME + location.search + location.hash, { replace: true });

/** Here, as in a link, a path begins with the server's sub-path. */
export function navigate(path: string, { replace = false } = {}): void {
  if (replace || path === location.pathname) {
    history.replaceState(null, "", path);
  } else {
    history.pushState(null, "", path);
  }
  currentPath.set(location.pathname);
}

export function gridPath(id: string): string {
  return `${HOME}grids/${encodeURIComponent(id)}`;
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
  return /^\/drafts\/([\w-]+)\/?$/.exec(path.slice(BASE_PATH.length))?.[1];
}

export function gridIdIn(path: string): string | undefined {
  const id = /^\/grids\/([^/]+)\/?$/.exec(path.slice(BASE_PATH.length))?.[1];
  try {
    return id && decodeURIComponent(id);
  } catch {
    return id;
  }
}
