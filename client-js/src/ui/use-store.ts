import { useSyncExternalStore } from "react";
import type { Readable } from "../client";

export function useStore<T>(store: Readable<T>): T {
  return useSyncExternalStore(store.subscribe, store.get);
}
