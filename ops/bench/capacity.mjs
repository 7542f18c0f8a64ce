// What many idle users cost, and what happens when the memory for tables runs out.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { sleep } from "../lib/check.mjs";
import { Server } from "../lib/weft.mjs";
import { flightsCsv, ordersCsv } from "./data.mjs";

const GRIDS = 1000;
const SOCKETS = 5000;
const BUDGET_MEGABYTES = 100;

async function idleUsers() {
  const server = await Server.start();
  const csv = readFileSync(await ordersCsv(200));
  const grids = [];
  while (grids.length < GRIDS) grids.push(await server.import(csv));
  for (let i = 0; i < SOCKETS; i++) await (await server.connect()).subscribe(grids[i % GRIDS]);
  await sleep(10_000);
  console.table({
    "subscribed sockets": await server.metric("weft_sockets"),
    "open documents": await server.metric("weft_documents_open"),
    "peak memory, MB": server.peakMegabytes(),
  });
  await server.stop();
}

async function overBudget() {
  const server = await Server.start({ flags: ["--memory", `${BUDGET_MEGABYTES}`] });
  const csv = readFileSync(await flightsCsv());
  const grids = [];
  while (grids.length < 6) grids.push(await server.import(csv));
  console.log(`${grids.length} flights tables imported under a budget of ${BUDGET_MEGABYTES} MB`);

  const client = await server.connect();
  let watched = 0;
  await assert.rejects(async () => {
    for (; watched < grids.length; watched++) await client.subscribe(grids[watched]);
  }, /too_large.*memory for tables/);
  assert.equal((await server.query(grids[0])).total, grids[0].rowCount);
  console.log(`${watched} could be watched at once; the next was refused, and the server went on`);
}

await idleUsers();
await overBudget();
process.exit(0);
