import { Store } from "../client";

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

export function gridIdIn(path: string): string | undefined {
  const id = /^\/grids\/([^/]+)\/?$/.exec(path)?.[1];
  try {
    return id && decodeURIComponent(id);
  } catch {
    return id;
  }
}
