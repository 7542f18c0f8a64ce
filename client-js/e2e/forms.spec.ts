import { button, cell, expect, expectAccessible, menuItem, test } from "./fixtures";

const box = (page, name) => page.getByRole("textbox", { name, exact: true });
const caretOf = (input) => input.evaluate((element) => element.selectionStart);

test("two people fill in the intake example together, and make one row", async ({ open }) => {
  const ann = await open("/apps/intake/");
  const bob = await open("/apps/intake/", { user: "bob" });
  let online = true;
  const sockets = [];
  await bob.routeWebSocket("**/ws/apps", (socket) => {
    if (online) socket.connectToServer();
    else socket.close();
    sockets.push(socket);
  });
  await bob.reload();

  await box(ann, "Item").fill("lamp");
  await expect(box(bob, "Item")).toHaveValue("lamp");
  await expect(bob.locator(".app-field", { hasText: "Item" })).toContainText("ann");

  // Somebody who only watches keeps their caret. Somebody who has typed keeps their text.
  await box(bob, "Item").focus();
  await bob.keyboard.press("Home");
  await bob.keyboard.press("ArrowRight");
  await box(ann, "Item").fill("Desk lamp");
  await expect(box(bob, "Item")).toHaveValue("Desk lamp");
  expect(await caretOf(box(bob, "Item"))).toBe(6);
  await box(bob, "Item").fill("Kettle");
  await expect(ann.getByRole("alert")).toContainText("bob replaced your “Desk lamp” with “Kettle”");
  await expect(box(ann, "Item")).toHaveValue("Desk lamp");
  await expectAccessible(ann);
  await button(ann, "Use mine").click();
  await button(bob, "Dismiss").click();
  await expect(box(bob, "Item")).toHaveValue("Desk lamp");

  online = false;
  await sockets.at(-1).close();
  await box(bob, "Fault").fill("Flickers");
  await expect(ann.getByRole("list", { name: "Also in this form" })).toBeHidden();
  online = true;
  await expect(box(ann, "Fault")).toHaveValue("Flickers");

  await ann.locator("form").getByRole("button", { name: /Kind/ }).click();
  await ann.getByRole("option", { name: "Electrical" }).click();
  await button(ann, "Take in").click();
  await expect(ann.getByRole("dialog")).toContainText("The workshop will want more detail");
  await button(ann, "Cancel").click();
  await box(bob, "Fault").fill("Flickers when moved");
  await expect(box(ann, "Fault")).toHaveValue("Flickers when moved");
  await Promise.all([button(ann, "Take in").dblclick(), box(bob, "Item").press("Enter")]);
  await expect(box(bob, "Item")).toHaveValue("");
  await expect(cell(bob, "Desk lamp")).toHaveCount(1);
  await expect(bob.getByRole("grid")).toHaveAttribute("aria-rowcount", "5");
});

test("a row opens as a form in the workspace, and a grid has an entry form", async ({
  server,
  open,
}) => {
  const grid = await server.import("item,count,due\nPears,30,2026-03-01\nFigs,45,2026-04-20\n");
  const page = await open(grid);
  await cell(page, "Pears").click({ button: "right" });
  await menuItem(page, "Open row as a form").click();
  await expect(box(page, "item")).toHaveValue("Pears");
  await cell(page, "Figs").click();
  await expect(box(page, "item")).toHaveValue("Figs");
  await box(page, "count").fill("46");
  await expectAccessible(page);
  await button(page, "Save").click();
  await expect(cell(page, "46")).toBeVisible();

  await button(page, "Forms").click();
  const opening = page.context().waitForEvent("page");
  await menuItem(page, "Open the entry form").click();
  const entry = await opening;
  await box(entry, "item").fill("Plums");
  await box(entry, "due").fill("2026-05-01");
  await button(entry, "Add row").click();
  await expect(cell(page, "Plums")).toBeVisible();
  expect((await server.rows(grid)).at(-1).values).toEqual(["Plums", null, "2026-05-01"]);
});

test("a link asks before it leaves a form that says so", async ({ server, open }) => {
  const page = await open(
    server.app(`<App><Pages>
      <Page url="/">
        <Form warnOnExit hideButtonRowUntilDirty><FormItem label="Note" bindTo="note" /></Form>
        <Link to="/far">Away</Link>
      </Page>
      <Page url="/far">Far</Page>
    </Pages></App>`),
  );
  await box(page, "Note").fill("half");
  await expect(button(page, "Save")).toBeVisible();
  await page.getByRole("link", { name: "Away" }).click();
  await expect(page).not.toHaveURL(/far/);
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("link", { name: "Away" }).click();
  await expect(page.getByText("Far")).toBeVisible();
  await page.goBack();
  await expect(box(page, "Note")).toHaveValue("half");
});
