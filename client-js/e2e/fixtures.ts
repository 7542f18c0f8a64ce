import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { Server } from "./server";

export { expect };

export const STOCK = `item,aisle,count,fresh,due
Pears,2,30,true,2026-03-01
Apples,1,12,false,2026-01-15
Quinces,2,7,true,2026-02-10
Figs,1,45,true,2026-04-20
`;

export const test = base.extend({
  sharedServer: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
    async ({}, use) => {
      const server = new Server();
      await use(server);
      await server.remove();
    },
    { scope: "worker" },
  ],

  /** One server for all tests, started again if a test has left it dead. */
  server: async ({ sharedServer }, use) => {
    await sharedServer.start();
    await use(sharedServer);
  },

  /** Opens a grid, or a path, in a browser of its own. Any uncaught error there fails the test. */
  open: async ({ browser, server }, use) => {
    const contexts = [];
    const errors = [];
    await use(async (target, { user = "ann", rights = 4, ...options } = {}) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      const page = await context.newPage();
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) errors.push(message.text());
      });
      const path = target.id ? `/grids/${target.id}` : target;
      await page.goto(server.url + path + (user ? `#token=${server.token(user, rights)}` : ""));
      if (target.id) await expect(page.getByRole("grid")).toBeVisible();
      return page;
    });
    for (const context of contexts) await context.close();
    expect(errors).toEqual([]);
  },
});

export const cell = (page, name) => page.getByRole("gridcell", { name, exact: true });
export const header = (page, name) => page.getByRole("columnheader", { name, exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const saveMark = (page) => page.getByRole("status", { name: "Save state" });
export const firstColumn = (page) => page.locator('[role="gridcell"][aria-colindex="2"]');

/** Types as a person would, for whom a tab is the Tab key. */
export async function typeKeys(page, text) {
  for (const [step, part] of text.split("\t").entries()) {
    if (step > 0) await page.keyboard.press("Tab");
    await page.keyboard.type(part);
  }
}

export async function typeOver(page, name, text) {
  await cell(page, name).click();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

export async function expectAccessible(page) {
  // Otherwise axe opens a second page for each check, and describes every element that passed.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await axe.analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}

export const headers = (page) => page.locator(".grid-column-name .truncate");
export const menuItem = (page, name) => page.getByRole("menuitem", { name, exact: true });

export async function chooseForColumn(page, column, item) {
  await button(page, `Menu of ${column}`).click();
  await menuItem(page, item).click();
}
