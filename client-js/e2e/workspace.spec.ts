import { button, cell, expect, expectAccessible, STOCK, test, typeOver } from "./fixtures";

test("signing in and out, with the token kept out of the address", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const page = await open(`/grids/${grid.id}`, { user: null });
  await button(page, "Use a link or token").click();
  await page.getByLabel("Link or token").fill(server.token("ann", 4, -3600));
  await button(page, "Sign in").click();
  await expect(page.getByRole("alert")).toContainText(/expired/i);
  await expectAccessible(page);

  await page.goto(`${page.url()}#token=${server.token("ann", 4)}`);
  await expect(cell(page, "Pears")).toBeVisible();
  await expect(page).toHaveURL(`${server.url}/grids/${grid.id}`);
  await page.reload();
  await expect(cell(page, "Pears")).toBeVisible();

  await button(page, "Sign out").click();
  await page.reload();
  await expect(page.getByRole("heading", { name: "Sign in to Weft" })).toBeVisible();
});

test("a reader can neither edit nor import", async ({ server, open }) => {
  const page = await open(await server.import(STOCK), { rights: 1 });
  await typeOver(page, "Pears", "Plums");
  await page.keyboard.press("Delete");
  await expect(page.getByText("View only")).toBeVisible();
  await expect(cell(page, "Pears")).toBeVisible();
  await expect(page.getByRole("button", { name: /Add row|Delete row|Import/ })).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("an unknown grid says so and leads back", async ({ open }) => {
  const page = await open("/grids/nowhere");
  await expect(page.getByText("This grid does not exist")).toBeVisible();
  await button(page, "Go to the workspace").click();
  await expect(page.getByRole("grid")).toBeVisible();
});

test("axe finds nothing in either theme, and the choice of theme lasts", async ({ open }) => {
  const page = await open("/", { rights: 16, colorScheme: "dark" });
  await page.getByRole("columnheader").nth(1).click();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expectAccessible(page);

  await button(page, "Use the light theme").click();
  await page.reload();
  await expect(page.getByRole("grid")).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
  await expectAccessible(page);
});

test("the keyboard can leave the grid", async ({ server, open }) => {
  const page = await open(await server.import(STOCK));
  await page.keyboard.press("Tab");
  await expect(page.getByRole("textbox", { name: "aisle, row 1" })).toBeFocused();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Shift+Tab");
  await expect(page.getByRole("button", { name: "Columns" })).toBeFocused();
});
