import { createContext, useContext } from "react";
import type { WeftClient } from "../client";
import { useStore } from "../ui/use-store";

export const ClientContext = createContext<WeftClient | undefined>(undefined);

export function useClient(): WeftClient {
  const client = useContext(ClientContext);
  if (!client) throw new Error("This component needs a ClientContext above it.");
  return client;
}

/** The id of the grid whose page this is, if it is one. */
export const GridIdContext = createContext<string | undefined>(undefined);

/**
 * Whether the user has a level of `Rights`: on a grid's page, on that grid. It hides controls; the
 * server does the enforcing.
 */
export function useMay(level: number): boolean {
  const { user, levels } = useStore(useClient().connection);
  const grid = useContext(GridIdContext);
  return (levels?.[grid ?? ""] ?? user?.rights ?? 0) >= level;
}

/** As `useMay`, for what a grid's page keeps in the catalogue, which takes the user's rights too. */
export function useMayInWorkspace(level: number): boolean {
  const { user } = useStore(useClient().connection);
  return useMay(level) && (user?.rights ?? 0) >= level;
}
