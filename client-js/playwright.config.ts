import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { defineConfig } from "@playwright/test";

const FIND_CHROMIUM = fileURLToPath(new URL("../ops/find-chromium", import.meta.url));

export default defineConfig({
  testDir: "e2e",
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    actionTimeout: 15_000,
    locale: "en-US",
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: execFileSync(FIND_CHROMIUM, { encoding: "utf8" }).trim(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
});
