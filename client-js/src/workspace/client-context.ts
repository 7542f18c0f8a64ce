import { createContext, useContext } from "react";
import type { WeftClient } from "../client";
import { useStore } from "../ui/use-store";

export const ClientContext = createContext<WeftClient | undefined>(undefined);

export function useClient(): WeftClient {
  const client = useContext(ClientContext);
  if (!client) throw new Error("This component needs a ClientContext above it.");
  return client;
}

/** Whether the user has a level of `Rights`. It hides controls; the server does the enforcing. */
export function useMay(level: number): boolean {
  const { user } = useStore(useClient().connection);
  return (user?.rights ?? 0) >= level;
}
