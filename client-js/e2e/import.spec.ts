import { readFileSync } from "node:fs";
import { button, cell, expect, expectAccessible, STOCK, test } from "./fixtures";

const previewed = (page, name) => page.getByRole("cell", { name, exact: true });
const list = (page, name) => page.getByRole("combobox", { name, exact: true });
const values = async (server, grid) => (await server.rows(grid)).map((row) => row.values);
const openGrid = (page) => ({ id: new URL(page.url()).pathname.split("/")[2] });

async function choose(page, name, content) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Import a file").click();
  await (await chooser).setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
}

test("a dropped file becomes a grid in everyone's list", async ({ open }) => {
  const [ann, bob] = [await open("/", { rights: 8 }), await open("/", { user: "bob" })];
  await expect(ann.getByRole("grid")).toBeVisible();
  const dataTransfer = await ann.evaluateHandle((csv) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([csv], "Fruit & veg.csv"));
    return transfer;
  }, STOCK);
  await ann.dispatchEvent("main", "dragenter", { dataTransfer });
  await expect(ann.getByText("Drop to import")).toBeVisible();
  await ann.dispatchEvent("main", "drop", { dataTransfer });
  await expect(previewed(ann, "Quinces")).toBeVisible();
  await ann.keyboard.press("Enter");

  await expect(ann.getByRole("heading", { name: "Fruit & veg" })).toBeVisible();
  await expect(ann.getByRole("textbox", { name: "item, row 1" })).toBeFocused();
  await bob.getByRole("treeitem", { name: "Fruit & veg" }).click();
  await expect(cell(bob, "Quinces")).toBeVisible();
});

test("the preview follows each override, and so does the grid", async ({ server, open }) => {
  const page = await open(await server.import(STOCK, "Towns"), { rights: 8 });
  const czech = Buffer.from("town;day;zip\nPlze\xf2;04/07/2024;301\n", "latin1");
  await choose(page, "Towns.csv", czech);
  await expect(page.getByLabel("Name of the new grid")).toHaveValue("Towns 2");
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText("date order");
  await expectAccessible(page);

  await list(page, "Separator").selectOption("Comma");
  await list(page, "Header").selectOption("No header");
  await expect(previewed(page, "town;day;zip")).toBeVisible();
  await list(page, "Separator").selectOption("Semicolon");
  await list(page, "Header").selectOption("Row 1");
  await list(page, "Encoding").selectOption("windows-1250");
  await list(page, "Date order").selectOption("dmy");
  await expect(previewed(page, "Plzeň")).toBeVisible();
  await list(page, "Type of town").selectOption("Number");
  await expect(page.getByRole("alert")).toContainText("Plzeň");
  await list(page, "Type of town").selectOption("Detect");
  await list(page, "Type of zip").selectOption("Text");
  await button(page, "Import").click();

  await expect(page.getByRole("heading", { name: "Towns 2" })).toBeVisible();
  expect(await values(server, openGrid(page))).toEqual([["Plzeň", "2024-07-04", "301"]]);
});

test("a file updates a grid under a colleague's eyes", async ({ server, open }) => {
  const grid = await server.import(STOCK);
  const [ann, bob] = [await open(grid, { rights: 8 }), await open(grid, { user: "bob" })];
  await choose(ann, "Counts.csv", "item,count\nFigs,99\n007,1\n");
  await list(ann, "Import as").selectOption("update");
  await list(ann, "Match rows by").selectOption("item");
  await button(ann, "Update").click();

  await expect(ann.getByText("Added 1 row, updated 1 and left 0 unchanged.")).toBeVisible();
  await expect(cell(bob, "99")).toBeVisible();
  await expect(cell(bob, "007")).toBeVisible();
  expect(await server.seq(grid)).toBe(grid.seq + 1);
});

test("a view leaves as a workbook and comes back the same", async ({ server, open }) => {
  const grid = await server.import(STOCK, "Orchard");
  const page = await open(grid, { rights: 8 });
  await page.getByRole("searchbox").fill("Quin");
  await expect(cell(page, "Pears")).toBeHidden();
  await button(page, "Export").click();
  const downloading = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "This view as Excel" }).click();
  const download = await downloading;

  await choose(page, download.suggestedFilename(), readFileSync(await download.path()));
  await expect(list(page, "Sheet")).toHaveValue("Orchard");
  await button(page, "Import").click();
  await expect(page.getByRole("heading", { name: "Orchard 2" })).toBeVisible();
  expect(await values(server, openGrid(page))).toEqual([["Quinces", 2, 7, true, "2026-02-10"]]);
});

test("a long file is previewed from its start, and can be stopped", async ({ server, open }) => {
  const page = await open(await server.import(STOCK), { rights: 8 });
  await choose(page, "Long.csv", `n,m\n${"12345,6789\n".repeat(200_000)}late,1\n`);
  await expect(page.getByText("Later rows may change a type.")).toBeVisible();

  const link = await page.context().newCDPSession(page);
  const limitUpload = (uploadThroughput) =>
    link.send("Network.emulateNetworkConditions", {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  await link.send("Network.enable");
  await limitUpload(100_000);
  await button(page, "Import").click();
  await expect(page.getByRole("progressbar", { name: "Uploading…" })).toContainText(/[1-9]%/);
  await button(page, "Stop").click();
  await limitUpload(-1);

  // The name is still free, so the first attempt has left nothing.
  await button(page, "Import").click();
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText("'late'");
  await button(page, "Done").click();
  await expect(page.getByRole("heading", { name: "Long" })).toBeVisible();
});

test("a file that cannot be read is explained and leaves no grid", async ({ open }) => {
  const page = await open("/", { rights: 8 });
  await choose(page, "Nothing.csv", "");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/empty/i);
  // The import itself, and not only its preview, must answer an upload of no bytes.
  const answer = page.waitForResponse(/\/api\/grids\?/);
  await button(page, "Import").click();
  await (await answer).finished();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/empty/i);
  await button(page, "Cancel").click();
  await expect(page.getByRole("treeitem", { name: "Nothing" })).toBeHidden();
});
