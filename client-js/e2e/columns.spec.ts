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

const widthOf = async (page, name) => (await header(page, name).boundingBox()).width;

test("columns are added, renamed, retyped, locked and deleted for everyone", async ({
  server,
  open,
}) => {
  const grid = await server.import("item,code\nPears,007\nApples,n/a\nFigs,12\n");
  const [ann, bob] = [await open(grid, { rights: 8 }), await open(grid, { user: "bob" })];
  const dialog = ann.getByRole("dialog");
  const filter = bob.getByRole("textbox", { name: "Filter" });
  await filter.fill("col.code isnotempty and col.item != 'Figs'");
  await filter.press("Enter");
  await header(bob, "code").click();
  await expect(firstColumn(bob)).toHaveText(["Pears", "Apples"]);

  await ann.keyboard.press("Alt+ArrowUp");
  await expect(menuItem(ann, "Sort ascending")).toBeFocused();
  await expectAccessible(ann);
  await ann.keyboard.type("insert r");
  await ann.keyboard.press("Enter");
  await ann.keyboard.type("code\n");
  await expect(dialog.getByRole("alert")).toContainText("code");
  await dialog.getByLabel("Name").fill("note");
  await ann.keyboard.press("Enter");
  await expect(ann.getByRole("textbox", { name: "note, row 1" })).toBeFocused();
  await ann.keyboard.type("ripe\n");
  await expect(cell(bob, "ripe")).toBeVisible();

  // The rename ends Bob's view, but not what he is typing.
  await cell(bob, "ripe").dblclick();
  await bob.keyboard.type("r");
  await chooseForColumn(ann, "code", "Rename…");
  await ann.keyboard.type("bar code\n");
  await expect(filter).toHaveValue(`col."bar code" isnotempty and col.item != 'Figs'`);
  await expect(headers(bob)).toHaveText(["item", "note", "bar code"]);
  await expect(firstColumn(bob)).toHaveText(["Pears", "Apples"]);
  await expect(bob.getByRole("alert")).toBeHidden();
  await bob.keyboard.type("!\n");
  await expect(cell(ann, "riper!")).toBeVisible();

  const rows = await server.rows(grid);
  await chooseForColumn(ann, "bar code", "Change type…");
  await dialog.getByLabel("Type").selectOption("Whole number");
  await expect(dialog.getByRole("cell", { name: "n/a", exact: true })).toBeVisible();
  await expectAccessible(ann);
  await server.command(grid, { op: "insertRows", rows: [{ [grid.columns[1].id]: "soon" }] });
  await dialog.getByRole("button", { name: /Change and empty/ }).click();
  await expect(dialog.getByRole("cell", { name: "soon", exact: true })).toBeVisible();
  await dialog.getByRole("button", { name: /Change and empty/ }).click();
  await expect(dialog).toBeHidden();
  await expect(cell(bob, "n/a")).toBeHidden();
  await ann.keyboard.press("Control+z");
  await expect(cell(bob, "n/a")).toBeVisible();
  expect((await server.rows(grid)).slice(0, 3)).toEqual(rows);

  await server.command(grid, {
    op: "changeColumnType",
    column: grid.columns[0].id,
    type: "choice",
  });
  await chooseForColumn(ann, "item", "Edit choices…");
  await ann.keyboard.type("Limes\n");
  await button(ann, "Save").click();
  await expect(dialog).toBeHidden();
  await chooseForColumn(bob, "item", "Filter…");
  await expect(bob.getByRole("option", { name: "Limes" })).toBeVisible();
  await bob.keyboard.press("Escape");

  await chooseForColumn(ann, "note", "Make read-only");
  await expect(header(bob, "note")).toHaveAttribute("aria-readonly", "true");
  await typeOver(bob, "riper!", "x");
  await expect(bob.getByText(/read-only/)).toBeVisible();

  await chooseForColumn(ann, "bar code", "Delete…");
  await button(ann, "Delete").click();
  await expect(filter).toHaveValue("col.item != 'Figs'");
  await expect(headers(bob)).toHaveText(["item", "note"]);
  await expect(cell(bob, "riper!")).toBeVisible();
  await header(bob, "item").click({ button: "right" });
  await expect(menuItem(bob, "Hide")).toBeVisible();
  await expect(menuItem(bob, "Rename…")).toBeHidden();
});

test("order, widths, hidden and frozen columns are personal and remembered", async ({
  server,
  open,
}) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = [await open(grid, { rights: 8 }), await open(grid, { user: "bob" })];
  const seq = await server.seq(grid);

  await header(ann, "count").dragTo(header(ann, "item"), { targetPosition: { x: 8, y: 10 } });
  await expect(headers(ann)).toHaveText(["count", "item", "aisle", "fresh", "due"]);
  const edge = header(ann, "item").locator(".grid-column-edge");
  const width = await widthOf(ann, "item");
  await edge.hover();
  await ann.mouse.down();
  await ann.mouse.move((await edge.boundingBox()).x + 204, 200);
  await ann.mouse.up();
  await expect.poll(() => widthOf(ann, "item")).toBeGreaterThan(width + 190);
  await edge.dblclick();
  await expect.poll(() => widthOf(ann, "item")).toBeLessThan(width + 20);
  await chooseForColumn(ann, "due", "Width…");
  await ann.keyboard.type("1100\n");
  await chooseForColumn(ann, "count", "Freeze up to here");

  await button(ann, "Columns").click();
  const panel = ann.getByRole("region", { name: "Columns" });
  await panel.getByText("fresh").click();
  await panel.getByLabel("Find a column").focus();
  for (const key of ["Tab", "Tab", "Tab", "Home", "ArrowDown", "ArrowDown", "ArrowLeft"]) {
    await ann.keyboard.press(key);
  }
  await expect(panel.getByRole("button", { name: "Drag aisle" })).toBeFocused();
  await ann.keyboard.press("Enter");
  await expect(
    ann.getByRole("button", { name: /^Insert/ }).and(ann.locator(":focus")),
  ).toBeAttached();
  await ann.keyboard.press("ArrowUp");
  await ann.keyboard.press("ArrowUp");
  await ann.keyboard.press("Enter");
  await expect(headers(ann)).toHaveText(["count", "aisle", "item", "due"]);
  await expectAccessible(ann);

  await ann.reload();
  await expect(headers(ann)).toHaveText(["count", "aisle", "item", "due"]);
  expect(await widthOf(ann, "due")).toBe(1100);
  await ann.locator(".grid").evaluate((element) => element.scrollTo(600, 0));
  await expect(cell(ann, "45")).toBeInViewport({ ratio: 1 });
  await expect(cell(ann, "Figs")).not.toBeInViewport();
  const frozenTotal = ann.locator(".total-cell[data-frozen]");
  await expect(frozenTotal).not.toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
  await expect(headers(bob)).toHaveText(["item", "aisle", "count", "fresh", "due"]);
  expect(await server.seq(grid)).toBe(seq);

  await button(ann, "Columns, 1 hidden").click();
  await button(ann, "Use for everyone").click();
  await expect(headers(bob)).toHaveText(["count", "aisle", "item", "fresh", "due"]);
  expect(await server.seq(grid)).toBe(seq + 1);
});
