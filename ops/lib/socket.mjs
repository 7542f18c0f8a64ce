// The least client of the WebSocket protocol, so that measurements are of the server.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import WebSocket from "ws";

const ANSWER_MILLIS = 60_000;

/** A subscribed window, kept current from snapshots and diffs. */
class LiveWindow {
  seq = -1;
  onChange = () => {};

  apply(message) {
    assert.ok(message.seq >= this.seq, `seq went from ${this.seq} down to ${message.seq}`);
    if (message.type === "snapshot") {
      this.position = new Map(message.columns.map((column, index) => [column.id, index]));
      this.order = message.rows.map((row) => row.id);
      this.values = new Map();
    }
    for (const row of message.rows ?? []) this.values.set(row.id, row.values);
    for (const [row, column, value] of message.cells ?? [])
      this.values.get(row)[this.position.get(column)] = value;
    if (message.order) {
      this.order = message.order;
      this.values = new Map(this.order.map((id) => [id, this.values.get(id)]));
    }
    this.seq = message.seq;
    this.onChange();
  }

  get rows() {
    return this.order.map((id) => ({ id, values: this.values.get(id) }));
  }
}

export class Client {
  #waiting = new Map();
  #windows = new Map();

  static async connect(url, token) {
    const client = new Client(new WebSocket(url, { perMessageDeflate: false }));
    await once(client.socket, "open");
    await client.#ask("hello", { type: "hello", protocol: 1, token }, "welcome");
    return client;
  }

  constructor(socket) {
    this.socket = socket;
    // A fault run breaks sockets on purpose. What was waiting on one fails by its time-out.
    socket.on("error", () => {});
    socket.on("message", (frame) => {
      for (const message of [JSON.parse(frame)].flat()) this.#receive(message);
    });
  }

  async subscribe(grid, { view = {}, offset = 0, limit = 100 } = {}) {
    const sub = this.#windows.size + 1;
    this.#windows.set(sub, new LiveWindow());
    await this.#ask(
      sub,
      { type: "subscribe", sub, doc: grid.id, view, window: { offset, limit } },
      "snapshot",
    );
    return this.#windows.get(sub);
  }

  /** Resolves to the acknowledgement. */
  do(grid, command) {
    const id = randomUUID();
    return this.#ask(id, { type: "command", id, doc: grid.id, command }, "ack");
  }

  #receive(message) {
    if (message.type === "snapshot" || message.type === "diff")
      this.#windows.get(message.sub).apply(message);
    if (message.type !== "diff") this.#waiting.get(message.id ?? message.sub ?? "hello")?.(message);
  }

  async #ask(key, message, expectedType) {
    this.socket.send(JSON.stringify(message));
    let timer;
    const answer = await new Promise((answered) => {
      this.#waiting.set(key, answered);
      timer = setTimeout(answered, ANSWER_MILLIS, { type: "timeout" });
    });
    clearTimeout(timer);
    this.#waiting.delete(key);
    if (answer.type !== expectedType) throw new Error(`${message.type}: ${JSON.stringify(answer)}`);
    return answer;
  }
}
