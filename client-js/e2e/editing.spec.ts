import { button, cell, expect, firstColumn, STOCK, saveMark, test, typeOver } from "./fixtures";

test("two browsers see each other's edits, as text", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = [await open(grid), await open(grid, { user: "bob" })];
  await typeOver(ann, "Pears", "<b>Plums</b>");
  await expect(cell(bob, "<b>Plums</b>")).toBeVisible();

  await cell(bob, "Figs").dblclick();
  await bob.keyboard.press("Alt+Enter");
  await bob.keyboard.type("dried");
  await bob.keyboard.press("Tab");
  await bob.keyboard.type("9");
  await bob.keyboard.press("ArrowRight");
  await bob.keyboard.press("Delete");
  await bob.keyboard.press("Tab");
  await bob.keyboard.press("Space");
  await expect(saveMark(bob)).toHaveText("Saved");
  expect((await server.rows(grid))[3].values).toEqual([
    "Figs\ndried",
    9,
    null,
    false,
    "2026-04-20",
  ]);
});

test("a value of the wrong type is explained and kept", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const page = await open(grid);
  await typeOver(page, "30", "31x");
  await expect(page.getByRole("alert")).toContainText("whole number");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await server.rows(grid))[0].values[2]).toBe(31);
});

test("an input method composes from the first key", async ({ server, open }) => {
  const page = await open(await server.import(STOCK));
  const devtools = await page.context().newCDPSession(page);
  await cell(page, "Pears").click();
  await devtools.send("Input.imeSetComposition", {
    text: "なし",
    selectionStart: 2,
    selectionEnd: 2,
  });
  await devtools.send("Input.insertText", { text: "梨" });
  await page.keyboard.press("Enter");
  await expect(cell(page, "梨")).toBeVisible();
});

test("rows are added, inserted and deleted", async ({ server, open }) => {
  const page = await open(await server.import(STOCK));
  await page.getByRole("searchbox").fill("figs");
  await expect(firstColumn(page)).toHaveText(["Figs"]);
  await button(page, "Add row").click();
  await expect(page.getByRole("textbox", { name: "item, row 5" })).toBeFocused();
  await expect(page.getByRole("searchbox")).toHaveValue("");
  await page.keyboard.type("Limes\n");

  await cell(page, "Apples").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Insert row above" }).click();
  await expect(page.getByText("6 rows")).toBeVisible();
  await expect(saveMark(page)).toHaveText("Saved");
  await page.keyboard.type("Dates\n");

  await cell(page, "Quinces").click();
  await button(page, "Delete row").click();
  await expect(page.getByRole("dialog")).toContainText("Quinces");
  await button(page, "Delete").click();
  await expect(firstColumn(page)).toHaveText(["Pears", "Dates", "Apples", "Figs", "Limes"]);
  await expect(page.getByRole("textbox", { name: "item, row 4" })).toBeFocused();
});

test("an edit to a row that was deleted meanwhile is handed back", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const page = await open(grid);
  await cell(page, "Apples").click();
  await page.keyboard.type("A long thought");
  await server.command(grid, { op: "deleteRows", rows: [2] });
  await expect(page.getByText("3 rows")).toBeVisible();
  await page.keyboard.press("Enter");

  await expect(page.getByRole("alert")).toContainText("was not saved");
  await expect(page.getByLabel("What you typed")).toHaveValue("A long thought");
  await expect(firstColumn(page)).toHaveText(["Pears", "Quinces", "Figs"]);
  await button(page, "Discard").click();
  await expect(saveMark(page)).toHaveText("Saved");
});

test("saved edits survive kill -9, and offline ones arrive once", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = [await open(grid), await open(grid, { user: "bob" })];
  await typeOver(ann, "Pears", "Before");
  await expect(saveMark(ann)).toHaveText("Saved");
  await server.kill();

  await typeOver(ann, "Apples", "First");
  await typeOver(ann, "First", "Second");
  await expect(saveMark(ann)).toHaveText("Offline, 2 changes waiting");
  await server.start();

  await expect(saveMark(ann)).toHaveText("Saved");
  await expect(firstColumn(bob)).toHaveText(["Before", "Second", "Quinces", "Figs"]);
  expect(await server.seq(grid)).toBe(grid.seq + 3);
});
