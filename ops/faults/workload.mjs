// Clients that add to shared counters through any node, and know what was acknowledged.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { eventually, sleep } from "../lib/check.mjs";
import { setCell } from "../lib/weft.mjs";

const GRIDS = 6;
const WRITERS_PER_GRID = 2;
const ATTEMPT_MILLIS = 3000;

export class Workload {
  /** The nodes that a load balancer would choose from. */
  reachable = [];
  /** Attempts that failed, timed out or were answered with "unavailable". */
  errors = 0;
  longestStallMillis = 0;
  #counters = [];
  #writers = [];
  #running = true;

  constructor(nodes, pick) {
    this.nodes = nodes;
    this.reachable = nodes;
    this.pick = pick;
  }

  async start() {
    for (let i = 0; i < GRIDS; i++) {
      const grid = await this.nodes[i % this.nodes.length].import("name,count\nhits,0\n");
      this.#counters.push({ grid, acks: new Map(), lastAckMillis: Date.now() });
    }
    this.#writers = this.#counters.flatMap((counter) =>
      Array.from({ length: WRITERS_PER_GRID }, () => this.#write(counter)),
    );
  }

  async stop() {
    this.#running = false;
    await Promise.all(this.#writers);
  }

  get acknowledged() {
    return this.#counters.reduce((sum, counter) => sum + counter.acks.size, 0);
  }

  /** Waits until every grid has taken an edit that was begun after this call. */
  async allWritable() {
    const since = Date.now() + ATTEMPT_MILLIS;
    await eventually(
      () => assert.ok(this.#counters.every((counter) => counter.lastAckMillis > since)),
      60_000,
    );
  }

  /** Waits until every grid has taken an edit with no error on any node meanwhile. */
  async quiet() {
    await eventually(async () => {
      const errorsBefore = this.errors;
      await this.allWritable();
      assert.equal(this.errors, errorsBefore, "clients still see errors");
    }, 60_000);
  }

  /** Subscribes to every grid on one socket. The result checks that all windows have kept up. */
  async watch(node) {
    const client = await node.connect();
    const windows = await Promise.all(this.#counters.map(({ grid }) => client.subscribe(grid)));
    return async () => {
      const counts = this.#counters.map((counter) => counter.acks.size);
      const caughtUp = () => windows.every((window, i) => window.rows[0].values[1] >= counts[i]);
      await eventually(() => assert.ok(caughtUp(), "a window fell behind"), 15_000);
      client.socket.close();
    };
  }

  /** Each node must show the acknowledged count, and a log of exactly the acknowledged commands. */
  async verify() {
    for (const { grid, acks } of this.#counters) {
      for (const node of this.nodes) {
        assert.equal((await node.query(grid)).rows[0].values[1], acks.size);
        const logged = (await node.allEvents(grid))
          .slice(1)
          .map((event) => [event.commandId, event.seq]);
        assert.deepEqual(new Map(logged), acks);
        assert.equal(logged.length, acks.size);
      }
    }
  }

  async #write(counter) {
    const { id, col } = counter.grid;
    while (this.#running) {
      const floor = counter.acks.size;
      const read = await this.#post(`/api/grids/${id}/query`, {});
      const seen = read.body.rows[0].values[1];
      assert.ok(seen >= floor, `a stale read: ${seen} after ${floor} increments were acknowledged`);
      const request = {
        id: randomUUID(),
        command: setCell(1, col.count, seen + 1, { expect: seen }),
      };
      const { status, body } = await this.#post(`/api/docs/${id}/commands`, request);
      assert.ok(status === 200 || status === 409, JSON.stringify(body));
      if (status === 200) {
        counter.acks.set(request.id, body.seq);
        this.longestStallMillis = Math.max(
          this.longestStallMillis,
          Date.now() - counter.lastAckMillis,
        );
        counter.lastAckMillis = Date.now();
      }
      await sleep(40);
    }
  }

  async #post(path, request) {
    for (const deadline = Date.now() + 90_000; Date.now() < deadline; await sleep(50)) {
      const node = this.reachable[this.pick(this.reachable.length)];
      const response = await node
        .request("POST", path, request, { millis: ATTEMPT_MILLIS })
        .catch(() => null);
      const body = await response?.json().catch(() => null);
      if (body && response.status !== 503) return { status: response.status, body };
      this.errors++;
    }
    throw new Error("no node answered for 90 s");
  }
}
