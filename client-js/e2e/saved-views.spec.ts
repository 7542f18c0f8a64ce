import { text } from "node:stream/consumers";
import {
  button,
  cell,
  chooseForColumn,
  expect,
  expectAccessible,
  firstColumn,
  header,
  headers,
  menuItem,
  STOCK,
  test,
  typeOver,
} from "./fixtures";

const viewMenu = (page) => page.getByRole("button", { name: /^View:/ });

test("a saved view is shared by its address, and changes nobody's screen", async ({
  server,
  open,
}) => {
  const grid = await server.import(STOCK);
  const ann = await open(grid, { permissions: ["clipboard-read", "clipboard-write"] });
  await chooseForColumn(ann, "count", "Sort descending");
  await chooseForColumn(ann, "aisle", "Hide");
  await ann.getByRole("textbox", { name: "Filter" }).fill("col.count > 10");
  await ann.keyboard.press("Enter");
  await expect(firstColumn(ann)).toHaveText(["Figs", "Pears", "Apples"]);
  await viewMenu(ann).click();
  await menuItem(ann, "Save as a new view…").click();
  await ann.keyboard.type("Lots\n");
  await expect(ann).toHaveURL(/\?view=/);
  await viewMenu(ann).click();
  await menuItem(ann, "Rename…").click();
  await ann.keyboard.type("Plenty\n");
  await expect(viewMenu(ann)).toHaveAccessibleName("View: Plenty");
  await viewMenu(ann).click();
  await menuItem(ann, "Copy link").click();
  await expect.poll(() => ann.evaluate(() => navigator.clipboard.readText())).toBe(ann.url());

  const download = ann.waitForEvent("download");
  await button(ann, "Export").click();
  await menuItem(ann, "This view as CSV").click();
  const csv = await text(await (await download).createReadStream());
  expect(csv).toMatch(/item,count,fresh,due\s+Figs,45,.*\s+Pears,30,.*\s+Apples,12,.*\s*$/);

  const { pathname, search } = new URL(ann.url());
  const bob = await open(pathname + search, { user: "bob", rights: 1 });
  await expect(firstColumn(bob)).toHaveText(["Figs", "Pears", "Apples"]);
  await expect(headers(bob)).toHaveText(["item", "count", "fresh", "due"]);

  await chooseForColumn(ann, "item", "Sort ascending");
  await expect(viewMenu(ann)).toHaveAccessibleName("View: Plenty, changed");
  await viewMenu(ann).click();
  await expectAccessible(ann);
  await menuItem(ann, "Save changes for everyone").click();
  await expect(viewMenu(bob)).toHaveAccessibleName("View: Plenty, changed");
  await expect(firstColumn(bob)).toHaveText(["Figs", "Pears", "Apples"]);
  await server.command(grid, { op: "renameColumn", column: grid.columns[2].id, name: "left" });
  await bob.reload();
  await expect(firstColumn(bob)).toHaveText(["Apples", "Figs", "Pears"]);

  await viewMenu(bob).click();
  await bob.getByRole("menuitemradio", { name: "My view" }).click();
  await expect(firstColumn(bob)).toHaveText(["Pears", "Apples", "Quinces", "Figs"]);
  await bob.goBack();
  await expect(firstColumn(bob)).toHaveText(["Apples", "Figs", "Pears"]);

  // Ann's own view was remembered with the column's old name.
  await ann.goto(server.url + pathname);
  await expect(ann.getByRole("textbox", { name: "Filter" })).toHaveValue("col.left > 10");
  await expect(firstColumn(ann)).toHaveText(["Figs", "Pears", "Apples"]);
  await expect(ann.getByRole("alert")).toBeHidden();
  await viewMenu(ann).click();
  await ann.getByRole("menuitemradio", { name: "Plenty" }).click();
  await viewMenu(ann).click();
  await menuItem(ann, "Delete…").click();
  await button(ann, "Delete").click();
  await expect(bob).toHaveURL(server.url + pathname);
  await expect(firstColumn(bob)).toHaveText(["Apples", "Figs", "Pears"]);
});

test("on a phone, the builder writes and reads the typed filter", async ({ server, open }) => {
  const grid = await server.import(`${STOCK}"Fig ""jam""",1,,,2026-05-01\n`);
  const page = await open(grid, { viewport: { width: 390, height: 760 } });
  const filter = page.getByRole("textbox", { name: "Filter" });
  const dialog = page.getByRole("dialog");
  const value = (name) => dialog.getByRole("option", { name });
  async function build(column) {
    await button(page, "Build a filter").click();
    await dialog.getByLabel("Column").selectOption(column);
  }

  await build("count");
  await dialog.getByLabel("Condition").selectOption("is less than");
  await dialog.getByLabel("Value", { exact: true }).fill("many");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toContainText("Enter a number");
  await dialog.getByLabel("Value", { exact: true }).fill("40");
  await button(page, "Add a condition").click();
  await dialog.getByLabel("Condition", { exact: true }).last().selectOption("is empty");
  await dialog.getByLabel("Rows must meet").selectOption("Any of these");
  await expect(dialog).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
  await button(page, "Apply").click();
  await expect(filter).toHaveValue("(col.count < 40 or col.count isempty)");

  for (const [column, unticked, left] of [
    ["fresh", "false", ["Pears", "Quinces", 'Fig "jam"']],
    ["due", "2026-02-10", ["Pears", 'Fig "jam"']],
    ["item", "jam", ["Pears"]],
  ]) {
    await build(column);
    await value(unticked).click();
    await button(page, "Apply").click();
    await expect(firstColumn(page)).toHaveText(left);
  }
  await build("item");
  await expect(value("jam")).toHaveAttribute("aria-selected", "false");
  await expect(value("Apples")).toBeHidden();
  await button(page, "Clear").click();
  await expect(firstColumn(page)).toHaveText(["Pears", 'Fig "jam"']);
});

test("search marks and visits matches, and totals follow a colleague", async ({ server, open }) => {
  const lines = Array.from(
    { length: 2000 },
    (_, n) => `${n % 900 === 0 ? "Needle" : "hay"},${n + 1},x`,
  );
  const grid = await server.import(`name,n,tag\n${lines.join("\n")}\nhay,0,needle\n`);
  const [ann, bob] = [await open(grid), await open(grid, { user: "bob" })];
  const matches = ann.getByRole("status", { name: "Matches" });
  const selection = ann.getByRole("status", { name: "Selection totals" });
  await expect(button(ann, "Sum of n: 2,001,000")).toBeVisible();

  await cell(ann, "2").click();
  await cell(ann, "4").click({ modifiers: ["Shift"] });
  await expect(selection).toHaveText("Sum 9 Mean 3 Min 2 Max 4 Count 3");
  await ann.keyboard.press("Control+Shift+ArrowDown");
  await expect(selection).toHaveText("Sum 2,000,999 Mean 1,000.5 Min 0 Max 2,000 Count 2,000");
  await typeOver(bob, "3", "5003");
  await expect(selection).toContainText("Sum 2,005,999");
  await button(ann, "Sum of n: 2,006,000").click();
  await ann.getByRole("menuitemradio", { name: "Max" }).click();
  await expect(button(ann, "Max of n: 5,003")).toBeVisible();

  await ann.keyboard.press("Control+f");
  await ann.keyboard.type("needl");
  await expect(ann.getByText("4 matching rows")).toBeVisible();
  await expect(button(ann, "Max of n: 1,801")).toBeVisible();
  await chooseForColumn(ann, "tag", "Hide");
  await expect(ann.locator(".grid mark")).toHaveText(["Needl", "Needl", "Needl"]);
  await expect(ann.getByText("3 matching rows")).toBeVisible();

  await button(ann, "Only highlight, keep all rows").click();
  await expect(ann.getByText("2,001 rows")).toBeVisible();
  await expect(matches).toHaveText("3 matches");
  await header(ann, "name").click({ modifiers: ["Control"] });
  await expect(selection).toHaveText("Count 2,001");
  await ann.keyboard.press("Control+Home");
  await ann.keyboard.press("F3");
  await expect(matches).toHaveText("1 of 3");
  await button(ann, "Next match").click();
  await expect(cell(ann, "901")).toBeInViewport();
  await ann.keyboard.press("Shift+F3");
  await ann.keyboard.press("Shift+F3");
  await expect(matches).toHaveText("3 of 3");
  await expect(cell(ann, "1801")).toBeInViewport();
  await expectAccessible(ann);
});
