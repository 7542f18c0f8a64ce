import {
  button,
  cell,
  chooseForColumn,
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

test("an enum is edited through a dropdown that depends on another column", async ({
  server,
  open,
}) => {
  const towns = await server.import(
    "id,name,land\n1,Paris,fr\n2,Lyon,fr\n3,Bonn,de\n4,Berlin,de\n",
  );
  const grid = await server.import("country,city\nfr,1\nit,\n");
  await setRules(
    server,
    grid,
    "column country:",
    ' format.enum(source={"fr": "France", "de": "Germany", "it": "Italy"}, allow_empty=False)',
    "column city:",
    ` format.enum(source="${towns.name}", value_column="id", display_column="name",`,
    '   depends_on="country", filter_column="land", order_by="display", empty_label="Nowhere")',
  );
  const page = await open(grid);
  const options = page.getByRole("listbox").getByRole("option");
  const values = async () => (await server.rows(grid)).map((row) => row.values);

  await cell(page, "Paris").dblclick();
  await expect(options).toHaveText(["Nowhere", "Lyon", "Paris"]);
  await page.keyboard.type("ly");
  await expect(options).toHaveText(["Lyon"]);
  await options.click();
  await cell(page, "Italy").dblclick();
  await expect(options).toHaveText(["France", "Germany", "Italy"]);
  await page.keyboard.type("germ");
  await page.keyboard.press("Tab");
  await page.keyboard.type("Paris\n");
  await expect(page.getByRole("alert")).toContainText("No choice matches");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("bonn\nItaly\n");
  await expect.poll(values).toEqual([
    ["fr", 2],
    ["de", 3],
    ["it", null],
  ]);

  await server.command(towns, {
    op: "setCells",
    cells: [{ row: 2, column: "c2", value: "Lyons" }],
  });
  await cell(page, "Lyons").dblclick();
  await options.first().click();
  await expect.poll(values).toContainEqual(["fr", null]);
});

test("a column's menu writes the common rules as text", async ({ server, open }) => {
  const page = await open(await server.import(STOCK), BUILDER);
  async function format(item, column = "count") {
    await chooseForColumn(page, column, "Format");
    await page.getByRole("menuitem", { name: item }).click();
  }
  await format("Euros");
  await format("Dollars");
  await format("Colour if…");
  await expect(page.getByLabel("Value")).toBeFocused();
  await page.keyboard.type("20");
  await button(page, "Add rule").click();
  await expect(cell(page, "$30.00")).toHaveCSS("background-color", RED);
  await format("Edit the rules…");
  const editor = page.getByRole("textbox", { name: "Rules" });
  await expect(editor).toHaveText(
    /^column count:\s*format\("USD"\)\s*style\("error"\) if value > 20\s*$/,
  );
  await expect(editor).toBeFocused();
  await format("Clear formatting");
  await expect(cell(page, "30")).toBeVisible();

  await format("In words", "due");
  const longest = cell(page, "10 February 2026");
  await expect.poll(() => longest.evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
});
