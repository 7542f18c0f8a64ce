// How much one user's heavy work, or a client that stops reading, slows everybody else's edits.
import { createReadStream } from "node:fs";
import { millisOf, quantile, rounded, sleep } from "../lib/check.mjs";
import { Server, setCell } from "../lib/weft.mjs";
import { ordersCsv, scoresCsv } from "./data.mjs";

const PAUSE_MILLIS = 10;

const file = await ordersCsv(10_000_000);
const server = await Server.start();
const small = await server.import(scoresCsv(100));
const client = await server.connect();
await client.subscribe(small);
const results = {};
let edits = 0;

async function editDuring(name, work) {
  let working = true;
  const latencies = [];
  const done = work().finally(() => {
    working = false;
  });
  while (working) {
    latencies.push(await millisOf(() => client.do(small, setCell(1, small.col.score, ++edits))));
    await sleep(PAUSE_MILLIS);
  }
  const [p50, p99, max] = [0.5, 0.99, 1].map((q) => rounded(quantile(latencies, q)));
  results[name] = { edits: latencies.length, "p50 ms": p50, "p99 ms": p99, "max ms": max };
  return done;
}

async function floodStalledClients() {
  const stalled = [];
  while (stalled.length < 20) stalled.push(await server.connect());
  for (const other of stalled) {
    await other.subscribe(small);
    other.socket.pause();
  }
  const writer = await server.connect();
  const peakBefore = server.peakMegabytes();
  const text = "x".repeat(50_000);
  for (let i = 0; i < 4000; i++) await writer.do(small, setCell(2, small.col.name, i + text));
  console.log(
    `4 GB of diffs for 20 stalled clients raised peak memory by ${server.peakMegabytes() - peakBefore} MB`,
  );
}

for (let i = 0; i < 2000; i++) await client.do(small, setCell(1, small.col.score, ++edits));
await editDuring("nothing else", () => sleep(3000));
await editDuring("20 clients stop reading", floodStalledClients);
const big = await editDuring("import of 10M rows", () =>
  server.import(createReadStream(file, { highWaterMark: 1 << 20 })),
);
await editDuring("cold sorts of 10M rows", async () => {
  for (const { id } of big.columns) {
    await server.query(big, { view: { sort: [{ column: id }] }, offset: big.rowCount / 2 });
    await server.query(big, { view: { sort: [{ column: id, desc: true }] } });
  }
});
console.table(results);
process.exit(0);
