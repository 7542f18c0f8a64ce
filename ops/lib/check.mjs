// What benchmarks and fault runs share: named steps, clean-up, waiting, timing, seeded choices.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export { sleep };

const failed = [];
const cleanups = [];
let passed = 0;

export const onExit = (cleanup) => cleanups.unshift(cleanup);

process.on("exit", () => {
  for (const cleanup of cleanups) cleanup();
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

export async function step(name, body) {
  try {
    await body();
    passed++;
    console.log(`ok    ${name}`);
  } catch (error) {
    failed.push(name);
    console.log(`FAIL  ${name}\n${String(error.message).slice(0, 900).replace(/^/gm, "      ")}`);
  }
}

/** Prints the last line and exits, with status 1 if a step failed. */
export function finish(figure) {
  console.log(`${passed}/${passed + failed.length} hold; ${figure}`);
  process.exit(failed.length ? 1 : 0);
}

/** Repeats `attempt` until it stops throwing. */
export async function eventually(attempt, millis = 5000) {
  for (const deadline = Date.now() + millis; ; await sleep(25)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "weft-ops-"));
  onExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Returns a function that picks an integer below its argument. SEED repeats its choices. */
export function seeded() {
  let state = Number(process.env.SEED ?? 1);
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

export async function millisOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export const quantile = (values, q) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * q))];

export const rounded = (value) => Number(value.toPrecision(3));
