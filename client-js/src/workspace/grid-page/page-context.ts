import { createContext, useContext } from "react";
import type { LiveGrid, SavedView, Store } from "../../client";
import type { GridController } from "../../grid/controller";
import type { PersonalView } from "./view/personal-view";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The menu or dialog that is open. Columns are named by id, so it follows a colleague's changes. */
export type Overlay =
  | {
      readonly kind: "columnMenu" | "total" | "filter";
      readonly column: string;
      readonly at: Point;
    }
  | { readonly kind: "rename" | "type" | "options" | "width" | "delete"; readonly column: string }
  | { readonly kind: "add"; readonly before?: string }
  | { readonly kind: "saveView" }
  | { readonly kind: "renameView" | "deleteView"; readonly view: SavedView };

/** What the parts of an open grid's page share. It stays the same object. */
export interface Page {
  readonly grid: LiveGrid;
  readonly personal: PersonalView;
  readonly controller: GridController;
  /** Whether the column manager is open. */
  readonly managesColumns: Store<boolean>;
  readonly focusGrid: () => void;
  readonly show: (overlay: Overlay) => void;
}

export const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  const page = useContext(PageContext);
  if (!page) throw new Error("This component needs a PageContext above it.");
  return page;
}

export function below(element: Element): Point {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom };
}
