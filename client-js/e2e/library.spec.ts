import { setTimeout } from "node:timers/promises";
import WebSocket from "ws";
import { WeftClient } from "../src/client";
import { liveSource } from "../src/grid/live-source";
import { expect, test } from "./fixtures";

const ROWS = 250;
const COMMANDS = 150;

function seeded(start) {
  let seed = start;
  return (count) => {
    seed = (seed * 48271) % 2147483647;
    return seed % count;
  };
}

function connect(server, name) {
  let socket: WebSocket;
  const client = new WeftClient({
    url: server.url,
    createSocket: (url) => {
      socket = new WebSocket(url);
      return socket;
    },
  });
  client.connect(server.token(name, 4));
  return { client, breakSocket: () => socket.terminate() };
}

test("clients in Node agree with the server after edits over breaking sockets", async ({
  server,
}) => {
  const pick = seeded(20260129);
  const stored = await server.import(`score\n${"1\n".repeat(ROWS)}`);
  const column = stored.columns[0].id;
  const view = { sort: [{ column, desc: true }] };

  const users = ["ann", "bob"].map((name) => {
    const { client, breakSocket } = connect(server, name);
    const grid = client.openGrid(stored.id, view);
    grid.setRange(0, ROWS + COMMANDS);
    return { client, grid, breakSocket };
  });

  try {
    for (let count = 0; count < COMMANDS; count++) {
      const { grid, breakSocket } = users[pick(2)];
      const outcome =
        pick(4) === 0
          ? grid.submit({ op: "insertRows", rows: [{ [column]: pick(50) }] })
          : grid.setCells([{ row: 1 + pick(ROWS), column, value: pick(50) }]);
      if (pick(15) === 0) breakSocket();
      if (pick(3) === 0) await outcome;
    }
    await expect.poll(() => users.flatMap(({ client }) => client.outbox.pending.get())).toEqual([]);

    expect(await server.seq(stored)).toBe(stored.seq + COMMANDS);
    const rows = await server.rows(stored, view);
    for (const { grid } of users) {
      const shown = () => rows.map((_, index) => grid.state.get().rowAt(index));
      await expect.poll(shown).toMatchObject(rows);
      expect(grid.state.get().total).toBe(rows.length);
    }
  } finally {
    for (const { client } of users) client.disconnect();
  }
});

test("rows that are changed ahead of the server show as they will end up", async ({ server }) => {
  const pick = seeded(7);
  const model = ["a", "b", "c", "d"];
  const stored = await server.import(`name\n${model.join("\n")}`);
  const column = stored.columns[0].id;
  const { client } = connect(server, "ann");
  const grid = client.openGrid(stored.id);
  const { rows, reader } = liveSource(grid);
  const idAt = (index) => grid.state.get().rowAt(index)?.id;
  const shown = () =>
    Array.from(
      { length: grid.state.get().total },
      (_, at) => grid.state.get().rowAt(at)?.values[0],
    );
  const changes = [
    (at) => {
      rows.insert(1, idAt(at));
      model.splice(at, 0, null);
    },
    (at) => {
      rows.duplicate([idAt(at)]);
      model.splice(at, 0, model[at]);
    },
    (at) => {
      rows.move([idAt(at)], undefined);
      model.push(...model.splice(at, 1));
    },
    (at, value) => {
      const cells = [{ row: idAt(at), column, value, expect: model[at] }];
      reader.enter({ cells, rows: [{ [column]: "added" }] });
      model[at] = value;
      model.push("added");
    },
    (at) => {
      rows.remove([idAt(at)]);
      model.splice(at, 1);
    },
  ];

  try {
    await expect.poll(shown).toEqual(model);
    for (let step = 0; step < COMMANDS; step++) {
      changes[pick(model.length > 1 ? 5 : 4)](pick(model.length), `v${step}`);
      if (pick(2) === 0) await setTimeout(pick(30));
      expect(shown(), `after step ${step}`).toEqual(model);
    }
    await expect.poll(() => grid.state.get().settled).toBe(true);
    expect(client.outbox.rejected.get()).toEqual([]);
    expect((await server.rows(stored)).map(({ values }) => values[0])).toEqual(model);
  } finally {
    client.disconnect();
  }
});
