// Each fault in turn, under load. Every acknowledged command must be in the log exactly once.
import assert from "node:assert/strict";
import { eventually, finish, seeded, sleep, step } from "../lib/check.mjs";
import { Database, split, startNodes } from "./cluster.mjs";
import { Workload } from "./workload.mjs";

const database = new Database();
await database.start();
const nodes = await startNodes(database);
const workload = new Workload(nodes, seeded());
const stalls = [];

const allBut = (node) => nodes.filter((other) => other !== node);
const membersSeenBy = (node) => node.metric("weft_cluster_members");

async function whole() {
  const seen = () => Promise.all(nodes.map(membersSeenBy));
  await eventually(async () => assert.deepEqual(await seen(), [3, 3, 3]), 90_000);
  workload.reachable = nodes;
  await workload.quiet();
}

/** Runs a fault while a socket on `witness` watches, and bounds the longest pause of any grid. */
function fault(name, { witness, maxStallSeconds }, cause) {
  return step(name, async () => {
    const windowsKeptUp = await workload.watch(witness);
    workload.longestStallMillis = 0;
    await cause();
    await whole();
    await windowsKeptUp();
    const seconds = workload.longestStallMillis / 1000;
    stalls.push({ fault: name, "longest pause, s": seconds });
    assert.ok(seconds <= maxStallSeconds, `a grid took no edit for ${seconds} s`);
  });
}

await workload.start();
await whole();
await sleep(5000);

await fault("kill -9", { witness: nodes[1], maxStallSeconds: 5 }, async () => {
  await nodes[0].stop("SIGKILL");
  workload.reachable = allBut(nodes[0]);
  await workload.allWritable();
  await nodes[0].launch();
});

await fault("freeze for 20 s", { witness: nodes[0], maxStallSeconds: 15 }, async () => {
  nodes[1].process.kill("SIGSTOP");
  workload.reachable = allBut(nodes[1]);
  await sleep(20_000);
  nodes[1].process.kill("SIGCONT");
  // It wakes believing that it still owns its documents, and is asked about them at once.
  workload.reachable = nodes;
});

await fault(
  "network split, with clients on both sides",
  { witness: nodes[2], maxStallSeconds: 15 },
  async () => {
    const heal = split(3);
    try {
      const seen = () => Promise.all(nodes.map(membersSeenBy));
      await eventually(async () => assert.deepEqual(await seen(), [2, 2, 1]), 30_000);
      await sleep(10_000);
      await workload.allWritable();
    } finally {
      heal();
    }
  },
);

await fault(
  "database crash, away for 5 s",
  { witness: nodes[0], maxStallSeconds: 20 },
  async () => {
    await database.crash();
    await sleep(5000);
    await database.start();
  },
);

for (const [i, node] of nodes.entries()) {
  await fault(
    `SIGTERM and restart of node ${i + 1}`,
    { witness: allBut(node)[0], maxStallSeconds: 5 },
    async () => {
      const errorsBefore = workload.errors;
      const stopped = node.stop("SIGTERM");
      // As a load balancer does: it goes on sending until the node says that it is not ready.
      await eventually(async () => assert.equal((await fetch(`${node.url}/readyz`)).status, 503));
      workload.reachable = allBut(node);
      await stopped;
      await node.launch();
      assert.equal(workload.errors, errorsBefore, "a client saw an error");
    },
  );
}

await workload.stop();
await step("every node has exactly the acknowledged commands", () => workload.verify());
console.table(stalls);
finish(`${workload.acknowledged} increments`);
