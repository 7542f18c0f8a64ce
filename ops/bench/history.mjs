// How long the past of a grid with a million events takes to read, on a server that has just started.
import assert from "node:assert/strict";
import { millisOf, quantile, rounded, seeded } from "../lib/check.mjs";
import { Server, setCell, token } from "../lib/weft.mjs";
import { scoresCsv } from "./data.mjs";

const EVENTS = 1_000_000;
const ROWS = 100_000;
const IN_FLIGHT = 500;
const SAMPLES = 40;

const pick = seeded();
const server = await Server.start();
const grid = await server.import(scoresCsv(ROWS));
const { score, name } = grid.col;
const editsByRow = new Uint32Array(ROWS + 1);

function randomCommand() {
  const row = 1 + pick(ROWS);
  if (pick(20) === 0) return { op: "insertRows", before: row, rows: [{ [name]: "new" }] };
  editsByRow[row]++;
  return setCell(row, score, pick(1_000_000));
}

async function write(user, count) {
  const client = await server.connect(token(user, 4));
  let sent = 0;
  async function writer() {
    while (sent++ < count) await client.do(grid, randomCommand());
  }
  await Promise.all(Array.from({ length: IN_FLIGHT }, writer));
}

const history = (read) => server.json("POST", `/api/docs/${grid.id}/history`, read);
const anyMoment = () => 2 + pick(EVENTS);

async function measure(read) {
  const millis = [];
  for (let i = 0; i < SAMPLES; i++) millis.push(await millisOf(read));
  return {
    "first, ms": rounded(millis[0]),
    "median, ms": rounded(quantile(millis, 0.5)),
    "slowest, ms": rounded(Math.max(...millis)),
  };
}

await write("early", 10);
await write("ann", EVENTS - 10);
await server.stop();
await server.launch();
assert.equal((await server.query(grid)).seq, EVENTS + 1);

console.table({
  "any moment's first page": await measure(async () => {
    const at = anyMoment();
    assert.equal((await server.json("POST", `/api/grids/${grid.id}/query`, { at })).seq, at);
  }),
  "any moment, with its change marked": await measure(async () => {
    const to = anyMoment();
    assert.equal((await history({ type: "comparison", from: to - 1, to })).rows.length, 100);
  }),
  "any two moments compared": await measure(() =>
    history({ type: "comparison", from: anyMoment(), to: anyMoment(), changedOnly: true }),
  ),
  "a cell's whole history": await measure(async () => {
    const row = 1 + pick(ROWS);
    const { entries } = await history({ type: "timeline", row, column: score });
    assert.equal(entries.length, editsByRow[row] + 1);
  }),
  "a person's ten events, the oldest in the log": await measure(async () => {
    assert.equal((await history({ type: "timeline", user: "early" })).entries.length, 10);
  }),
});

const fork = { name: "fork", at: anyMoment() };
const restore = { id: "restore", command: { op: "restore", to: anyMoment() } };
console.table({
  "fork, ms": rounded(
    await millisOf(() => server.json("POST", `/api/grids/${grid.id}/fork`, fork)),
  ),
  "restore, ms": rounded(
    await millisOf(() => server.json("POST", `/api/docs/${grid.id}/commands`, restore)),
  ),
  "verify, ms": rounded(
    await millisOf(async () => {
      const { documents } = await server.json("GET", "/api/verify");
      assert.deepEqual(
        documents.filter(({ fault }) => fault),
        [],
      );
    }),
  ),
});
process.exit(0);
