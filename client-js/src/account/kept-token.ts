/** Where the browser keeps its token. A new tab starts with the latest, an open one with its own. */

import { recall, remember } from "../ui/storage";

export function keptToken(): string | undefined {
  return takeFromAddress("token") ?? recall("token", "sessionStorage") ?? recall("token");
}

export function keepInTab(token: string | undefined): void {
  remember("token", token, "sessionStorage");
}

/** For a token that the server has accepted. A grid's link must not replace a user's sign-in. */
export function keepInBrowser(token: string): void {
  keepInTab(token);
  if (!isOfLink(token)) remember("token", token);
}

export function forgetToken(token: string | undefined): void {
  keepInTab(undefined);
  if (!token || !isOfLink(token)) remember("token", undefined);
}

function isOfLink(token: string): boolean {
  try {
    const claims = (token.split(".")[1] ?? "").replaceAll("-", "+").replaceAll("_", "/");
    return String(JSON.parse(atob(claims)).sub).startsWith("link:");
  } catch {
    return false;
  }
}

/** The token in a sign-in link, or the text itself if it is not a link. */
export function tokenIn(text: string): string {
  return /[#&]token=([^&\s]+)/.exec(text)?.[1] ?? text.trim();
}

/** Reads `#name=…`, and removes it so that it is neither bookmarked nor passed on. */
export function takeFromAddress(name: string): string | undefined {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const value = fragment.get(name);
  if (value === null) return undefined;
  fragment.delete(name);
  const address = new URL(location.href);
  address.hash = fragment.toString();
  history.replaceState(history.state, "", address);
  return value || undefined;
}
