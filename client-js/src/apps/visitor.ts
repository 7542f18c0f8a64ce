import { askAuth } from "../account/auth-routes";
import {
  forgetToken,
  keepInBrowser,
  keepInTab,
  keptToken,
  takeFromAddress,
} from "../account/kept-token";
import { Store } from "../client/store";

let token = keptToken();
keepInTab(token);

/** Who has this page open. The page starts afresh whenever `changes` rises. */
export const visitor = {
  changes: new Store(0),
  /** Why the server turned the last token away. */
  problem: new Store<string | undefined>(undefined),
  token: () => token,

  keep(accepted: string): void {
    token = accepted;
    keepInBrowser(accepted);
  },

  /** The token counts for this tab alone until the server has accepted it. */
  signIn(next: string | undefined, problem?: string): void {
    token = next;
    keepInTab(next);
    visitor.problem.set(problem);
    visitor.changes.set(visitor.changes.get() + 1);
  },

  signOut(): void {
    // If the server is away, the session ends by itself, and this browser has forgotten it anyway.
    if (token) askAuth("/sign-out", {}, token).catch(() => {});
    forgetToken(token);
    visitor.signIn(undefined);
  },
};

addEventListener("hashchange", () => {
  const pasted = takeFromAddress("token");
  if (pasted) visitor.signIn(pasted);
});
