import { askAuth } from "../account/auth-routes";
import {
  forgetToken,
  keepInBrowser,
  keepInTab,
  keptToken,
  takeFromAddress,
} from "../account/kept-token";
import type { WeftClient } from "../client";
import { showToast } from "../ui/toasts";

/** Signs in from `#token=…`, now and whenever one is pasted, or else as the last time. */
export function resumeSession(client: WeftClient): void {
  const token = keptToken();
  if (token) signIn(client, token);
  addEventListener("hashchange", () => {
    const pasted = takeFromAddress("token");
    if (pasted) signIn(client, pasted);
  });
  client.renewedToken.subscribe(() => {
    const renewed = client.renewedToken.get();
    if (renewed) keepInBrowser(renewed);
  });
}

export function signIn(client: WeftClient, token: string): void {
  keepInTab(token);
  client.connect(token);
  const stop = client.connection.subscribe(() => {
    const { status } = client.connection.get();
    // A stale link must not replace the token that other tabs start with.
    if (status === "online" && client.token) keepInBrowser(client.token);
    if (status === "signedOut") keepInTab(undefined);
    if (status === "online" || status === "signedOut") stop();
  });
}

export function signOut(client: WeftClient): void {
  const { token } = client;
  forgetToken(token);
  client.disconnect();
  askAuth("/sign-out", {}, token).catch(() =>
    showToast("This browser has signed out, but could not tell the server.", "warning"),
  );
}
