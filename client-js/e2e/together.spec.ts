import {
  button,
  cell,
  expect,
  expectAccessible,
  firstColumn,
  STOCK,
  saveMark,
  test,
  typeKeys,
  typeOver,
} from "./fixtures";

test("people see where the others are, follow them, and see them go", async ({ server, open }) => {
  const lines = Array.from({ length: 500 }, (_, step) => `r${step + 1}`);
  const grid = await server.import(`name\n${lines.join("\n")}`);
  const [ann, bob] = [await open(grid), await open(grid, { user: "bob" })];
  await cell(bob, "r3").click();
  await bob.keyboard.type("x");
  await expect(ann.locator(".grid-peer")).toHaveText("bob is typing…");
  const top = async (locator) => (await locator.boundingBox()).y;
  expect(await top(ann.locator(".grid-peer"))).toBe((await top(cell(ann, "r3"))) - 1);

  await button(ann, "Follow bob").click();
  await bob.keyboard.press("Escape");
  await bob.keyboard.press("Control+End");
  await expect(cell(ann, "r500")).toBeVisible();
  await expect(ann.locator(".grid-peer")).toHaveText("bob");
  await ann.keyboard.press("ArrowDown");
  await expect(button(ann, "Follow bob")).toHaveAttribute("aria-pressed", "false");
  await bob.close();
  await expect(button(ann, "Follow bob")).toBeHidden();
});

test("a conflict shows both values, and undo spares a colleague", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = [await open(grid), await open(grid, { user: "bob" })];
  for (const [item, answer] of [
    ["Pears", "Keep theirs"],
    ["Apples", "Use mine"],
  ]) {
    await cell(ann, item).click();
    await ann.keyboard.type("Ann's ");
    await typeOver(bob, item, `Bob's ${item}`);
    await expect(cell(ann, `Bob's ${item}`)).toBeAttached();
    await ann.keyboard.type(`${item}\n`);
    await expect(ann.getByRole("alert")).toContainText("bob changed this cell");
    await expect(ann.getByRole("definition")).toHaveText([`Bob's ${item}`, `Ann's ${item}`]);
    await expect(ann.getByRole("alert").getByText("item", { exact: true })).toBeVisible();
    if (item === "Pears") await expectAccessible(ann);
    await button(ann, answer).click();
  }
  await typeOver(ann, "Figs", "Dates");
  await expect(firstColumn(bob)).toHaveText(["Bob's Pears", "Ann's Apples", "Quinces", "Dates"]);
  await typeOver(bob, "Dates", "Limes");
  await expect(saveMark(bob)).toHaveText("Saved");

  await ann.reload();
  await cell(ann, "Quinces").click();
  await ann.keyboard.press("Control+z");
  await button(ann, "Skip this change").click();
  await ann.keyboard.press("Control+z");
  await expect(firstColumn(bob)).toHaveText(["Bob's Pears", "Bob's Apples", "Quinces", "Limes"]);
  await ann.keyboard.press("Control+y");
  await expect(cell(bob, "Ann's Apples")).toBeVisible();
});

test("offline edits outlive their tab and a kill -9, and arrive once", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = [await open(grid), await open(grid, { user: "bob" })];
  await typeOver(ann, "Pears", "Before");
  await expect(saveMark(ann)).toHaveText("Saved");
  await server.kill();

  await typeOver(ann, "Apples", "First");
  await typeOver(ann, "First", "Second");
  await button(ann, "Add row").click();
  await typeKeys(ann, "Limes\t3\nA slip\n");
  await ann.keyboard.press("Control+z");
  await expect(saveMark(ann)).toHaveText("Offline, 5 changes waiting");
  await ann.close();
  await server.start();

  const tabs = [await ann.context().newPage(), await ann.context().newPage()];
  await Promise.all(tabs.map((tab) => tab.goto(`${server.url}/grids/${grid.id}`)));
  await expect(firstColumn(bob)).toHaveText(["Before", "Second", "Quinces", "Figs", "Limes"]);
  for (const tab of tabs) await expect(saveMark(tab)).toHaveText("Saved");
  expect((await server.rows(grid))[4].values.slice(0, 2)).toEqual(["Limes", 3]);
  expect(await server.seq(grid)).toBe(grid.seq + 6);
});
