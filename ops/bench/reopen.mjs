// How long a start takes, and how long a grid with a million events takes to open after kill -9.
import assert from "node:assert/strict";
import { millisOf, quantile, rounded, seeded } from "../lib/check.mjs";
import { Server, setCell } from "../lib/weft.mjs";
import { scoresCsv } from "./data.mjs";

const EVENTS = 1_000_000;
const ROWS = 100_000;
const IN_FLIGHT = 500;
const RESTARTS = 3;

const pick = seeded();
const server = await Server.start();
const grid = await server.import(scoresCsv(ROWS));
const client = await server.connect();

function randomCommand() {
  const row = 1 + pick(ROWS);
  if (pick(20) > 0) return setCell(row, grid.col.score, pick(1_000_000));
  return { op: "insertRows", before: row, rows: [{ [grid.col.name]: "new" }] };
}

async function write(count) {
  let sent = 0;
  async function writer() {
    while (sent++ < count) await client.do(grid, randomCommand());
  }
  await Promise.all(Array.from({ length: IN_FLIGHT }, writer));
}

const writeMillis = await millisOf(() => write(EVENTS));
const starts = [];
const opens = [];
for (let i = 0; i < RESTARTS; i++) {
  await server.stop();
  starts.push(await millisOf(() => server.launch()));
  opens.push(await millisOf(async () => assert.equal((await server.query(grid)).seq, EVENTS + 1)));
}
console.table({
  "events written a second": rounded(EVENTS / (writeMillis / 1000)),
  "start until ready, median ms": rounded(quantile(starts, 0.5)),
  "first query of the grid, median ms": rounded(quantile(opens, 0.5)),
});
process.exit(0);
