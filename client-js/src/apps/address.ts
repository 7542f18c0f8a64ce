import { Store } from "../client/store";
import { BASE_PATH, pathHere } from "../ui/site";
import { scrollToAddress } from "./bookmarks";
import { mayLeave } from "./forms/moves";

const [, encodedName = ""] = /^\/apps\/([^/]+)/.exec(pathHere()) ?? [];
const BASE = `${BASE_PATH}/apps/${encodedName}`;
const FOREIGN = /^(https?:|mailto:|tel:|\/\/)/i;

export const APP_NAME = decodeURIComponent(encodedName);

const current = () => (location.pathname.slice(BASE.length) || "/") + location.search;

/** The address within the app, with its query. */
export const address = new Store(current());
addEventListener("popstate", () => {
  const before = new URL(BASE + address.get(), location.href);
  const isOtherPage = APP_NAME !== "" && before.pathname !== location.pathname;
  // The browser has moved already, so the only way to stay is to move back.
  if (isOtherPage && !mayLeave()) history.pushState(null, "", before);
  else address.set(current());
});

/** Where a link or a picture of the app points. Any other scheme is taken for a path. */
export function hrefOf(to: string): string {
  if (FOREIGN.test(to) || to.startsWith("#")) return to;
  if (to.startsWith("?")) return location.pathname + to;
  return `${BASE}/${to.replace(/^\.?\//, "")}`;
}

export function isInApp(to: string): boolean {
  return !FOREIGN.test(to);
}

export function goTo(to: string): void {
  changeAddress(to, false);
  scrollAfterMove(to, false);
}

export function changeAddress(to: string, replace: boolean): void {
  if (!isInApp(to)) {
    location.assign(to);
    return;
  }
  const target = new URL(hrefOf(to), location.href);
  if (replace || target.href === location.href) history.replaceState(null, "", target);
  else history.pushState(null, "", target);
  address.set(current());
}

export function scrollAfterMove(to: string, replace: boolean): void {
  if (isInApp(to) && !replace && !to.startsWith("?")) scrollToAddress();
}

/** Whether a link leads to the address `here`, or, unless `exact`, to one above it. */
export function isShown(to: string, here: string, exact: boolean): boolean {
  if (!isInApp(to) || to.includes("#")) return false;
  const target = new URL(hrefOf(to), location.href);
  const shown = new URL(BASE + here, location.href);
  const folderOf = ({ pathname }: URL) => pathname.replace(/\/*$/, "/");
  const hasQuery = [...target.searchParams].every(
    ([name, value]) => shown.searchParams.get(name) === value,
  );
  const isBelow = !exact && folderOf(shown).startsWith(folderOf(target));
  return hasQuery && (isBelow || folderOf(shown) === folderOf(target));
}

/** Where a picture is. Unlike a link, it may hold its own data. */
export function pictureOf(source: string): string {
  return source.startsWith("data:image/") ? source : hrefOf(source);
}
