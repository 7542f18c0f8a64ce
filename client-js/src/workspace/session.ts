import type { WeftClient } from "../client";
import { recall, remember } from "../ui/storage";

/** Signs in from `#token=…`, now and whenever one is pasted, or else as the last time. */
export function resumeSession(client: WeftClient): void {
  const token = takeTokenFromAddress() ?? recall("token", "sessionStorage") ?? recall("token");
  if (token) signIn(client, token);

  addEventListener("hashchange", () => {
    const pasted = takeTokenFromAddress();
    if (pasted) signIn(client, pasted);
  });
}

/** A new tab starts with the latest token, and an open tab keeps its own through a reload. */
export function signIn(client: WeftClient, token: string): void {
  remember("token", token, "sessionStorage");
  const stop = client.connection.subscribe(() => {
    const { status } = client.connection.get();
    // A stale link must not replace the token that other tabs start with.
    if (status === "online") remember("token", recall("token", "sessionStorage"));
    if (status === "signedOut") remember("token", undefined, "sessionStorage");
    if (status === "online" || status === "signedOut") stop();
  });
  client.connect(token);
}

export function signOut(client: WeftClient): void {
  remember("token", undefined, "sessionStorage");
  remember("token", undefined);
  client.disconnect();
}

/** The token in a sign-in link, or the text itself if it is not a link. */
export function tokenIn(text: string): string {
  return /[#&]token=([^&\s]+)/.exec(text)?.[1] ?? text.trim();
}

export function takeTokenFromAddress(): string | undefined {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const token = fragment.get("token");
  if (token === null) return undefined;
  fragment.delete("token");
  const address = new URL(location.href);
  address.hash = fragment.toString();
  history.replaceState(history.state, "", address);
  return token || undefined;
}
