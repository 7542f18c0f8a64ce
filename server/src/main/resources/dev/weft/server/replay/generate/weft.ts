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

interface Opened {
  id: string;
  tokens: Record<string, string>;
  grids: Record<string, string>;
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
  private readonly home: string;

  constructor(browser: Browser, opened: Opened, app: string | undefined) {
    this.browser = browser;
    this.opened = opened;
    const [grid] = Object.values(opened.grids);
    this.home = SERVER + (app ? `/apps/${encodeURIComponent(app)}` : `/grids/${grid}`);
  }

  /** Opens a page in the user's own browser context. */
  async open(user: string, path: string, options?: BrowserContextOptions): Promise<Page> {
    const context = this.contexts.get(user) ?? (await this.browser.newContext(options));
    this.contexts.set(user, context);
    const page = await context.newPage();
    page.on("pageerror", (error) => this.errors.push(error.message));
    await page.goto(`${this.home}${path}#token=${this.opened.tokens[user]}`);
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
        const copy = new PrivateCopy(browser, opened, JSON.parse(json).app);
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

/** Scrolls sideways until a column is drawn. */
export async function goToColumn(page: Page, column: string): Promise<void> {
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
