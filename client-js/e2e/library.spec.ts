import WebSocket from "ws";
import { WeftClient } from "../src/client";
import { expect, test } from "./fixtures";

const ROWS = 250;
const COMMANDS = 150;

test("clients in Node agree with the server after edits over breaking sockets", async ({
  server,
}) => {
  let seed = 20260129;
  const pick = (count) => {
    seed = (seed * 48271) % 2147483647;
    return seed % count;
  };
  const stored = await server.import(`score\n${"1\n".repeat(ROWS)}`);
  const column = stored.columns[0].id;
  const view = { sort: [{ column, desc: true }] };

  const users = ["ann", "bob"].map((name) => {
    let socket: WebSocket;
    const client = new WeftClient({
      url: server.url,
      createSocket: (url) => {
        socket = new WebSocket(url);
        return socket;
      },
    });
    client.connect(server.token(name, 4));
    const grid = client.openGrid(stored.id, view);
    grid.setRange(0, ROWS + COMMANDS);
    return { client, grid, breakSocket: () => socket.terminate() };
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
