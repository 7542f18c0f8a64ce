/** The sub-path under which the server is reached, such as `/weft`. Usually it is empty. */
export const BASE_PATH = document.documentElement.dataset.base ?? "";

export const SERVER_URL = location.origin + BASE_PATH;

/** The content security policy allows a style element only if it carries this. */
export const STYLE_NONCE =
  document.querySelector<HTMLMetaElement>('meta[property="csp-nonce"]')?.nonce ?? "";

/** The page's path as the server's routes know it. */
export function pathHere(): string {
  return location.pathname.slice(BASE_PATH.length) || "/";
}
