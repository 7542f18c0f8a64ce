// 20 writers and 200 watchers share a table of 100 rows. An edit is done when an observer among the
// watchers has seen it, and only then is its row edited again. The others discard what they receive
// unparsed, so that the server is what is measured. ONLY=weft leaves the peers out.
import assert from "node:assert/strict";
import { quantile, rounded, sleep } from "../lib/check.mjs";
import { ROW_COUNT, systems } from "./peers/systems.mjs";

const WRITERS = 20;
const WATCHERS = 200;
/** Each row's mean pause in the calm phase, which makes about 100 edits a second in all. */
const CALM_PAUSE_MILLIS = 1000;

function editor(writers, observer) {
  const values = Array(ROW_COUNT).fill(0);
  const waiting = new Map();
  observer.onChange(() => {
    for (const [row, seen] of waiting) {
      if (observer.get(row) === values[row] && waiting.delete(row)) seen();
    }
  });
  return (row) =>
    new Promise((seen) => {
      waiting.set(row, seen);
      writers[row % WRITERS].set(row, ++values[row]);
    });
}

async function phase(edit, seconds, pauseMillis) {
  const latencies = [];
  const started = performance.now();
  async function keepEditing(row) {
    while (performance.now() - started < seconds * 1000) {
      if (pauseMillis) await sleep(pauseMillis * 2 * Math.random());
      const sent = performance.now();
      await edit(row);
      latencies.push(performance.now() - sent);
    }
  }
  const edits = Promise.all(Array.from({ length: ROW_COUNT }, (_, row) => keepEditing(row)));
  assert.ok(await Promise.race([edits, sleep(seconds * 1000 + 30_000)]), "an edit never arrived");
  return { perSecond: latencies.length / ((performance.now() - started) / 1000), latencies };
}

async function measure(start) {
  const system = await start();
  const clients = [];
  for (let i = 0; i < WRITERS + WATCHERS; i++) clients.push(await system.join());
  const writers = clients.slice(0, WRITERS);
  const observer = clients[WRITERS + WATCHERS / 2];
  for (const client of clients) {
    const mustRead = client === observer || (client.writerMustRead && writers.includes(client));
    if (!mustRead) client.socket.removeAllListeners("message");
  }
  const edit = editor(writers, observer);
  await phase(edit, 10, 0);
  const busy = await phase(edit, 8, 0);
  await sleep(1000);
  const calm = await phase(edit, 12, CALM_PAUSE_MILLIS);
  system.process.kill("SIGKILL");
  for (const client of clients) client.close?.();
  return {
    "edits/s": rounded(busy.perSecond),
    "calm p50 ms": rounded(quantile(calm.latencies, 0.5)),
    "calm p99 ms": rounded(quantile(calm.latencies, 0.99)),
  };
}

const results = {};
for (const name of process.env.ONLY?.split(",") ?? Object.keys(systems))
  results[name] = await measure(systems[name]);
console.table(results);
process.exit(0);
