// Starts the checkout's server, and talks to it as any client would.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, freePort, onExit, scratch } from "./check.mjs";
import { Client } from "./socket.mjs";

const LAUNCHER = new URL("../weft", import.meta.url).pathname;
const SECRET = randomUUID() + randomUUID();

export function token(sub, rights) {
  const part = (json) => Buffer.from(JSON.stringify(json)).toString("base64url");
  const exp = Math.floor(Date.now() / 1000) + 3600;
  const signed = `${part({ alg: "HS256", typ: "JWT" })}.${part({ sub, rights, exp })}`;
  return `${signed}.${createHmac("sha256", SECRET).update(signed).digest("base64url")}`;
}

export const ADMIN = token("admin", 16);

export const setCell = (row, column, value, more) => ({
  op: "setCells",
  cells: [{ row, column, value, ...more }],
});

export class Server {
  /** `flags` are added to `serve`, and `prefix` is a command that runs it. */
  static async start({ host = "127.0.0.1", port, flags = [], prefix = [] } = {}) {
    const server = Object.assign(new Server(), {
      host,
      port: port ?? (await freePort()),
      flags,
      prefix,
    });
    server.folder = scratch();
    server.url = `http://${host}:${server.port}`;
    onExit(() => server.process.kill("SIGKILL"));
    return server.launch();
  }

  async launch() {
    const log = join(this.folder, "server.log");
    const output = openSync(log, "a");
    const place = [
      "--host",
      this.host,
      "--port",
      `${this.port}`,
      "--data",
      join(this.folder, "data"),
    ];
    const [program, ...args] = [...this.prefix, LAUNCHER, "serve", ...place, ...this.flags];
    this.process = spawn(program, args, {
      env: { ...process.env, WEFT_JWT_SECRET: SECRET },
      stdio: ["ignore", output, output],
    });
    const settled = async () =>
      assert.ok(this.process.exitCode !== null || (await fetch(`${this.url}/readyz`)).ok);
    await eventually(settled, 90_000);
    assert.equal(
      this.process.exitCode,
      null,
      `the server did not start:\n${readFileSync(log, "utf8")}`,
    );
    return this;
  }

  async stop(signal = "SIGKILL") {
    this.process.kill(signal);
    await once(this.process, "exit");
  }

  /** The most memory that the process has had resident. Linux only. */
  peakMegabytes() {
    const status = readFileSync(`/proc/${this.process.pid}/status`, "utf8");
    return Math.round(status.match(/VmHWM:\s*(\d+)/)[1] / 1024);
  }

  /** A buffer or a stream is sent as it is, and anything else as JSON. */
  request(method, path, body, { millis = 300_000 } = {}) {
    const raw = Buffer.isBuffer(body) || body?.pipe;
    return fetch(this.url + path, {
      method,
      body: raw ? body : JSON.stringify(body),
      duplex: "half",
      headers: { authorization: `Bearer ${ADMIN}` },
      signal: AbortSignal.timeout(millis),
    });
  }

  async json(method, path, body) {
    const response = await this.request(method, path, body);
    const text = await response.text();
    assert.ok(response.ok, `${method} ${path}: ${response.status} ${text.slice(0, 300)}`);
    return JSON.parse(text);
  }

  /** Imports CSV from text, a buffer or a stream. `grid.col` maps column names to ids. */
  async import(csv) {
    const body = typeof csv === "string" ? Buffer.from(csv) : csv;
    const grid = await this.json("POST", `/api/grids?name=${randomUUID()}&filename=a.csv`, body);
    return {
      ...grid,
      col: Object.fromEntries(grid.columns.map((column) => [column.name, column.id])),
    };
  }

  query(grid, { view = {}, offset = 0, limit = 100 } = {}) {
    return this.json("POST", `/api/grids/${grid.id}/query`, { view, window: { offset, limit } });
  }

  async allEvents(grid) {
    const events = [];
    for (;;) {
      const page = await this.json(
        "GET",
        `/api/docs/${grid.id}/events?after=${events.at(-1)?.seq ?? 0}&limit=1000`,
      );
      if (!page.events.length) return events;
      events.push(...page.events);
    }
  }

  async metric(name) {
    const text = await (await this.request("GET", "/metrics", undefined, { millis: 5000 })).text();
    const line = text.split("\n").find((candidate) => candidate.startsWith(`${name} `));
    return Number(line.slice(name.length));
  }

  connect(as = ADMIN) {
    return Client.connect(`ws://${this.host}:${this.port}/ws`, as);
  }
}
