// The page on three million rows, in Chromium: opening, far jumps, and frames while scrolling.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { quantile, rounded } from "../lib/check.mjs";
import { ADMIN, Server } from "../lib/weft.mjs";
import { flightsCsv } from "./data.mjs";

const FRAME_MILLIS = 1000 / 60;
const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

/** Runs in the page before its own scripts. */
function installProbes() {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const filledRows = () =>
    [...document.querySelectorAll('[role="row"]')].filter(
      (row) => row.querySelector('[role="gridcell"]')?.textContent,
    );
  const scroller = () =>
    [...document.querySelectorAll("div")].find(
      (element) =>
        element.scrollHeight > 1e6 &&
        element.clientHeight < 1e4 &&
        getComputedStyle(element).overflowY !== "visible",
    );
  const rowIndex = () => Number(filledRows()[10]?.ariaRowIndex);

  window.firstRowsMillis = (async () => {
    while (!rowIndex()) await nextFrame();
    return performance.now();
  })();

  window.jump = async (share) => {
    const [before, handle] = [rowIndex(), scroller()];
    const started = performance.now();
    handle.scrollTop = share * handle.scrollHeight;
    while (!(Math.abs(rowIndex() - before) > 10_000)) await nextFrame();
    return performance.now() - started;
  };

  window.scrollFrames = async (count, deltaY) => {
    const handle = scroller();
    const gaps = [];
    let last = await nextFrame();
    while (gaps.length < count) {
      handle.dispatchEvent(new WheelEvent("wheel", { deltaY, bubbles: true, cancelable: true }));
      const now = await nextFrame();
      gaps.push(now - last);
      last = now;
    }
    return { gaps, rowIndex: rowIndex() };
  };
}

async function medianJump(page) {
  const millis = [];
  for (const share of [0.9, 0.2, 0.7, 0.4, 0.8, 0.1, 0.6, 0.3, 0.5])
    millis.push(await page.evaluate((to) => window.jump(to), share));
  return rounded(quantile(millis, 0.5));
}

const server = await Server.start();
const grid = await server.import(readFileSync(await flightsCsv()));
const finder = fileURLToPath(new URL("../find-chromium", import.meta.url));
const executablePath = execFileSync(finder, { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });

const opens = [];
let page;
for (let i = 0; i < 5; i++) {
  await page?.context().close();
  page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(installProbes);
  // A new window keeps both cores busy with the browser's own start for a while.
  await page.waitForTimeout(2000);
  await page.goto(`${server.url}/grids/${grid.id}#token=${ADMIN}`);
  opens.push(await page.evaluate(() => window.firstRowsMillis));
}
const figures = { "first rows, empty cache, median ms": rounded(quantile(opens, 0.5)) };

const { gaps, rowIndex } = await page.evaluate(() => window.scrollFrames(600, 60));
figures["rows scrolled in 600 frames"] = rowIndex;
figures["frames dropped"] = gaps.reduce(
  (sum, gap) => sum + Math.max(0, Math.round(gap / FRAME_MILLIS) - 1),
  0,
);
figures["far jump, median ms"] = await medianJump(page);

await page.getByRole("columnheader", { name: "delay" }).click();
await page.locator('[aria-sort="ascending"]').waitFor();
await page.waitForTimeout(1000);
figures["far jump in a sort, median ms"] = await medianJump(page);

console.table(figures);
await browser.close();
process.exit(0);
