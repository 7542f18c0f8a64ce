import {
  button,
  cell,
  expect,
  expectAccessible,
  firstColumn,
  menuItem,
  STOCK,
  saveMark,
  test,
  typeOver,
} from "./fixtures";

test("the past is told, shown, compared, named, restored and forked", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = await Promise.all([open(grid, { rights: 8 }), open(grid, { user: "bob" })]);
  await typeOver(bob, "30", "31");
  await cell(bob, "Apples").click({ button: "right" });
  await menuItem(bob, "Delete row").click();
  await expect(cell(ann, "Apples")).toBeHidden();
  await typeOver(ann, "45", "46");
  await expect(saveMark(ann)).toHaveText("Saved");

  const timeline = ann.getByRole("region", { name: "Timeline" });
  const entries = timeline.locator("[aria-current]");
  const confirm = (name) => button(ann.getByRole("dialog"), name).click();
  async function restore(what) {
    await button(ann, "Restore").click();
    await menuItem(ann, what).click();
    await confirm("Restore");
  }

  await button(ann, "History").click();
  await expect(cell(ann, "45 → 46")).toBeVisible();
  await timeline.getByRole("combobox", { name: "Person" }).selectOption("bob");
  await expect(entries).toHaveText([
    /bob deleted row 'Apples'/,
    /bob changed 'count' in row 'Pears' from 30 to 31/,
  ]);
  await timeline.getByRole("combobox", { name: "Column" }).selectOption("count");
  await expect(entries).toHaveCount(1);
  await timeline.getByLabel("Until").fill("2020-01-01T00:00");
  await expect(timeline).toContainText("No events match");

  await ann.getByRole("combobox", { name: "Compare with" }).selectOption("the first event");
  await expect(ann.getByRole("status", { name: "Differences" })).toHaveText(
    "2 cells changed1 row removed",
  );
  await ann.getByText("Only rows that differ").click();
  await expect(firstColumn(ann)).toHaveText(["Pears", "Apples", "Figs"]);
  await expect(cell(ann, "Apples")).toHaveCSS("text-decoration-line", "line-through");
  await expectAccessible(ann);
  await ann.getByText("Only rows that differ").click();

  await ann.getByRole("slider", { name: "Moment" }).press("Home");
  await expect(cell(ann, "30")).toBeVisible();
  await button(ann, "Name version").click();
  await ann.getByRole("textbox", { name: "Name" }).fill("Delivered");
  await confirm("Save");
  await expect(ann.getByRole("status", { name: "Moment shown" })).toContainText(
    "Event 1 of 5Delivered",
  );
  await cell(ann, "Apples").click();
  await restore("The selected row");
  await expect(firstColumn(bob)).toHaveText(["Pears", "Apples", "Quinces", "Figs"]);

  await cell(ann, "31").click({ button: "right" });
  await menuItem(ann, "Cell history").click();
  await expect(entries).toHaveText([/from 30 to 31/, /created the grid.*30/]);
  await entries.last().click();
  await restore("This cell");
  await expect(cell(bob, "30")).toBeVisible();
  await expect(cell(bob, "46")).toBeVisible();

  await button(ann, "History").click();
  await timeline.getByText("Only named versions").click();
  await entries.filter({ hasText: "Delivered" }).click();
  await restore("The whole grid");
  await expect(cell(bob, "45")).toBeVisible();
  await button(ann.getByRole("status").filter({ hasText: "Restored the grid" }), "Undo").click();
  await expect(cell(bob, "46")).toBeVisible();

  await button(ann, "History").click();
  await entries.filter({ hasText: "deleted row" }).click();
  await button(ann, "Fork").click();
  await confirm("Fork");
  await expect(ann.getByRole("heading", { level: 1 })).toHaveText(/at event 3$/);
  await expect(firstColumn(ann)).toHaveText(["Pears", "Quinces", "Figs"]);

  await button(bob, "History").click();
  await expect(button(bob, "Name version")).toBeVisible();
  await expect(button(bob, "Restore")).toBeHidden();
});

test("the slider goes to a change that is far from the screen", async ({ server, open }) => {
  const grid = await server.import(
    `n,note\n${Array.from({ length: 5000 }, (_, n) => `${n},x`).join("\n")}`,
  );
  for (const row of [4000, 7]) {
    await server.command(grid, {
      op: "setCells",
      cells: [{ row, column: "c2", value: `y${row}` }],
    });
  }
  const page = await open(grid, { rights: 1 });
  await button(page, "History").click();
  await expect(cell(page, "x → y7")).toBeInViewport();
  await button(page, "Earlier event").click();
  await expect(cell(page, "x → y4000")).toBeInViewport();
  await button(page, "Back to the grid").click();
  await expect(cell(page, "y7")).toBeVisible();
});

test("a form's draft has a timeline, and goes back under its users' eyes", async ({
  server,
  open,
}) => {
  const path = await server.app(`<App><Form shared="visit">
    <FormItem bindTo="name" label="Name" /><FormItem bindTo="town" label="Town" />
  </Form></App>`);
  const [ann, bob] = await Promise.all([open(path, { rights: 8 }), open(path, { user: "bob" })]);
  const field = (page, name) => page.getByRole("textbox", { name });
  for (const [name, text] of [
    ["Name", "Ada"],
    ["Town", "Bath"],
    ["Name", "Adele"],
  ]) {
    await field(bob, name).fill(text);
    await expect(field(ann, name)).toHaveValue(text);
  }
  await expect(bob.getByRole("link", { name: "History" })).toBeHidden();
  const link = await ann.getByRole("link", { name: "History" }).getAttribute("href");
  const past = await open(link, { rights: 8 });
  await cell(past, "Ada → Adele").click({ button: "right" });
  await expectAccessible(past);
  await menuItem(past, "Row history").click();
  const entries = past.getByRole("region", { name: "Timeline" }).locator("[aria-current]");
  await expect(entries).toHaveText([/bob set 'name' to 'Adele'/, /bob set 'name' to 'Ada'/]);

  await entries.last().click();
  await button(past, "Restore").click();
  await menuItem(past, "The whole form").click();
  await button(past.getByRole("dialog"), "Restore").click();
  await expect(field(bob, "Name")).toHaveValue("Ada");
  await expect(field(bob, "Town")).toHaveValue("");
  await button(past, "Undo").click();
  await expect(field(bob, "Town")).toHaveValue("Bath");
});
