// What a click costs on a page of a thousand bindings, and what open pages cost in memory.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import WebSocket from "ws";
import { millisOf, quantile, rounded, scratch } from "../lib/check.mjs";
import { Server } from "../lib/weft.mjs";

const BINDINGS = 1000;
const CLICKS = 2000;
const SESSIONS = 500;
const BINDINGS_OF_A_USUAL_PAGE = 100;

/** Each text has a variable of its own. The click changes one of them. */
function writeApp(folder, name, bindings) {
  const each = (line) => Array.from({ length: bindings }, (_, i) => line(i)).join("\n");
  mkdirSync(join(folder, name));
  writeFileSync(
    join(folder, name, "Main.xmlui"),
    `<App ${each((i) => `var.n${i}="{${i}}"`)}>
      <Button label="Add" onClick="n7++" />
      ${each((i) => `<Text value="Number {n${i} * 2}" />`)}
    </App>`,
  );
}

async function openPage(server, app) {
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/ws/apps`);
  const nextPatch = () =>
    new Promise((resolve) => {
      socket.on("message", function listener(data) {
        const message = JSON.parse(data);
        assert.notEqual(message.type, "error", message.message);
        if (message.type !== "patch") return;
        socket.off("message", listener);
        resolve(message);
      });
    });
  const send = (message) => {
    socket.send(JSON.stringify(message));
    return nextPatch();
  };
  await once(socket, "open");
  const { nodes } = await send({ type: "open", app, path: "/" });
  assert.ok(nodes.every((node) => node.type !== "Error"));
  const button = nodes.find((node) => node.type === "Button").id;
  let seq = 0;
  return { click: () => send({ type: "act", seq: ++seq, node: button, name: "click", args: [] }) };
}

const folder = scratch();
writeApp(folder, "large", BINDINGS);
writeApp(folder, "usual", BINDINGS_OF_A_USUAL_PAGE);
const server = await Server.start({ flags: ["--apps", folder] });

const firstOpen = await millisOf(() => openPage(server, "usual"));
const page = await openPage(server, "large");
const clicks = [];
while (clicks.length < CLICKS) {
  clicks.push(await millisOf(async () => assert.equal((await page.click()).nodes.length, 1)));
}
const opens = [];
while (opens.length < SESSIONS) opens.push(await millisOf(() => openPage(server, "usual")));

console.table({
  "first page after a start, ms": rounded(firstOpen),
  "later pages, median ms": rounded(quantile(opens, 0.5)),
  "click, median of the first 20, ms": rounded(quantile(clicks.slice(0, 20), 0.5)),
  "click, median ms": rounded(quantile(clicks, 0.5)),
  "click, p99 ms": rounded(quantile(clicks, 0.99)),
  "open sessions": await server.metric("weft_app_sessions"),
  "peak memory, MB": server.peakMegabytes(),
});
process.exit(0);
