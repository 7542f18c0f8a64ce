import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";
import { button, cell } from "./fixtures";
import { freePort, Server } from "./server";

const POSTGRES = fileURLToPath(new URL("../../ops/postgres", import.meta.url));

/** The programs that the Java tests have unpacked. Without them, an installed PostgreSQL will do. */
function unpackedPrograms() {
  const parent = join(tmpdir(), "embedded-pg");
  const [version] = existsSync(parent) ? readdirSync(parent) : [];
  return version ? join(parent, version, "bin") : "";
}

async function startDatabase() {
  const folder = mkdtempSync(join(tmpdir(), "weft-e2e-"));
  const port = await freePort();
  const child = spawn(POSTGRES, [folder, "127.0.0.1", `${port}`], {
    env: { PG_BIN: unpackedPrograms(), ...process.env },
  });
  const closed = once(child, "close");
  let log = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  await expect.poll(() => log, { timeout: 60_000 }).toContain("ready to accept");
  return {
    url: `jdbc:postgresql://127.0.0.1:${port}/postgres?user=weft`,
    async remove() {
      child.kill("SIGQUIT");
      await closed;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

test("people on two nodes share a draft, which outlives one of the nodes", async ({ browser }) => {
  test.slow();
  const database = await startDatabase();
  const members = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  const common = ["--journal", database.url, "--join", members.join()];
  const nodes = members.map((self) => new Server({ flags: [...common, "--cluster", self] }));
  const contexts = await Promise.all(nodes.map(() => browser.newContext()));
  try {
    await Promise.all(nodes.map((node) => node.start()));
    const [ann, bob] = await Promise.all(contexts.map((context) => context.newPage()));
    await ann.goto(`${nodes[0].url}/apps/intake/#token=${nodes[0].token("ann", 4)}`);
    await bob.goto(`${nodes[1].url}/apps/intake/#token=${nodes[1].token("bob", 4)}`);
    const box = (page, name) => page.getByRole("textbox", { name, exact: true });

    await box(ann, "Item").fill("Desk lamp");
    await expect(box(bob, "Item")).toHaveValue("Desk lamp");
    await expect(bob.locator(".app-field", { hasText: "Item" })).toContainText("ann");
    await box(bob, "Fault").fill("Flickers when moved");
    await expect(box(ann, "Fault")).toHaveValue("Flickers when moved");

    await nodes[0].kill();
    await bob.locator("form").getByRole("button", { name: /Kind/ }).click();
    await bob.getByRole("option", { name: "Electrical" }).click();
    await button(bob, "Take in").click();
    await expect(cell(bob, "Desk lamp")).toHaveCount(1, { timeout: 60_000 });
    await expect(box(bob, "Item")).toHaveValue("");
  } finally {
    await Promise.all(contexts.map((context) => context.close()));
    await Promise.all(nodes.map((node) => node.remove()));
    await database.remove();
  }
});
