import {
  test as base,
  button,
  cell,
  expect,
  expectAccessible,
  header,
  menuItem,
  STOCK,
  saveMark,
  typeOver,
} from "./fixtures";
import { startProvider } from "./provider";
import { freePort, Server } from "./server";

const PASSWORD = "correct horse battery";

/** These tests have a server of their own: behind a proxy, with a provider, and never yet set up. */
const test = base.extend({
  sharedServer: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
    async ({}, use) => {
      const port = await freePort();
      const provider = await startProvider(`http://127.0.0.1:${port}/team/auth/callback`);
      const flags = [
        "--oidc-issuer",
        provider.issuer,
        "--oidc-client-id",
        "weft",
        "--oidc-name",
        "Example ID",
        "--rights-map",
        "groups:staff=4",
      ];
      const env = { WEFT_OIDC_CLIENT_SECRET: provider.secret };
      const server = new Server({ port, subPath: "/team", flags, env });
      await use(server);
      await server.remove();
      provider.stop();
    },
    { scope: "worker" },
  ],
});

async function signIn(page, user, password) {
  await page.getByLabel("User name").fill(user);
  await page.getByLabel("Password").fill(password);
  await button(page, "Sign in").click();
}

test("from the first start to an invitation, a password, and being shut out", async ({
  server,
  open,
}) => {
  const grid = await server.import(STOCK);
  await expect.poll(() => server.log).toContain("#token=");
  const admin = await open(/\/#token=\S+/.exec(server.log)[0], { user: null });
  await button(admin, "Set up your account").click();
  await admin.getByLabel("Your name").fill("Owner");
  await admin.getByLabel("User name").fill("owner@example.com");
  await admin.getByLabel("Password").fill(PASSWORD);
  await button(admin, "Set up").click();
  await expect(button(admin, "Change your password")).toBeVisible();

  await button(admin, "People and access").click();
  await button(admin, "Invite").click();
  await admin.getByLabel("User name").fill("ann");
  await button(admin, "Make the link").click();
  const invitation = await admin.getByLabel("Invitation link").inputValue();
  await button(admin, "Done").click();
  await expectAccessible(admin);

  const ann = await open(invitation.slice(server.url.length), { user: null });
  let holding = false;
  await ann.routeWebSocket(/\/ws$/, (socket) => {
    const toServer = socket.connectToServer();
    socket.onMessage((frame) => holding || toServer.send(frame));
  });
  await ann.reload();
  await ann.getByLabel("Choose a password").fill(PASSWORD);
  await button(ann, "Join the workspace").click();
  await ann.getByRole("treeitem", { name: grid.name }).click();
  await expect(cell(ann, "Pears")).toBeVisible();

  // An edit that is still on its way when she is shut out waits for her next sign-in.
  holding = true;
  await typeOver(ann, "Pears", "Plums");
  await button(admin, "Menu of ann").click();
  await menuItem(admin, "Disable").click();
  await expect(ann.getByRole("alert")).toContainText(/disabled/);
  holding = false;
  await expect(ann.getByText("1 waiting change")).toBeVisible();
  await server.post("/api/users/ann", { disabled: false });
  await signIn(ann, "ann", "not her password");
  await expect(ann.getByRole("alert")).toContainText("name or the password is wrong");
  await expectAccessible(ann);
  await signIn(ann, "ann", PASSWORD);
  await expect(saveMark(ann)).toContainText(/saved/i);
  await expect.poll(async () => (await server.rows(grid))[0].values[0]).toBe("Plums");

  await admin.getByRole("link", { name: "Audit" }).click();
  await expect(admin.getByRole("table")).toContainText("Failed to sign in from 127.0.0.1");
  expect(server.log.match(/eyJ/g)).toHaveLength(2);
  expect(server.log).not.toContain(PASSWORD);
});

test("single sign-on maps claims to rights, and refuses a stranger and a forged return", async ({
  server,
  open,
}) => {
  const grid = await server.import(STOCK);
  const page = await open("/auth/callback?code=x&state=y", { user: null });
  await expect(page.getByRole("alert")).toContainText("not begun in this browser");

  async function signOnAs(name) {
    await page.context().clearCookies();
    await page.goto(`${server.url}/grids/${grid.id}`);
    await button(page, "Continue with Example ID").click();
    await page.getByPlaceholder("Enter any login").fill(name);
    await page.getByPlaceholder("and password").fill("anything");
    await button(page, "Sign-in").click();
    await button(page, "Continue").click();
  }
  await signOnAs("stranger");
  await expect(page.getByRole("alert")).toContainText("'stranger@example.com' has no access");
  await signOnAs("staff1");
  await expect(cell(page, "Pears")).toBeVisible();
  await expect(page.locator(".account")).toContainText("STAFF1Editor");
  await expect(page).toHaveURL(`${server.url}/grids/${grid.id}`);
});

test("a link shows one grid without its hidden column, until it is revoked", async ({
  server,
  open,
}) => {
  const grid = await server.import(STOCK);
  const builder = await open(grid, { user: "bea", rights: 8 });
  await button(builder, "Share").click();
  await button(builder, "New edit link").click();
  const link = await builder.getByRole("textbox", { name: "Edit link" }).inputValue();
  const guest = await open(link.slice(server.url.length), { user: null });
  await typeOver(guest, "Pears", "Plums");
  await expect(guest.getByRole("treeitem")).toHaveCount(1);
  await expect(header(guest, "count")).toBeVisible();

  await builder.getByLabel("Limit a column").selectOption("count");
  await expect(header(guest, "count")).toBeHidden();
  await expect(cell(guest, "Plums")).toBeVisible();
  await expectAccessible(builder);

  await button(builder, "Revoke the edit link").click();
  await expect(guest.getByRole("alert")).toContainText("This link has been revoked");
  await expect(guest.getByRole("grid")).toBeHidden();

  const recorded = async () =>
    JSON.stringify(await server.post("/api/sessions/export", { grid: grid.id }));
  await expect.poll(recorded).toContain("Revoke the edit link");
  const signature = link.split(".").at(-1);
  expect(signature).toMatch(/^[\w-]{40,}$/);
  expect(await recorded()).not.toContain(signature);
  expect(await recorded()).not.toMatch(/eyJ[\w-]*\.eyJ/);
});

test("an app takes rows from visitors, and shows them only after logon", async ({
  server,
  open,
}) => {
  const grid = await server.import("wish\nA secret wish\n", "wishes");
  const sharing = { read: 4, add: 0, edit: 4, build: 8, users: {}, columns: {} };
  await server.post(`/api/grids/${grid.id}/sharing`, { sharing });
  const { url } = await server.post("/api/users", { user: "cat", rights: 4 });
  await server.post("/api/auth/invitation", { invitation: url.split("=")[1], password: PASSWORD });
  const path = server.app({
    "config.json": '{"loginPage": "Door"}',
    "components/Door.xmlui": `<Component name="Door"><Button label="Staff only" onClick="logon()" /></Component>`,
    "Main.xmlui": `<App><Pages>
      <Page url="/">
        <Form submitUrl="/api/wishes" onSuccess="navigate('/all')"><FormItem bindTo="wish" label="Wish" /></Form>
      </Page>
      <Page url="/all" rights="4">
        <Items data="/api/wishes"><Text>{$item.wish}</Text></Items>
        <Button label="Leave, {USER.name}" onClick="logoff()" />
      </Page></Pages></App>`,
  });
  const page = await open(path, { user: null });
  await page.getByLabel("Wish").fill("More pears");
  await button(page, "Save").click();
  await button(page, "Staff only").click();
  await signIn(page, "cat", PASSWORD);
  await expect(page.getByText("More pears")).toBeVisible();
  await button(page, "Leave, cat").click();
  await expect(button(page, "Staff only")).toBeVisible();
  await page.reload();
  await expect(button(page, "Staff only")).toBeVisible();
});
