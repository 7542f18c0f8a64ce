import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { button, cell, expect, expectAccessible, saveMark, test, typeOver } from "./fixtures";

const MODULES = fileURLToPath(new URL("../node_modules", import.meta.url));
const EXAMPLE = new URL("../../docs/examples/expenses/Main.xmlui", import.meta.url);
const RECEIPT = { name: "taxi fare.txt", mimeType: "text/plain", buffer: Buffer.from("42.00") };

const field = (page, name) => page.getByRole("textbox", { name });

/** A page tells what it has seen a moment later, and on a busy machine the next step may be first. */
async function expectRecorded(server, choice, text) {
  const sights = async () => {
    const { sessions } = await server.post("/api/sessions/steps", choice);
    return sessions.flatMap(({ steps }) => steps.flatMap(({ report }) => report?.sights ?? []));
  };
  await expect.poll(sights).toContainEqual(expect.objectContaining({ value: text }));
}

async function claimTogether(open, recorded) {
  const ann = await open("/apps/expenses/");
  const bob = await open("/apps/expenses/", { user: "bob" });
  // The first page of an example waits for the script engine to start.
  await expect(field(bob, "Purpose")).toBeVisible({ timeout: 60_000 });
  await field(ann, "Purpose").pressSequentially("Taxi home");
  await expect(field(bob, "Purpose")).toHaveValue("Taxi home");
  await recorded("Taxi home");
  await bob.getByLabel("Amount").fill("900");
  await expect(ann.getByLabel("Amount")).toHaveValue("900");
  await button(ann, "Claim").click();
  await expect(ann.getByText("Ask first for more than 500")).toBeVisible();
  await recorded("Ask first for more than 500");
  await bob.getByLabel("Amount").fill("42");
  await bob.getByLabel("Receipt").setInputFiles(RECEIPT);
  await expect(ann.getByRole("link", { name: RECEIPT.name })).toBeVisible();
  await button(ann, "Claim").click();
  await expect(ann.getByText("The claim is in")).toBeVisible();
  await expect(bob.getByText("42.00")).toBeVisible();
  await recorded("The claim is in");
}

async function editTogether(open, grid, recorded) {
  const ann = await open(grid);
  const bob = await open(grid, { user: "bob" });
  await typeOver(ann, "item 2", "Quinces");
  await expect(cell(bob, "Quinces")).toBeVisible();
  await recorded("Quinces");
  await bob.getByRole("grid").hover();
  await bob.mouse.wheel(0, 100_000);
  await typeOver(bob, "item 2998", "Figs");
  await expect(saveMark(bob)).toHaveText(/saved/i);
}

test("recorded sessions become tests that pass, and that fail on a broken app", async ({
  open,
  server,
  launchOptions,
}, testInfo) => {
  test.slow();
  const rows = Array.from({ length: 3000 }, (_, i) => `item ${i + 1},${i}`);
  const grid = await server.import(["item,count", ...rows].join("\n"));
  const since = new Date();
  const claims = { app: "expenses", fromMillis: since.getTime() };
  const claimFlags = ["--app", "expenses", "--since", since.toISOString()];
  await claimTogether(open, (text) => expectRecorded(server, claims, text));
  await editTogether(open, grid, (text) => expectRecorded(server, { grid: grid.id }, text));

  const folder = join(server.folder, "generated");
  symlinkSync(MODULES, join(server.folder, "node_modules"));
  expect((await server.weft("gen-test", ...claimFlags, "--out", folder)).code).toBe(0);
  expect((await server.weft("gen-test", "--grid", grid.id, "--out", folder)).code).toBe(0);
  const specs = readdirSync(folder).filter((name) => name.endsWith(".spec.ts"));
  const source = specs.map((name) => readFileSync(join(folder, name), "utf8")).join("\n");
  await testInfo.attach("generated", { body: source });
  for (const line of [
    'ann.getByRole("textbox", { name: "Purpose", exact: true }).fill("Taxi home")',
    'expect(bob.getByRole("textbox", { name: "Purpose", exact: true })).toHaveValue("Taxi home")',
    'text(ann, "Ask first for more than 500")',
    "/files/taxi fare.txt",
    'toast(ann, "The claim is in")',
    'ignoring: ["claimed"]',
    'expect(cell(bob, 2, "item")).toHaveText("Quinces")',
    "goToRow(bob, 2998)",
  ]) {
    expect(source).toContain(line);
  }

  const playwright = (...args) =>
    server.run(
      join(MODULES, ".bin/playwright"),
      ["test", "--reporter=line", "--workers=1", ...args],
      { cwd: folder, env: { CHROMIUM: launchOptions.executablePath } },
    );
  const seq = await server.seq(grid);
  expect((await playwright()).output).toMatch(/\b2 passed/);
  expect(await server.seq(grid), "the real grid is left alone").toBe(seq);

  const sessions = join(server.folder, "sessions.json");
  await server.weft("sessions", ...claimFlags, "--out", sessions);
  expect(await server.weft("replay", "--session", sessions)).toMatchObject({ code: 0 });

  const inspector = await open("/inspector", { user: "admin", rights: 16 });
  await inspector.getByRole("checkbox", { name: "Choose ann in App expenses" }).first().check();
  await inspector.getByRole("checkbox", { name: "Choose bob in App expenses" }).first().check();
  await expectAccessible(inspector);
  await button(inspector, "Open together").click();
  await inspector.getByRole("option", { name: "Ask first for more than 500" }).first().click();
  const seen = inspector.getByTitle("The page at this step").contentFrame();
  await expect(seen.getByText("Ask first for more than 500")).toBeVisible();
  await expect(inspector.getByRole("region", { name: "State" })).toContainText('"900"');
  await expectAccessible(inspector);
  await inspector.getByRole("listbox", { name: "Steps" }).press("Home");
  await expect(seen.getByText("Ask first for more than 500")).toBeHidden();
  await button(inspector, "Generate a test").click();
  await expect(inspector.getByRole("region", { name: "Source" })).toContainText("setInputFiles");
  await button(inspector, "Close").click();

  server.app(readFileSync(EXAMPLE, "utf8").replace("amount > 500", "amount > 5000"), "expenses");
  await button(inspector, "Replay").click();
  await expect(inspector.getByRole("dialog")).toContainText(/ann: step \d+ of \d+ differs/);
  // Only the step that must fail is hurried. A slow machine may need all its time for the others.
  const spec = join(
    folder,
    specs.find((name) => name.startsWith("expenses")),
  );
  const patient = 'more than 500")).toBeVisible(';
  writeFileSync(spec, readFileSync(spec, "utf8").replace(patient, `${patient}{ timeout: 2000 }`));
  const broken = await playwright("expenses");
  expect(broken.output).toMatch(/getByText\('Ask first for more than 500'[\s\S]*1 failed/);
  server.removeApp("expenses");
});
