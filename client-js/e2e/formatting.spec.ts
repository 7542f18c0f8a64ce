import {
  button,
  cell,
  expect,
  expectAccessible,
  firstColumn,
  STOCK,
  test,
  typeOver,
} from "./fixtures";

const BUILDER = { rights: 8 };
const RED = "rgb(254, 226, 226)";
const setRules = (server, grid, ...lines) =>
  server.command(grid, { op: "setFormatting", source: lines.join("\n") });

async function complete(page, typed, suggestion) {
  await page.keyboard.type(typed);
  await page.getByRole("option", { name: suggestion }).first().click();
}

test("a rule written through completion is previewed, then seen by others", async ({
  server,
  open,
}) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = await Promise.all([open(grid, BUILDER), open(grid, { user: "bob" })]);
  await button(ann, "Formatting").click();
  const editor = ann.getByRole("textbox", { name: "Rules" });
  await expect(editor).toBeFocused();

  await complete(ann, "colu", /^column/);
  await complete(ann, "cou", /^count/);
  await ann.keyboard.type(":\n");
  await complete(ann, "sty", /^style/);
  await complete(ann, "", /^error/);
  await ann.keyboard.type(') format("USD") if col.itme');
  await ann.keyboard.insertText(" == 1");
  await ann.getByRole("button", { name: /Line 2, column \d+: .*Did you mean 'item'/ }).click();
  await expect(button(ann, "Save")).toBeDisabled();
  await ann.keyboard.press("Shift+End");
  await complete(ann, "item == ", /^Pears/);
  await expect(cell(ann, "$30.00")).toHaveCSS("background-color", RED);
  await expect(cell(bob, "30")).toBeVisible();

  // A draft outlives the panel, but its preview does not.
  await button(ann, "Close the panel").click();
  await expect(cell(ann, "30")).toBeVisible();
  await button(ann, "Formatting").click();
  await button(ann, "Save").click();
  await expect(cell(bob, "$30.00")).toHaveCSS("background-color", RED);
  await expectAccessible(ann);
  await typeOver(bob, "Figs", "pears");
  await expect(cell(ann, "$45.00")).toHaveCSS("background-color", RED);

  await ann.getByRole("checkbox", { name: "Auto-save" }).check();
  await editor.fill('column count:\n    format("EUR")');
  await expect(cell(bob, "7,00 €")).toBeVisible();
});

test("colours are readable in both themes, and builders change presets", async ({
  server,
  open,
}) => {
  const presets = "primary secondary accent neutral info success warning error".split(" ");
  const styles = [
    ...presets.map((name) => `"${name}"`),
    ...["yellow", "navy", "#ff000018"].map((colour) => `background_color="${colour}"`),
    'color="navy"',
    '"error", background_color="yellow"',
  ];
  const grid = await server.import(`n,word\n${styles.map((_, n) => `${n},word ${n}\n`).join("")}`);
  await setRules(server, grid, ...styles.map((style, n) => `row ${n}:\n style(${style})`));
  const page = await open(grid, BUILDER);
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(cell(page, "word 7")).toHaveCSS("background-color", "rgb(84, 32, 35)");
  await expectAccessible(page);

  await button(page, "Formatting").click();
  await button(page, "Presets").click();
  await button(page, "New preset").click();
  await page.getByLabel("Name").fill("GBP");
  await page.getByLabel("Definition").fill('format("USD", prefix="£")');
  await button(page, "Save preset").click();
  await expect(button(page, "Change GBP")).toBeVisible();
  await setRules(server, grid, "column n:", ' format("GBP")');
  await expect(firstColumn(page).first()).toHaveText("£0.00");
  await button(page, "Remove GBP").click();
  await button(page, "Remove").click();
  await expect(firstColumn(page).first()).toHaveText("0");
});

test("the filter box completes", async ({ server, open }) => {
  const page = await open(await server.import(STOCK));
  const filter = page.getByRole("textbox", { name: "Filter" });
  await filter.pressSequentially("col.it");
  await expect(page.getByRole("option")).toHaveCount(1);
  await filter.press("Tab");
  await complete(page, " == ", /^Figs/);
  await filter.press("Enter");
  await expect(filter).toHaveValue('col.item == "Figs"');
  await expect(firstColumn(page)).toHaveText(["Figs"]);
});
