import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";
import { startProxy } from "./proxy";

const JAR = fileURLToPath(new URL("../../server/target/weft.jar", import.meta.url));
const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** The real jar on a loopback port, with a data folder of its own. A sub-path puts it behind a proxy. */
export class Server {
  #secret = randomUUID() + randomUUID();
  #folder = mkdtempSync(join(tmpdir(), "weft-e2e-"));
  #port;
  #ownPort;
  #process;
  #proxy;

  #flags;
  #env;
  #subPath;
  /** All that it has printed. */
  log = "";

  constructor({ flags = [], env = {}, subPath = "", port = undefined } = {}) {
    this.#flags = flags;
    this.#env = env;
    this.#subPath = subPath;
    this.#port = port;
  }

  get url() {
    return `http://127.0.0.1:${this.#port}${this.#subPath}`;
  }

  get folder() {
    return this.#folder;
  }

  get #running() {
    return this.#process?.exitCode === null && this.#process.signalCode === null;
  }

  async start() {
    if (this.#running) return;
    this.#port ??= await freePort();
    this.#ownPort ??= this.#subPath ? await freePort() : this.#port;
    if (this.#subPath) this.#proxy ??= await startProxy(this.#port, this.#subPath, this.#ownPort);
    const args = ["-jar", JAR, "serve", "--port", `${this.#ownPort}`, "--data", this.#folder];
    mkdirSync(join(this.#folder, "apps"), { recursive: true });
    args.push("--apps", join(this.#folder, "apps"), "--public-url", this.url, ...this.#flags);
    // The optimising compiler would take a core from the browser, and not earn it back.
    this.#process = spawn(JAVA, ["-XX:TieredStopAtLevel=1", ...args], {
      env: { ...process.env, ...this.#env, WEFT_JWT_SECRET: this.#secret },
    });

    for (const stream of [this.#process.stdout, this.#process.stderr]) {
      stream.on("data", (text) => {
        this.log += text;
      });
    }
    const isReady = () =>
      fetch(`${this.url}/readyz`).then(
        ({ ok }) => ok,
        () => false,
      );
    await expect.poll(() => !this.#running || isReady(), { timeout: 60_000 }).toBe(true);
    if (!this.#running) throw new Error(`The server did not start:\n${this.log}`);
  }

  async kill() {
    if (!this.#running) return;
    this.#process.kill("SIGKILL");
    await once(this.#process, "exit");
  }

  async remove() {
    await this.kill();
    this.#proxy?.close();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  token(user, rights, seconds = 3600) {
    const encode = (json) => Buffer.from(JSON.stringify(json)).toString("base64url");
    const claims = { sub: user, name: user, rights, exp: Math.floor(Date.now() / 1000) + seconds };
    const signed = `${encode({ alg: "HS256", typ: "JWT" })}.${encode(claims)}`;
    return `${signed}.${createHmac("sha256", this.#secret).update(signed).digest("base64url")}`;
  }

  async #call(path, body?, type = "application/json") {
    const headers = { authorization: `Bearer ${this.token("admin", 16)}`, "content-type": type };
    const response = await fetch(this.url + path, { method: body ? "POST" : "GET", headers, body });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path}: ${response.status} ${text}`);
    return JSON.parse(text);
  }

  post(path, body) {
    return this.#call(path, JSON.stringify(body));
  }

  import(csv, name = `Grid ${randomUUID().slice(0, 8)}`) {
    const query = new URLSearchParams({ name, filename: "data.csv" });
    return this.#call(`/api/grids?${query}`, csv, "text/csv");
  }

  /** Writes an app, from its main file's text or from texts by path, and returns its address. */
  app(files, name = `app-${randomUUID().slice(0, 8)}`) {
    const texts = typeof files === "string" ? { "Main.xmlui": files } : files;
    for (const [path, text] of Object.entries(texts)) {
      const file = join(this.#folder, "apps", name, path);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
    }
    return `/apps/${name}/`;
  }

  removeApp(name) {
    rmSync(join(this.#folder, "apps", name), { recursive: true });
  }

  /** Runs a program that talks to this server as its administrator. */
  async run(program, args, { cwd = this.#folder, env = {} } = {}) {
    const access = { WEFT_URL: this.url, WEFT_TOKEN: this.token("admin", 16), FORCE_COLOR: "0" };
    const child = spawn(program, args, { cwd, env: { ...process.env, ...access, ...env } });
    const [out, err, [code]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    return { code, output: out + err };
  }

  weft(...args) {
    return this.run(JAVA, ["-XX:TieredStopAtLevel=1", "-jar", JAR, ...args]);
  }

  command(grid, command) {
    const body = JSON.stringify({ id: randomUUID(), command });
    return this.#call(`/api/docs/${grid.id}/commands`, body);
  }

  read(grid, question) {
    return this.#call(`/api/grids/${grid.id}/read`, JSON.stringify(question));
  }

  async rows(grid, view = {}) {
    const body = JSON.stringify({ view, window: { offset: 0, limit: 1000 } });
    return (await this.#call(`/api/grids/${grid.id}/query`, body)).rows;
  }

  async seq(grid) {
    return (await this.#call(`/api/grids/${grid.id}`)).seq;
  }
}
