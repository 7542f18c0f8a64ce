import { readFileSync } from "node:fs";
import { button, cell, expect, firstColumn, header, STOCK, test, typeOver } from "./fixtures";

test("headers sort by several columns, for this user only", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = [await open(grid), await open(grid, { user: "bob" })];
  await header(ann, "aisle").click();
  await header(ann, "aisle").click();
  await header(ann, "count").click({ modifiers: ["Shift"] });
  await expect(firstColumn(ann)).toHaveText(["Quinces", "Pears", "Apples", "Figs"]);
  await expect(header(ann, "aisle")).toHaveAttribute("aria-sort", "descending");

  await typeOver(bob, "7", "99");
  await expect(firstColumn(ann)).toHaveText(["Pears", "Quinces", "Apples", "Figs"]);
  await expect(firstColumn(bob)).toHaveText(["Pears", "Apples", "Quinces", "Figs"]);
});

test("search and filter narrow the rows and the export", async ({ server, open }) => {
  const page = await open(await server.import(STOCK));
  const filter = page.getByRole("textbox", { name: "Filter" });
  await page.keyboard.press("Control+f");
  await page.keyboard.type("ES");
  await expect(firstColumn(page)).toHaveText(["Apples", "Quinces"]);

  await filter.fill("col.cuont > 10");
  await filter.press("Enter");
  await expect(page.getByRole("alert")).toContainText("cuont");
  await expect(filter).toHaveValue("col.cuont > 10");
  await expect(firstColumn(page)).toHaveText(["Apples", "Quinces"]);

  await filter.fill("col.count > 10");
  await filter.press("Enter");
  await expect(page.getByText("1 matching row")).toBeVisible();
  await expect(page.getByRole("alert")).toBeHidden();

  const download = page.waitForEvent("download");
  await button(page, "Export").click();
  await page.getByRole("menuitem", { name: "This view as CSV" }).click();
  const lines = readFileSync(await (await download).path(), "utf8")
    .trim()
    .split(/\r?\n/);
  expect(lines.slice(1)).toEqual(["Apples,1,12,false,2026-01-15"]);

  await page.getByRole("searchbox").fill("nothing like it");
  await expect(page.getByText("No rows match")).toBeVisible();
  await button(page, "Clear search").click();
  await button(page, "Clear filter").click();
  await expect(page.getByText("4 rows")).toBeVisible();
});

test("a grid taller than a browser allows scrolls to its very end", async ({ server, open }) => {
  const total = 1_200_000;
  const lines = Array.from({ length: total }, (_, index) => index + 1);
  const page = await open(await server.import(`n\n${lines.join("\n")}\n`));

  await cell(page, "3").hover();
  await page.mouse.wheel(0, 320);
  await expect(firstColumn(page).first()).toHaveText("11");

  await page.locator(".grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await expect(cell(page, `${total}`)).toBeInViewport({ ratio: 1 });
  await typeOver(page, `${total - 1}`, "-5");
  await page.keyboard.press("Control+Home");
  await expect(cell(page, "1")).toBeInViewport();
  await header(page, "n").click();
  await expect(firstColumn(page).first()).toHaveText("-5");
  expect(await page.getByRole("row").count()).toBeLessThan(30);
});

test("of a thousand columns only those on screen are drawn", async ({ server, open }) => {
  const line = (prefix) => Array.from({ length: 1000 }, (_, index) => prefix + index).join(",");
  const page = await open(await server.import([line("h"), line("a"), line("b")].join("\n")));
  await page.keyboard.press("Control+End");
  await expect(cell(page, "b999")).toBeInViewport({ ratio: 0.99 });
  expect(await page.getByRole("columnheader").count()).toBeLessThan(30);
});
