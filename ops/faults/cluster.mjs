// The cluster of the fault run, in the namespaces that `run` has made, and the ways to hurt it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { eventually, onExit, scratch } from "../lib/check.mjs";
import { Server } from "../lib/weft.mjs";

const DATABASE_HOST = "10.77.0.100";
const NUMBERS = [1, 2, 3];
const NOBODYS_HARDWARE_ADDRESS = "02:00:00:00:00:00";

const hostOf = (number) => `10.77.0.${number}`;
const namespaceOf = (number) => `${process.env.NAMESPACE}-${number}`;

export class Database {
  url = `jdbc:postgresql://${DATABASE_HOST}:5432/postgres?user=weft`;
  #folder = scratch();
  #process;

  constructor() {
    chmodSync(this.#folder, 0o711);
    onExit(() => this.#process?.kill("SIGQUIT"));
  }

  async start() {
    const script = new URL("../postgres", import.meta.url).pathname;
    this.#process = spawn(script, [`${this.#folder}/postgres`, DATABASE_HOST, "5432"]);
    let log = "";
    this.#process.stderr.on("data", (text) => {
      log += text;
    });
    await eventually(() => assert.match(log, /ready to accept/), 60_000);
  }

  /** Stops it without a checkpoint, so that it has to recover as after a crash. */
  async crash() {
    this.#process.kill("SIGQUIT");
    await once(this.#process, "exit");
  }
}

export function startNodes(database) {
  const members = NUMBERS.map((number) => `${hostOf(number)}:5701`);
  const start = (number) =>
    Server.start({
      host: hostOf(number),
      port: 8080,
      prefix: ["ip", "netns", "exec", namespaceOf(number)],
      flags: [
        "--journal",
        database.url,
        "--cluster",
        members[number - 1],
        "--join",
        members.join(","),
      ],
    });
  return Promise.all(NUMBERS.map(start));
}

/**
 * Makes packets between one node and the others vanish, while all still reach the database and the
 * clients: so both sides own every document. Returns the function that heals the split.
 */
export function split(number) {
  const pairs = NUMBERS.filter((other) => other !== number).flatMap((other) => [
    [number, other],
    [other, number],
  ]);
  const neighbours = (action, ...more) => {
    for (const [from, to] of pairs) {
      execFileSync("ip", [
        "-n",
        namespaceOf(from),
        "neighbour",
        action,
        hostOf(to),
        "dev",
        "eth0",
        ...more,
      ]);
    }
  };
  neighbours("replace", "lladdr", NOBODYS_HARDWARE_ADDRESS, "nud", "permanent");
  return () => neighbours("delete");
}
