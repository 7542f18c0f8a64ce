import {
  button,
  cell,
  expect,
  expectAccessible,
  firstColumn,
  header,
  menuItem,
  STOCK,
  saveMark,
  test,
  typeKeys,
  typeOver,
} from "./fixtures";

const selected = (page) => page.getByRole("gridcell", { selected: true });
const editor = (page, name) => page.getByRole("textbox", { name, exact: true });
const rowNumber = (page, name) => page.getByRole("rowheader", { name, exact: true });
const column = async (server, grid, index) =>
  (await server.rows(grid)).map(({ values }) => values[index]);

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function drag(page, from, to, position?) {
  await from.hover();
  await page.mouse.down();
  await to.hover({ position, force: true });
  await page.mouse.up();
}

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

test("each type has its editor, and a wrong value is explained and kept", async ({
  server,
  open,
}) => {
  const grid = await server.import(STOCK);
  await server.command(grid, {
    op: "addColumn",
    name: "size",
    type: "choice",
    options: ["S", "M"],
  });
  await server.command(grid, {
    op: "addColumn",
    name: "tags",
    type: "list",
    options: ["red", "ripe"],
  });
  const page = await open(grid);
  await typeOver(page, "30", "31x");
  await expect(page.getByRole("alert")).toContainText("whole number");
  await press(page, "Backspace", "Enter");
  // Only the server reads this form, and the keys that follow wait for it.
  await cell(page, "2026-01-15").click();
  await typeKeys(page, "29 Jan 2027\tXL\ta, b\n");

  await cell(page, "true").first().locator(".grid-checkbox").click();
  await cell(page, "2026-03-01").dblclick();
  await expectAccessible(page);
  await page.getByRole("button", { name: /March 12, 2026/ }).click();
  await press(page, "Enter", "ArrowDown", "PageDown", "ArrowRight", "Enter", "Tab", "F2");
  await expect(page.getByRole("option")).toHaveText(["S", "M", "XL"]);
  await expectAccessible(page);
  await press(page, "ArrowDown", "ArrowDown", "Tab", "F2");
  await page.getByRole("option", { name: "ripe" }).click();
  await page.keyboard.type("re");
  await press(page, "ArrowDown", "Enter", "Enter");
  await expect(saveMark(page)).toHaveText("Saved");
  expect((await server.rows(grid)).slice(0, 2).map(({ values }) => values.slice(2))).toEqual([
    [31, false, "2026-04-13", "M", ["ripe", "red"]],
    [12, false, "2027-01-29", "XL", ["a", "b"]],
  ]);
});

test("an input method composes from the first key, and its Enter stays", async ({
  server,
  open,
}) => {
  const page = await open(await server.import(STOCK));
  const devtools = await page.context().newCDPSession(page);
  await cell(page, "Pears").click();
  const composition = { text: "なし", selectionStart: 2, selectionEnd: 2 };
  await devtools.send("Input.imeSetComposition", composition);
  const enter = { type: "rawKeyDown", key: "Enter", windowsVirtualKeyCode: 229 };
  await devtools.send("Input.dispatchKeyEvent", enter);
  await devtools.send("Input.insertText", { text: "梨" });
  await expect(editor(page, "item, row 1")).toHaveValue("梨");
  await press(page, "Enter");
  await expect(cell(page, "梨")).toBeVisible();
});

test("ranges are selected, filled, cleared, cut and pasted", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const page = await open(grid, { permissions: ["clipboard-read", "clipboard-write"] });
  await drag(page, cell(page, "Pears"), cell(page, "12"));
  await expect(selected(page)).toHaveText(["Pears", "2", "30", "Apples", "1", "12"]);
  await press(page, "Control+a");
  await expect(selected(page)).toHaveCount(20);

  await cell(page, "30").click();
  await press(page, "Shift+ArrowDown");
  await drag(page, page.getByTitle("Drag to fill"), cell(page, "45"));
  await expect(selected(page)).toHaveText(["30", "12", "-6", "-24"]);
  await press(page, "ArrowLeft", "Control+Space", "Control+d");
  await expect(selected(page)).toHaveText(["2", "2", "2", "2"]);
  await press(page, "Delete");
  await expect(selected(page)).toHaveText(["", "", "", ""]);

  await expect(saveMark(page)).toHaveText("Saved");
  const before = await server.seq(grid);
  await cell(page, "Figs").click();
  await page.evaluate(() => navigator.clipboard.writeText('"a\n""b"""\t1,200\r\n=c\t5\r\n'));
  await press(page, "Control+v");
  await expect.poll(() => column(server, grid, 1)).toEqual([null, null, null, 1200, 5]);
  expect(await server.seq(grid)).toBe(before + 1);
  await press(page, "Control+x");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    `"a\n""b"""\t1200\n'=c\t5`,
  );
  await press(page, "Control+Home", "Control+v");
  await expect.poll(() => column(server, grid, 0)).toEqual(['a\n"b"', "=c", "Quinces", null, null]);
});

test("keys and the clipboard reach rows that are not loaded", async ({ server, open }) => {
  const lines = Array.from(
    { length: 900 },
    (_, step) => `r${step + 1},${step === 700 ? "" : step}`,
  );
  const grid = await server.import(`name,n\n${lines.join("\n")}`);
  const page = await open(grid, { permissions: ["clipboard-read", "clipboard-write"] });
  await press(page, "ArrowRight", "Control+ArrowDown");
  await page.keyboard.type("-1\n");
  await expect.poll(async () => (await column(server, grid, 1))[699]).toBe(-1);

  await press(page, "Control+g");
  await page.keyboard.type("901\n");
  await expect(page.getByRole("alert")).toContainText("no such row");
  await page.getByLabel("Row number").fill("300");
  await press(page, "Enter", "Home", "Control+Shift+ArrowDown", "Control+c");
  await expect(page.getByText("Copied 601 cells.")).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied.split("\n")).toEqual(lines.slice(299).map((line) => line.split(",")[0]));
  const html = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read({ unsanitized: ["text/html"] });
    return (await item.getType("text/html")).text();
  });
  expect(html).toContain("mso-number-format");
  await press(page, "Control+Home", "PageDown");
  await expect(cell(page, "r1")).toBeHidden();
});

test("a second tap edits, and Home scrolls back behind a frozen column", async ({
  server,
  open,
}) => {
  const phone = { hasTouch: true, viewport: { width: 390, height: 700 } };
  const page = await open(await server.import(STOCK), phone);
  await header(page, "item").click({ button: "right" });
  await page.getByRole("menuitem", { name: /Freeze/ }).click();
  await cell(page, "Figs").tap();
  await cell(page, "Figs").tap();
  await expect(editor(page, "item, row 4")).toHaveValue("Figs");
  await press(page, "Escape", "End");
  await expect(page.locator(".grid")).not.toHaveJSProperty("scrollLeft", 0);
  await press(page, "Home");
  await expect(page.locator(".grid")).toHaveJSProperty("scrollLeft", 0);
});

test("rows are added, inserted, duplicated, moved and deleted", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const page = await open(grid);
  await button(page, "Add row").click();
  await page.keyboard.type("Limes\nKiwis\n");
  await cell(page, "Apples").click({ button: "right" });
  await expectAccessible(page);
  await menuItem(page, "Insert row above").click();
  await page.keyboard.type("Dates\n");
  await press(page, "Shift+F10");
  await menuItem(page, "Duplicate row").click();
  await drag(page, rowNumber(page, "5"), rowNumber(page, "6"));
  await drag(page, rowNumber(page, "5"), rowNumber(page, "1"), { x: 20, y: 4 });
  await cell(page, "Pears").click({ button: "right" });
  await menuItem(page, "Delete row").click();

  const items = ["Quinces", "Figs", "Dates", "Apples", "Apples", "Limes", "Kiwis"];
  await expect(firstColumn(page)).toHaveText(items);
  await expect.poll(() => column(server, grid, 0)).toEqual(items);
  await expect(editor(page, "item, row 3")).toBeFocused();
});

test("the edited row stays in place until it is left", async ({ server, open }) => {
  const page = await open(await server.import(STOCK));
  await header(page, "item").click();
  await expect(firstColumn(page)).toHaveText(["Apples", "Figs", "Pears", "Quinces"]);
  await cell(page, "Apples").click();
  await typeKeys(page, "Yuzu\t");
  await expect(saveMark(page)).toHaveText("Saved");
  await expect(firstColumn(page)).toHaveText(["Yuzu", "Figs", "Pears", "Quinces"]);
  await press(page, "ArrowDown");
  await expect(firstColumn(page)).toHaveText(["Figs", "Pears", "Quinces", "Yuzu"]);

  await page.getByRole("searchbox").fill("fig");
  await expect(firstColumn(page)).toHaveText(["Figs"]);
  await cell(page, "Figs").click();
  await typeKeys(page, "Plums\t99\t");
  await expect(saveMark(page)).toHaveText("Saved");
  await expect(firstColumn(page)).toHaveText(["Plums"]);
  await press(page, "ArrowDown");
  await expect(firstColumn(page)).toHaveCount(0);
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
