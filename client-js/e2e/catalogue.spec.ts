import { button, cell, expect, expectAccessible, STOCK, test } from "./fixtures";

const line = (page, name) => page.getByRole("treeitem", { name, exact: true });
const tab = (page, name) => page.getByRole("tab", { name, exact: true });
const heading = (page, name) => page.getByRole("heading", { name, exact: true });
const choose = (page, name) => page.getByRole("menuitem", { name, exact: true }).click();

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function giveName(page, name) {
  await expect(page.getByRole("textbox", { name: "Name", exact: true })).toBeFocused();
  await page.keyboard.type(name);
  await press(page, "Enter");
}

test("folders and grids are made, renamed and moved for everyone", async ({ server, open }) => {
  const grid = await server.import(STOCK, "Apples");
  const [ann, bob] = [await open(grid, { rights: 8 }), await open(grid, { user: "bob" })];
  await button(ann, "New").click();
  await choose(ann, "New folder");
  await giveName(ann, "<b>Autumn</b>");
  await line(ann, "<b>Autumn</b>").click({ button: "right" });
  await choose(ann, "New grid");
  await giveName(ann, "Apples");
  await expect(ann.getByRole("alert")).toContainText("'Apples'");
  await press(ann, "!", "Enter");
  await expect(ann.getByRole("textbox", { name: "A, row 1" })).toBeFocused();
  await expect(line(ann, "Apples!")).toHaveAttribute("aria-level", "2");

  await line(ann, "Apples").dragTo(line(ann, "<b>Autumn</b>"));
  await expect(line(bob, "Apples")).toHaveAttribute("aria-level", "2");

  await line(ann, "<b>Autumn</b>").focus();
  await press(ann, "ArrowLeft");
  await expect(line(ann, "Apples")).toBeHidden();
  await press(ann, "ArrowRight", "ArrowRight", "F2");
  await giveName(ann, "Cider");
  await expect(heading(bob, "Cider")).toBeVisible();
  await expect(line(ann, "Cider")).toBeFocused();
  await press(ann, "Shift+F10");
  await expect(ann.getByRole("menuitem", { name: "Rename" })).toBeFocused();
  await press(ann, "ArrowDown", "Enter");
  await expect(ann.getByRole("combobox", { name: "Folder" })).toBeFocused();
  await press(ann, "Home", "Tab", "Tab", "Enter");
  await expect(line(bob, "Cider")).toHaveAttribute("aria-level", "1");
  await expect(line(ann, "Cider")).toBeFocused();
  await expectAccessible(ann);
  await ann.getByRole("status").getByRole("button", { name: "Undo" }).click();
  await expect(line(bob, "Cider")).toHaveAttribute("aria-level", "2");
  await server.command({ id: "catalogue" }, { op: "moveGrid", grid: grid.id });

  await line(ann, "<b>Autumn</b>").press("Delete");
  await expect(ann.getByText("ann moved the folder <b>Autumn</b> there.")).toBeVisible();
  await expect(line(bob, "Apples!")).toBeHidden();
  await button(ann, "Restore the folder").click();
  await expect(ann.getByRole("grid")).toBeVisible();
  await expect(line(bob, "Apples!")).toHaveAttribute("aria-level", "2");

  await line(bob, "Cider").hover();
  await expect(bob.getByRole("button", { name: /^(New|Actions|Trash)$/ })).toHaveCount(0);
});

test("the trash restores, and only an administrator empties it", async ({ server, open }) => {
  const grid = await server.import(STOCK, "Doomed");
  const ann = await open(grid, { rights: 16 });
  const bob = await open(grid, { user: "bob", rights: 8 });
  await press(ann, "F6", "Delete");
  await expect(bob.getByText("ann moved Doomed there.")).toBeVisible();
  await expect(tab(bob, "Doomed")).toBeHidden();
  await expect(ann.getByRole("tree").locator(":focus")).toBeVisible();
  await ann.getByRole("status").getByRole("button", { name: "Undo" }).click();
  await expect(cell(bob, "Pears")).toBeVisible();
  await expect(tab(bob, "Doomed")).toBeVisible();

  await line(bob, "Doomed").press("Delete");
  await button(bob, "Trash").click();
  await expect(button(bob, "Restore Doomed")).toBeVisible();
  await expect(button(bob, "Empty the trash")).toBeHidden();
  await button(bob, "Restore Doomed").click();
  await expect(cell(ann, "Pears")).toBeVisible();

  await line(ann, "Doomed").press("Delete");
  await button(ann, "Trash").click();
  await expect(button(ann, "Erase Doomed")).toBeVisible();
  await expectAccessible(ann);
  await button(ann, "Empty the trash").click();
  await button(ann, "Erase for good").click();
  await expect(bob.getByText("The trash is empty")).toBeVisible();
  await expect(server.seq(grid)).rejects.toThrow("404");
  await expect(button(ann, "Erase for good")).toBeHidden();
  await button(ann, "Close").click();
  await expect(ann.getByText("This grid does not exist")).toBeVisible();
  await expectAccessible(ann);
});

test("tabs and the sidebar work by keyboard and outlast a reload", async ({ server, open }) => {
  const first = await server.import(`${STOCK + "Plums\n".repeat(500)}Last\n`, "Tab one");
  await server.import("word\nsecond\n", "Tab zwö");
  const page = await open(first);
  await press(page, "Control+ArrowDown");
  await expect(cell(page, "Last")).toBeVisible();
  await press(page, "Control+k");
  await page.keyboard.type("ZWO tab");
  await expect(page.getByRole("menuitem")).toHaveText(["Tab zwö"]);
  await expectAccessible(page);
  await press(page, "Enter");
  await expect(page.getByRole("textbox", { name: "word, row 1" })).toBeFocused();

  await page.keyboard.type("half typed");
  await press(page, "Alt+PageDown");
  await expect(cell(page, "Last")).toBeInViewport();
  await page.getByRole("separator", { name: "Sidebar width" }).press("End");
  await press(page, "Control+\\");
  await expect(page.getByRole("textbox", { name: "item, row 505" })).toBeFocused();
  await page.reload();
  await expect(page.getByRole("tab")).toHaveText(["Tab one", "Tab zwö"]);
  await button(page, "Show the sidebar").click();
  expect((await page.getByRole("complementary").boundingBox()).width).toBe(520);

  await press(page, "Control+/");
  await expect(page.getByRole("dialog")).toContainText("Fill down");
  await expectAccessible(page);
  await press(page, "Escape");
  await tab(page, "Tab one").press("Delete");
  await expect(cell(page, "half typed")).toBeVisible();
  await page.getByTitle("Close Tab zwö").click();
  await page.reload();
  await expect(heading(page, "No grid is open")).toBeVisible();
  await expectAccessible(page);
});

test("a side panel is dragged wider, remembers it, and closes", async ({ server, open }) => {
  const page = await open(await server.import(STOCK), { rights: 8 });
  const edge = page.getByRole("separator", { name: "Panel width" });
  await button(page, "Formatting").click();
  const wider = `${Number(await edge.getAttribute("aria-valuenow")) + 60}`;
  const { x, y } = await edge.boundingBox();
  await page.mouse.move(x + 2, y + 50);
  await page.mouse.down();
  await page.mouse.move(x - 58, y + 50);
  await page.mouse.up();
  await expect(edge).toHaveAttribute("aria-valuenow", wider);
  await edge.press("Escape");
  await expect(edge).toBeHidden();
  await button(page, "Formatting").click();
  await expect(edge).toHaveAttribute("aria-valuenow", wider);
});

test("on a phone the sidebar is a drawer", async ({ server, open }) => {
  await server.import("word\npocket\n", "Pocket");
  const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  const page = await open(await server.import(STOCK), { rights: 8, colorScheme: "dark", ...phone });
  await button(page, "Show the sidebar").tap();
  await expectAccessible(page);
  await line(page, "Pocket").tap();
  await expect(cell(page, "pocket")).toBeVisible();
  await expect(page.getByRole("tree")).toBeHidden();
  await expect(tab(page, "Pocket")).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.setViewportSize({ width: 280, height: 700 });
  await expect(page.getByTitle("Close Pocket")).toBeInViewport();
});

test("a refused list and a lost connection are explained", async ({ server, open }) => {
  const stranger = await open("/", { user: "eve", rights: 0 });
  await expect(heading(stranger, "Nothing has been shared with you yet")).toBeVisible();
  await expectAccessible(stranger);

  const page = await open(await server.import(STOCK, "Patient"), { rights: 8 });
  await press(page, "F6", "F2");
  await page.context().setOffline(true);
  await giveName(page, "Rewarded");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/reach/);
  await page.context().setOffline(false);
  await press(page, "Enter");
  await expect(tab(page, "Rewarded")).toBeVisible();
});
