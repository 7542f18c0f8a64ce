// What Weft's generated tests share. They need WEFT_URL, and an administrator's WEFT_TOKEN.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  type Browser,
  type BrowserContext,
  type BrowserContextOptions,
  test as base,
  expect,
  type Locator,
  type Page,
} from "@playwright/test";

export { expect };

const SERVER = (process.env.WEFT_URL ?? "http://127.0.0.1:8080").replace(/\/+$/, "");
const FIRST_PAGE_MILLIS = 60_000;

type Scope = Page | Locator;

/** What a grid shows while it waits for the server. */
const BUSY = '.page [aria-busy="true"]:not(.grid-row), [aria-label="Save state"][data-tone="busy"]';

/** The parts of a start.json that the browsers need. */
interface StartingData {
  app?: string;
  time?: string;
  users: { user: { id: string }; browser: BrowserContextOptions }[];
  grids: { columns: { id: string; name: string }[] }[];
}

/** How a page starts. */
interface Start {
  /** In an app, its address. */
  path?: string;
  /** On a grid, the name of a saved view. */
  view?: string;
  /** On a grid, the sort, filter and columns that the user's browser remembered. */
  layout?: object;
}

interface Opened {
  id: string;
  tokens: Record<string, string>;
  grids: Record<string, string>;
  views: { id: string; name: string }[];
}

interface Stored {
  columns: string[];
  rowCount: number;
  /** By row id. Null is a row that has been deleted. */
  rows: Record<string, Record<string, unknown> | null>;
  /** Columns that differ from run to run. */
  ignoring?: string[];
}

async function call<T>(method: string, path: string, body?: string): Promise<T> {
  const token = process.env.WEFT_TOKEN;
  if (!token) throw new Error("Set WEFT_TOKEN to an administrator's token.");
  const headers = { authorization: `Bearer ${token}` };
  const response = await fetch(SERVER + path, { method, headers, body });
  const answer = await response.text();
  if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${answer}`);
  return JSON.parse(answer);
}

/** Grids and drafts that only this run of this test can see. */
class PrivateCopy {
  readonly errors: string[] = [];
  private readonly contexts = new Map<string, BrowserContext>();
  private readonly browser: Browser;
  private readonly opened: Opened;
  private readonly data: StartingData;
  private readonly home: string;
  private readonly clockShift: number;

  constructor(browser: Browser, opened: Opened, data: StartingData) {
    this.browser = browser;
    this.opened = opened;
    this.data = data;
    const [grid] = Object.values(opened.grids);
    this.home = SERVER + (data.app ? `/apps/${encodeURIComponent(data.app)}` : `/grids/${grid}`);
    this.clockShift = data.time ? Date.parse(data.time) - Date.now() : 0;
  }

  private async contextOf(user: string): Promise<BrowserContext> {
    const known = this.contexts.get(user);
    if (known) return known;
    const actor = this.data.users.find((each) => each.user.id === user);
    if (!actor) throw new Error(`start.json has no user with the id "${user}".`);
    const context = await this.browser.newContext(actor.browser);
    this.contexts.set(user, context);
    await context.addInitScript(shiftClock, this.clockShift);
    return context;
  }

  /** Puts a layout where the grid's page looks for the one that it last had. */
  private async remember(page: Page, token: string, view: string, layout: object): Promise<void> {
    const { sub } = JSON.parse(Buffer.from(token.split(".")[1] ?? "", "base64url").toString());
    const [grid] = Object.values(this.opened.grids);
    const columns = this.data.grids[0]?.columns ?? [];
    const names = Object.fromEntries(columns.map(({ id, name }) => [id, name]));
    await page.addInitScript(({ key, value }) => localStorage.setItem(key, value), {
      key: `weft.view.${JSON.stringify([sub, grid])}.${view}`,
      value: JSON.stringify({ layout, names }),
    });
  }

  /** Opens a page in the user's own browser context. */
  async open(user: string, { path, view, layout }: Start = {}): Promise<Page> {
    const page = await (await this.contextOf(user)).newPage();
    page.on("pageerror", (error) => this.errors.push(error.message));
    const token = this.opened.tokens[user] ?? "";
    const viewId = this.opened.views.find(({ name }) => name === view)?.id;
    if (layout) await this.remember(page, token, viewId ?? "own", layout);
    // Playwright then holds each step back until a sort or an edit has been answered.
    if (!this.data.app) await page.addLocatorHandler(page.locator(BUSY).first(), async () => {});
    const place = this.data.app ? (path ?? "/") : viewId ? `?view=${viewId}` : "";
    await page.goto(`${this.home}${place}#token=${token}`);
    const waiting = page.getByText(/^(Connecting|Opening the (app|grid))…$/);
    const isDrawn = async () =>
      (await page.locator("#root > *").count()) > 0 && (await waiting.count()) === 0;
    await expect.poll(isDrawn, { timeout: FIRST_PAGE_MILLIS }).toBe(true);
    return page;
  }

  async expectPath(page: Page, path: string): Promise<void> {
    await expect(page).toHaveURL((url) => url.href.replace(/#.*/, "") === this.home + path);
  }

  async expectStored(grid: string, { ignoring = [], ...expected }: Stored): Promise<void> {
    const ids = Object.keys(expected.rows);
    const query = JSON.stringify({ grid, rows: ids.map(Number), ignoring });
    const read = async () => {
      const stored = await call<Stored>("POST", `/api/copies/${this.opened.id}/stored`, query);
      const rows = Object.fromEntries(ids.map((id) => [id, stored.rows[id] ?? null]));
      return { ...stored, rows };
    };
    await expect.poll(read, { message: `The data in ${grid}` }).toEqual(expected);
  }

  async remove(): Promise<void> {
    for (const context of this.contexts.values()) await context.close();
    await call("DELETE", `/api/copies/${this.opened.id}`);
  }
}

/** Runs in the browser, so that a calendar opens on the day of the recording. Timers stay real. */
function shiftClock(millis: number): void {
  const RealDate = Date;
  const now = () => RealDate.now() + millis;
  globalThis.Date = new Proxy(RealDate, {
    construct: (real, given, made) => Reflect.construct(real, given.length ? given : [now()], made),
    get: (real, name) => (name === "now" ? now : Reflect.get(real, name)),
  });
}

interface Weft {
  privateCopy(startingData: string): Promise<PrivateCopy>;
}

export const test = base.extend<{ weft: Weft }>({
  weft: async ({ browser }, use) => {
    const copies: PrivateCopy[] = [];
    await use({
      async privateCopy(startingData) {
        const json = readFileSync(file(startingData), "utf8");
        const opened = await call<Opened>("POST", "/api/copies", json);
        const copy = new PrivateCopy(browser, opened, JSON.parse(json));
        copies.push(copy);
        return copy;
      },
    });
    for (const copy of copies) await copy.remove();
    const errors = copies.flatMap((copy) => copy.errors);
    expect(errors, "Uncaught errors in the pages").toEqual([]);
  },
});

/** A file beside the test. */
export function file(path: string): string {
  return join(dirname(test.info().file), path);
}

/** Passwords and sensitive values are not recorded, so they come from the environment. */
export function secret(variable: string): string {
  return process.env[variable] ?? "Stand-in-42!";
}

export function text(page: Page, words: string): Locator {
  return page.getByText(words, { exact: true }).filter({ visible: true }).first();
}

export function heading(page: Page, name: string): Locator {
  return page.getByRole("heading", { name, exact: true }).first();
}

export function toast(page: Page, words: string): Locator {
  return page.getByRole("status").or(page.getByRole("alert")).filter({ hasText: words }).first();
}

export function fileInput(scope: Scope, label: string): Locator {
  const inputs = scope.locator('input[type="file"]');
  return label ? inputs.and(pageOf(scope).getByLabel(label, { exact: true })) : inputs;
}

/** A cell of the page's grid, by the number of its row and the name of its column. */
export function cell(page: Page, row: number, column: string): Locator {
  const header = `//*[@role="columnheader"][@aria-label=${literal(column)}]/@aria-colindex`;
  // The blank row after the last has no roles.
  const place = `*[@aria-colindex = ${header} or not(@role) and @data-column + 2 = ${header}]`;
  return page.locator(`.grid [data-row="${row - 1}"]`).locator(`xpath=${place}`);
}

/** XPath has no escapes. */
function literal(words: string): string {
  const parts = words.split('"').map((part) => `"${part}"`);
  return `concat(${parts.join(`, '"', `)}, "")`;
}

/** Uses the grid's "Go to row", unless the row is in sight. */
export async function goToRow(page: Page, row: number): Promise<void> {
  const editor = page.getByRole("textbox", { name: /, (row \d+|new row)$/ });
  await editor.waitFor({ state: "attached" });
  if (await page.locator(`.grid [data-row="${row - 1}"]`).isVisible()) return;
  const total = Number(await page.locator('.grid [role="grid"]').getAttribute("aria-rowcount")) - 1;
  await editor.press("ControlOrMeta+g");
  const dialog = page.getByRole("dialog", { name: "Go to row" });
  await dialog.getByRole("textbox", { name: "Row number" }).fill(`${Math.min(row, total)}`);
  await dialog.getByRole("button", { name: "Go", exact: true }).click();
  await expect(dialog).toBeHidden();
}

/** Scrolls until a row is drawn, and leaves the cursor where it is. */
export async function scrollToRow(page: Page, row: number): Promise<void> {
  const isDrawn = async () => {
    if (await page.locator(`.grid [data-row="${row - 1}"]`).isVisible()) return true;
    await page.locator(".grid").evaluate((grid, wanted) => {
      const total = Number(grid.querySelector("[aria-rowcount]")?.ariaRowCount) - 1;
      const share = Math.min(1, (wanted - 1) / Math.max(1, total - 1));
      grid.scrollTop = share * (grid.scrollHeight - grid.clientHeight);
    }, row);
    return false;
  };
  await expect.poll(isDrawn, { intervals: [100] }).toBe(true);
}

/** Scrolls sideways until a column is drawn. */
export async function scrollToColumn(page: Page, column: string): Promise<void> {
  const header = page.getByRole("columnheader", { name: column, exact: true });
  const scroller = page.locator(".grid");
  const isDrawn = async () => {
    if ((await header.count()) > 0) return true;
    await scroller.evaluate((grid) => {
      const isAtEnd = grid.scrollLeft + grid.clientWidth >= grid.scrollWidth - 1;
      grid.scrollLeft = isAtEnd ? 0 : grid.scrollLeft + grid.clientWidth;
    });
    return false;
  };
  await expect.poll(isDrawn, { intervals: [100] }).toBe(true);
}

/** What takes a grid's keys, wherever its cursor is. */
export function cursor(page: Page): Locator {
  return page.getByRole("textbox", { name: /, (row \d+|new row)$/ }).and(page.locator(":focus"));
}

export async function drag(page: Page, x: number, y: number, toX: number, toY: number) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(toX, toY, { steps: 5 });
  await page.mouse.up();
}

export async function paste(target: Locator, words: string): Promise<void> {
  await target.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, words);
}

function pageOf(scope: Scope): Page {
  return "page" in scope ? scope.page() : scope;
}
