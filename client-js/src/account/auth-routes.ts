import { requestJson } from "../client/http";
import { BASE_PATH, pathHere, SERVER_URL } from "../ui/site";

/** Calls one of the routes under `/api/auth`, which need no connected client. */
export function askAuth<T>(route: string, body?: object, token?: string): Promise<T> {
  const headers: HeadersInit = token ? { Authorization: `Bearer ${token}` } : {};
  return requestJson(`${SERVER_URL}/api/auth${route}`, headers, body);
}

/** Leaves for the provider, and comes back to this page with a token. */
export function goToProvider(): void {
  const query = new URLSearchParams({ to: pathHere() + location.search });
  location.assign(`${SERVER_URL}/auth/sso?${query}`);
}

function takeProviderProblem(): string | undefined {
  const text = /(?:^|; )weft_problem=([^;]+)/.exec(document.cookie)?.[1];
  if (!text) return undefined;
  // biome-ignore lint/suspicious/noDocumentCookie: The Cookie Store API needs HTTPS.
  document.cookie = `weft_problem=; Path=${BASE_PATH}/; Max-Age=0`;
  return decodeURIComponent(text);
}

/** Why the single sign-on that led to this page failed, if it did. */
export const PROVIDER_PROBLEM = takeProviderProblem();
