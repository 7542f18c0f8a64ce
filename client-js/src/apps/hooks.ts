import {
  createContext,
  useContext,
  useEffect,
  useEffectEvent,
  useMemo,
  useState,
  useSyncExternalStore,
} from "react";
import type { AppNode, Json, JsonObject } from "../protocol";
import { useStore } from "../ui/use-store";
import type { AppLink } from "./link";

export const LinkContext = createContext<AppLink | undefined>(undefined);

export function useLink(): AppLink {
  const link = useContext(LinkContext);
  if (!link) throw new Error("An app's component was drawn outside its page.");
  return link;
}

export function useNode(id: string): AppNode | undefined {
  const link = useLink();
  return useStore(useMemo(() => link.node(id), [link, id]));
}

/** Listens for what the node's controller tells the page to do. */
export function useTold(id: string, name: string, listener: (details: JsonObject) => void): void {
  const link = useLink();
  const hear = useEffectEvent(listener);
  useEffect(
    () =>
      link.onEffect((effect) => {
        if (effect.node === id && effect.name === name) hear(effect.details);
      }),
    [link, id, name],
  );
}

/**
 * A value that the server owns and the user changes. A change shows at once, and stays until the
 * server has answered it, so a late patch never takes back what was typed.
 */
export function useEcho<T extends Json>(
  id: string,
  action: string,
  confirmed: T,
): [T, (value: T) => void] {
  const link = useLink();
  const [local, setLocal] = useState<{ value: T; seq: number }>();
  const isPending = useSyncExternalStore(
    link.ack.subscribe,
    () => local !== undefined && local.seq > link.ack.get(),
  );
  const change = (value: T) => setLocal({ value, seq: link.act(id, action, value) });
  return [isPending && local ? local.value : confirmed, change];
}
