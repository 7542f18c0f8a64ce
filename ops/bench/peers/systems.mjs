// One shape for every collaboration server. `join` gives a client of a shared table of 100 rows:
// set(row, value), get(row), onChange(listener) and its socket.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { HocuspocusProvider, HocuspocusProviderWebsocket } from "@hocuspocus/provider";
import ShareDB from "sharedb/lib/client/index.js";
import WebSocket from "ws";
import * as Y from "yjs";
import { freePort, onExit } from "../../lib/check.mjs";
import { Server, setCell, token } from "../../lib/weft.mjs";
import { scoresCsv } from "../data.mjs";

export const ROW_COUNT = 100;

const ROWS = Array.from({ length: ROW_COUNT }, (_, row) => ({ name: `row ${row}`, score: 0 }));

async function startPeer(file) {
  const port = await freePort();
  const script = new URL(file, import.meta.url).pathname;
  const child = spawn(process.execPath, [script, port], { stdio: ["ignore", "pipe", "ignore"] });
  onExit(() => child.kill("SIGKILL"));
  await once(child.stdout, "data");
  return { url: `ws://127.0.0.1:${port}`, process: child };
}

async function weft() {
  const server = await Server.start();
  const grid = await server.import(scoresCsv(ROW_COUNT));
  async function join() {
    const client = await server.connect(token(randomUUID().slice(0, 8), 4));
    const window = await client.subscribe(grid);
    return {
      socket: client.socket,
      set(row, value) {
        const command = setCell(row + 1, grid.col.score, value);
        client.socket.send(
          JSON.stringify({ type: "command", id: randomUUID(), doc: grid.id, command }),
        );
      },
      get: (row) => window.values.get(row + 1)[1],
      onChange(listener) {
        window.onChange = listener;
      },
    };
  }
  return { join, process: server.process };
}

async function sharedb() {
  const server = await startPeer("sharedb-server.mjs");
  async function join() {
    const socket = new WebSocket(server.url).on("error", () => {});
    const doc = new ShareDB.Connection(socket).get("grids", "table");
    await new Promise((done) => doc.subscribe(done));
    if (!doc.type) await new Promise((done) => doc.create({ rows: ROWS }, done));
    return {
      socket,
      // ShareDB sends a client's next edit only after it has read the answer to the last.
      writerMustRead: true,
      set: (row, value) =>
        doc.submitOp({ p: ["rows", row, "score"], od: doc.data.rows[row].score, oi: value }),
      get: (row) => doc.data.rows[row].score,
      onChange: (listener) => doc.on("op", listener),
    };
  }
  return { join, process: server.process };
}

async function hocuspocus() {
  const server = await startPeer("hocuspocus-server.mjs");
  async function join() {
    const document = new Y.Doc();
    const websocketProvider = new HocuspocusProviderWebsocket({
      url: server.url,
      WebSocketPolyfill: WebSocket,
      messageReconnectTimeout: 600_000,
    });
    await new Promise((onSynced) =>
      new HocuspocusProvider({ websocketProvider, name: "table", document, onSynced }).attach(),
    );
    const cells = document.getMap("cells");
    if (!cells.size) {
      document.transact(() => {
        for (const [i, row] of ROWS.entries()) cells.set(`${i}:name`, row.name);
      });
    }
    return {
      socket: websocketProvider.webSocket,
      set: (row, value) => cells.set(`${row}:score`, value),
      get: (row) => cells.get(`${row}:score`) ?? 0,
      onChange: (listener) => cells.observe(listener),
      close: () => websocketProvider.destroy(),
    };
  }
  return { join, process: server.process };
}

async function relay() {
  const server = await startPeer("relay-server.mjs");
  async function join() {
    const socket = new WebSocket(server.url).on("error", () => {});
    const scores = [];
    await once(socket, "open");
    socket.on("message", (frame) => {
      for (const [row, value] of JSON.parse(frame)) scores[row] = value;
    });
    return {
      socket,
      set: (row, value) => socket.send(JSON.stringify([row, value])),
      get: (row) => scores[row],
      onChange: (listener) => socket.on("message", listener),
    };
  }
  return { join, process: server.process };
}

export const systems = { weft, hocuspocus, sharedb, relay };
