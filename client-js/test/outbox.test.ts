import { expect, test, vi } from "vitest";
import { Limits } from "../src/client";
import { Peer, setName } from "./peer";

const values = (commands) => commands.map(({ command }) => command.cells[0].value);

test.each(["unavailable", "rate_limited"])("resends in order after %s", async (code) => {
  const peer = await Peer.online();
  const first = peer.client.outbox.submit("g", setName(1, "a"));
  peer.client.outbox.submit("g", setName(1, "b"));
  await peer.reject(code);
  vi.advanceTimersByTime(3000);
  await peer.ack(2);

  const sent = peer.sent("command");
  expect(values(sent)).toEqual(["a", "a", "b"]);
  expect(sent[1].id).toBe(sent[0].id);
  expect(await first).toMatchObject({ type: "ack", seq: 2 });
});

test("one document does not wait for another", async () => {
  const peer = await Peer.online();
  peer.client.outbox.submit("g", setName(1, "a"));
  peer.client.outbox.submit("h", setName(1, "b"));
  expect(values(peer.sent("command"))).toEqual(["a", "b"]);
});

test("resends with the same id on a new socket, before what was typed offline", async () => {
  const peer = await Peer.online();
  peer.client.outbox.submit("g", setName(1, "a"));
  const [original] = peer.sent("command");
  peer.drop();
  peer.client.outbox.submit("g", setName(1, "b"));
  await peer.reconnect();
  expect(peer.sent("command")).toEqual([original]);
  await peer.ack(2);
  await peer.ack(3);
  expect(values(peer.sent("command"))).toEqual(["a", "b"]);
  expect(peer.client.outbox.pending.get()).toEqual([]);
});

test("keeps a refused command with its reason, and goes on to the next", async () => {
  const peer = await Peer.online();
  const { outbox } = peer.client;
  outbox.submit("g", setName(1, "a"));
  outbox.submit("g", setName(2, "b"));
  await peer.reject("not_found");
  expect(outbox.rejected.get()).toMatchObject([
    { command: setName(1, "a"), problem: { code: "not_found" } },
  ]);
  expect(values(peer.sent("command"))).toEqual(["a", "b"]);
});

test.each([
  ["ann", ["a"], []],
  ["bob", [], ["a"]],
])("ann's waiting command when %s signs in", async (user, sent, rejected) => {
  const peer = await Peer.online();
  peer.client.outbox.submit("g", setName(1, "a"));
  await peer.say({ type: "error", code: "unauthorized", message: "Expired." });
  peer.client.connect("fresh");
  await peer.welcome(user);
  expect(values(peer.sent("command"))).toEqual(sent);
  expect(values(peer.client.outbox.rejected.get())).toEqual(rejected);
});

test("refuses a command that no frame can hold", async () => {
  const peer = await Peer.online();
  const outcome = peer.client.outbox.submit("g", setName(1, "é".repeat(Limits.MESSAGE_BYTES / 2)));
  expect(await outcome).toMatchObject({ type: "reject", code: "too_large" });
  expect(peer.sent("command")).toHaveLength(0);
});
