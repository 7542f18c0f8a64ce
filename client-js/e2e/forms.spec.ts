import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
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
  // An open list follows its field down the page.
  const topOfList = async () => (await ann.getByRole("listbox").boundingBox()).y;
  const before = await topOfList();
  await ann.locator("form").evaluate((form) => form.style.setProperty("padding-top", "60px"));
  await expect.poll(topOfList).toBeGreaterThan(before + 40);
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

test("a form asks before it is left, and keeps what was typed offline", async ({
  server,
  open,
}) => {
  const app = server.app(`<App><Pages>
      <Page url="/"><Link to="/form">Begin</Link></Page>
      <Page url="/form">
        <Form warnOnExit hideButtonRowUntilDirty>
          <FormItem label="Note" bindTo="note" /><PasswordInput label="Code" bindTo="code" />
        </Form>
        <Link to="/">Away</Link>
      </Page>
    </Pages></App>`);
  const page = await open(app);
  const link = (name) => page.getByRole("link", { name });
  await link("Begin").click();
  await box(page, "Note").fill("half");
  await expect(button(page, "Save")).toBeVisible();
  for (const leave of [() => link("Away").click(), () => page.evaluate(() => history.back())]) {
    await Promise.all([page.waitForEvent("dialog").then((asked) => asked.dismiss()), leave()]);
    await expect(page).toHaveURL(/form$/);
  }
  page.on("dialog", (dialog) => dialog.accept());
  await page.evaluate(() => history.back());
  await link("Begin").click();
  await expect(box(page, "Note")).toHaveValue("half");

  let online = true;
  await page.routeWebSocket("**/ws/apps", (socket) => {
    const upstream = socket.connectToServer();
    socket.onMessage((message) => online && upstream.send(message));
  });
  await page.reload();
  await expect(box(page, "Note")).toHaveValue("half");
  online = false;
  await box(page, "Note").fill("half and more");
  await page.getByLabel("Code").fill("hush");
  await page.goto(`${server.url}/healthz`);
  const kept = () => page.evaluate(() => JSON.stringify(localStorage));
  expect(await kept()).not.toContain("hush");
  online = true;
  await page.goto(`${server.url}${app}form`);
  await expect(box(page, "Note")).toHaveValue("half and more");
  await expect.poll(kept).not.toContain("and more");
});

test("a dialog has a draft for each row, and writes only what was changed", async ({
  server,
  open,
}) => {
  const grid = await server.import("name,town\nKit,Oslo\nLou,Lima\n");
  const page = await open(
    server.app(`<App>
      <Items data="{[1, 2]}"><Button label="Edit {$item}" onClick="dialog.open($item)" /></Items>
      <ModalDialog id="dialog" title="Person">
        <Form data="/api/${grid.id}/{$param}">
          <TextBox label="Name" bindTo="name" /><TextBox label="Town" bindTo="town" />
        </Form>
      </ModalDialog>
    </App>`),
  );
  async function edit(row, shown) {
    await button(page, `Edit ${row}`).click();
    await expect(box(page, "Name")).toHaveValue(shown);
  }
  await edit(1, "Kit");
  await box(page, "Name").fill("Kitty");
  await page.keyboard.press("Escape");
  await edit(2, "Lou");
  await box(page, "Name").fill("Louis");
  await button(page, "Cancel").click();
  await edit(2, "Lou");
  await page.keyboard.press("Escape");

  await edit(1, "Kitty");
  await server.command(grid, {
    op: "setCells",
    cells: [{ row: 1, column: "c2", value: "Bergen" }],
  });
  await button(page, "Save").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await server.rows(grid))[0].values).toEqual(["Kitty", "Bergen"]);
});

const BOOKING = (host) => `<App var.log="">
  <Form id="stay" submitUrl="${host}/stays" submitFormat="xml" submitOnce itemRequired
    onInvalid="log += 'invalid '" onFail="log += 'fail '" onSuccess="log += 'success'"
    onWillSubmit="(data) => {
      if (data.days.until < data.days.from) { stay.showErrors({ 'days.until': 'Too early' }); return false }
    }">
    <TextBox label="Guest" bindTo="guest" validationMode="onChanged" customValidationsDebounce="20"
      onValidate="async (name) => { await delay(20); return name === 'root' ? 'Reserved' : null }" />
    <NumberBox label="From" bindTo="days.from" initialValue="5" />
    <NumberBox label="Until" bindTo="days.until" />
    <TextBox label="Firm" bindTo="firm" initialValue="unsent" when="{$data.guest === 'firm'}" />
    <Form onSubmit="log += 'child '"><TextBox label="Diet" bindTo="diet" required /></Form>
  </Form>
  <Items data="{['save', 'clear', 'validate']}"><Button label="{$item}" onClick="stay[$item]()" /></Items>
  <Text testId="state">{stay.dirty ? 'dirty' : 'clean'} {log}</Text>
</App>`;

test("a form is checked, sends its child first, and shows what the host refuses", async ({
  server,
  open,
}) => {
  const calls = [];
  const host = createServer(async (request, response) => {
    calls.push({ key: request.headers["idempotency-key"], body: await text(request) });
    response.writeHead(calls.length === 1 ? 422 : 200, { "content-type": "application/json" });
    response.end(JSON.stringify({ errors: { guest: "Booked already", hall: "The hall is shut" } }));
  }).listen(0, "127.0.0.1");
  await once(host.unref(), "listening");
  const url = `http://127.0.0.1:${host.address().port}`;
  const page = await open(
    server.app({ "Main.xmlui": BOOKING(url), "config.json": JSON.stringify({ hosts: [url] }) }),
  );
  const alerts = page.getByRole("alert");
  const state = page.getByTestId("state");

  await box(page, "Guest").fill("root");
  await expect(alerts).toHaveText(["Reserved"]);
  await expect(state).toHaveText("dirty");
  await button(page, "save").click();
  await expect(state).toHaveText("clean");
  await button(page, "clear").click();
  await expect(alerts).toHaveCount(0);
  await button(page, "validate").click();
  await expect(alerts).toHaveText([/required/, /required/, /required/]);

  // Messages come and go, and move the button from under a click.
  const submit = () => box(page, "Until").press("Enter");
  const fields = { Guest: "<Kit>", From: "5", Until: "3" };
  for (const [name, value] of Object.entries(fields)) await box(page, name).fill(value);
  await submit();
  await expect(alerts).toHaveText(["Too early"]);
  await box(page, "Until").fill("8");
  await submit();
  await expect(box(page, "Diet")).toBeFocused();
  expect(calls).toEqual([]);

  await box(page, "Diet").fill("none");
  await submit();
  await expect(alerts).toHaveText(["Booked already", "The hall is shut"]);
  await submit();
  await expect(state).toHaveText("clean invalid child fail success");
  await expect(box(page, "Guest")).toBeDisabled();
  await expect(button(page, "Save")).toBeHidden();
  expect(calls[1]).toEqual({ key: calls[0].key, body: expect.stringContaining("&lt;Kit&gt;") });
  expect(calls[0].key).toBeTruthy();
  expect(calls[0].body).not.toContain("unsent");
  host.close();
});
