/** The saved view in the page's address: `/grids/ID?view=VIEW`. */
import { gridIdIn, gridPath } from "../../routes";

/** By grid, so that going to another tab and back stays in the view. */
const lastViews = new Map<string, string | undefined>();

export function viewPath(grid: string, view: string | undefined): string {
  return gridPath(grid) + (view ? `?${new URLSearchParams({ view })}` : "");
}

export function isAtGrid(grid: string): boolean {
  return gridIdIn(location.pathname) === grid;
}

export function viewInAddress(): string | undefined {
  return new URLSearchParams(location.search).get("view") ?? undefined;
}

export function viewToOpen(grid: string): string | undefined {
  return viewInAddress() ?? lastViews.get(grid);
}

export function putInAddress(grid: string, view: string | undefined, how: "push" | "replace") {
  lastViews.set(grid, view);
  if (!isAtGrid(grid) || view === viewInAddress()) return;
  history[how === "push" ? "pushState" : "replaceState"](null, "", viewPath(grid, view));
}
