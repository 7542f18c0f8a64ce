import { afterEach, beforeEach, vi } from "vitest";
import { WeftClient } from "../src/client";

export const COLUMNS = [
  { id: "c1", name: "name", type: "text" },
  { id: "c2", name: "score", type: "integer" },
];

export const row = (id) => ({ id, values: [`p${id}`, id] });
export const setName = (id, value) => ({
  op: "setCells",
  cells: [{ row: id, column: "c1", value }],
});

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** The far end of a socket, scripted by the test, to produce orders of events that a server rarely does. */
class ScriptedSocket extends EventTarget {
  sent = [];

  send(frame) {
    this.sent.push(JSON.parse(frame));
  }

  close() {}

  emit(type, fields = {}) {
    this.dispatchEvent(Object.assign(new Event(type), fields));
  }
}

export class Peer {
  sockets = [];
  client = new WeftClient({
    url: "http://127.0.0.1",
    createSocket: () => {
      this.sockets.push(new ScriptedSocket());
      return this.socket;
    },
  });

  static async online() {
    const peer = new Peer();
    peer.client.connect("token");
    await peer.welcome();
    return peer;
  }

  get socket() {
    return this.sockets.at(-1);
  }

  get status() {
    return this.client.connection.get().status;
  }

  sent(type) {
    return this.socket.sent.filter((message) => message.type === type);
  }

  /** The grid subscriptions that the client holds on this socket. */
  get windows() {
    const ended = this.sent("unsubscribe").map(({ sub }) => sub);
    return this.sent("subscribe").filter(({ sub, window }) => window && !ended.includes(sub));
  }

  async say(...messages) {
    this.socket.emit("message", { data: JSON.stringify(messages) });
    await Promise.resolve();
  }

  async welcome(id = "ann") {
    this.socket.emit("open");
    await this.say({ type: "welcome", user: { id, name: id, rights: 4 } });
  }

  drop(code = 1006) {
    this.socket.emit("close", { code });
  }

  async reconnect(user?) {
    vi.advanceTimersToNextTimer();
    await this.welcome(user);
  }

  async ack(seq) {
    await this.say({ type: "ack", id: this.sent("command").at(-1).id, seq });
  }

  async reject(code) {
    await this.say({ type: "reject", id: this.sent("command").at(-1).id, code, message: "No." });
  }

  /** Answers a subscription from a grid whose rows are 1…total. */
  async snapshot({ sub, window }, { total = 3, seq = 1, columns = COLUMNS } = {}) {
    const length = Math.max(0, Math.min(window.limit, total - window.offset));
    const rows = Array.from({ length }, (_, step) => row(window.offset + step + 1));
    await this.say({ type: "snapshot", sub, seq, total, columns, rows });
  }

  async openGrid(total = 3) {
    const grid = this.client.openGrid("g");
    const [window] = this.windows;
    await this.snapshot(window, { total });
    const diff = (change) => this.say({ type: "diff", sub: window.sub, total, ...change });
    return { grid, diff };
  }
}
