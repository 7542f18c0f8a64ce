import { readFileSync } from "node:fs";
import { button, cell, expect, expectAccessible, header, test, typeOver } from "./fixtures";

test("two people keep the contacts example together", async ({ open }) => {
  const [ann, bob] = await Promise.all([
    open("/apps/contacts/"),
    open("/apps/contacts/suppliers", { user: "bob" }),
  ]);
  const link = (name) => bob.getByRole("link", { name });
  await expect(link("Suppliers (4)")).toBeVisible();
  await expect(link("Call due (3)")).toBeVisible();
  await expect(cell(ann, "Moon Cheese Importers")).toBeVisible();
  await expect(cell(bob, "Moon Cheese Importers")).toBeHidden();
  await expectAccessible(ann);

  await button(ann, "New contact").click();
  await ann.getByRole("textbox", { name: "Organisation" }).fill("Uphill Ski Lifts");
  await ann.getByRole("radio", { name: "Supplier" }).check();
  await button(ann, "Save").click();
  await expect(ann.getByRole("dialog")).toBeHidden();
  await expect(link("Suppliers (5)")).toBeVisible();

  await button(bob, "Edit Uphill Ski Lifts").click();
  await bob.getByRole("textbox", { name: "Email" }).fill("up@lifts.example");
  await button(bob, "Save").click();
  await ann.getByRole("textbox", { name: "Search" }).fill("up@");
  await expect(ann.getByRole("row")).toHaveText([/Organisation/, /Uphill Ski Lifts/]);

  await button(ann, "Delete Uphill Ski Lifts").click();
  await button(ann, "Delete").click();
  await expect(ann.getByText("No contacts here.")).toBeVisible();
  await expect(link("All (8)")).toBeVisible();
});

const PARTS = [
  "part,bin,count",
  ...Array.from({ length: 3000 }, (_, n) => `part ${n + 1},bin ${n % 3},${n + 1}`),
].join("\n");

test("tables, lists and tiles read windows of a grid, and a table writes to it", async ({
  server,
  open,
}) => {
  const grid = await server.import(PARTS, "parts");
  await server.command(grid, {
    op: "setFormatting",
    source: 'column count:\n format.number(suffix=" pcs")',
  });
  const page = await open(
    server.app(`
      <App var.picked="">
        <H1>Picked {picked}</H1>
        <Table id="table" data="/api/parts" height="260px" filterBar rowsSelectable
          onSelectionDidChange="(items) => picked = items.length" onChange="(value) => value !== 'no'">
          <ColumnGroup header="Where"><Column bindTo="part" editable /><Column bindTo="bin" /></ColumnGroup>
          <Column bindTo="*" />
        </Table>
        <HStack>
          <List id="list" data="/api/parts" groupBy="bin" height="200px" width="*">item {$item.part}</List>
          <TileGrid data="/api/parts" height="200px" width="*" itemHeight="40px">tile {$item.part}</TileGrid>
        </HStack>
        <TestData id="made" rows="25" />
        <Table id="small" aria-label="Made up" data="{made}" pageSize="2"><Column bindTo="user" /></Table>
        <Button label="Go" onClick="list.scrollToIndex(1000); table.insert({ part: 'new', count: 3000 }, 0)" />
        <Button label="Export" onClick="table.export('csv', 'mine')" />
        <Button label="Export small" onClick="small.export('csv')" />
      </App>`),
  );
  await expect(cell(page, "1 pcs")).toBeVisible();
  await expectAccessible(page);

  await typeOver(page, "part 1", "no");
  await typeOver(page, "part 2", "bolt");
  await expect(page.getByText("tile bolt")).toBeVisible();
  await expect(cell(page, "part 1")).toBeVisible();

  await page.getByRole("searchbox", { name: "Filter count" }).fill(">2800");
  await expect(cell(page, "part 2801")).toBeVisible();
  await page.getByRole("checkbox", { name: "Select all rows" }).check();
  await expect(page.getByText("Picked 200")).toBeVisible();
  await header(page, "count").click();
  await expect(header(page, "count")).toHaveAttribute("aria-sort", "ascending");
  await header(page, "count").click();
  await expect(cell(page, "part 3000")).toBeVisible();

  await button(page, "Go").click();
  await expect(cell(page, "new")).toBeVisible();
  await expect(page.getByText("item bolt")).toBeInViewport();
  await page.getByRole("grid", { name: "Tiles" }).press("End");
  await expect(page.getByText("tile part 3000")).toBeInViewport();
  await button(page, "Last page").click();
  await expect(cell(page, "user25")).toBeVisible();

  for (const [label, name, start] of [
    ["Export", "mine.csv", "part,bin,count\r\nnew,,3000\r\npart 3000,"],
    ["Export small", "table.csv", "user\r\nuser1\r\n"],
  ]) {
    const [file] = await Promise.all([page.waitForEvent("download"), button(page, label).click()]);
    expect(file.suggestedFilename()).toBe(name);
    expect(readFileSync(await file.path(), "utf8")).toContain(start);
  }
});
