import { createContext, useContext } from "react";
import { Store } from "../client";
import type { Position } from "../grid/selection";
import type { Item } from "./catalogue/outline";
import { RememberedIds } from "./remembered-ids";

export type OpenDialog =
  | { readonly kind: "newGrid" | "newFolder"; readonly folder: string | undefined }
  | { readonly kind: "rename" | "move"; readonly item: Item }
  | { readonly kind: "trash" | "shortcuts" | "find" };

/** What one user has open. It is apart from the sidebar, which comes and goes. */
export class Desk {
  readonly tabs: RememberedIds;
  readonly expandedFolders: RememberedIds;
  /** By grid id. */
  readonly cursors = new Map<string, Position>();
  readonly dialog = new Store<OpenDialog | undefined>(undefined);

  constructor(user: string) {
    this.tabs = new RememberedIds(`tabs.${user}`);
    this.expandedFolders = new RememberedIds(`folders.${user}`);
  }
}

export const DeskContext = createContext<Desk | undefined>(undefined);

export function useDesk(): Desk {
  const desk = useContext(DeskContext);
  if (!desk) throw new Error("This component needs a DeskContext above it.");
  return desk;
}
