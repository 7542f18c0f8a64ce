import { button, cell, expect, STOCK, test } from "./fixtures";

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

  await expect(ann.getByRole("heading", { name: "Fruit & veg" })).toBeVisible();
  await expect(ann.getByRole("textbox", { name: "item, row 1" })).toBeFocused();
  await bob.getByRole("link", { name: "Fruit & veg" }).click();
  await expect(cell(bob, "Quinces")).toBeVisible();
});

test("a taken name is met with a free one", async ({ server, open }) => {
  const page = await open(await server.import(STOCK, "Stock"), { rights: 8 });
  await choose(page, "Stock.csv", STOCK);
  await expect(page.getByLabel("Name of the new grid")).toHaveValue("Stock 2");
  await button(page, "Import").click();
  await expect(page.getByRole("heading", { name: "Stock 2" })).toBeVisible();
});

test("a file that cannot be read is explained and leaves no grid", async ({ open }) => {
  const page = await open("/", { rights: 8 });
  await choose(page, "Nothing.csv", "\n");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/empty/i);
  await button(page, "Close").click();
  await expect(page.getByRole("link", { name: "Nothing" })).toBeHidden();
});
