import { expect, test, vi } from "vitest";
import { Peer } from "./peer";

test("never waits more than three seconds between attempts", async () => {
  const peer = await Peer.online();
  for (let attempt = 1; attempt <= 40; attempt++) {
    peer.drop();
    expect(peer.status).toBe("offline");
    vi.advanceTimersByTime(3000);
    expect(peer.sockets).toHaveLength(attempt + 1);
  }
});

test("leaves a draining node at once and quietly, but owns up to a real outage", async () => {
  const peer = await Peer.online();
  peer.drop(1012);
  vi.advanceTimersByTime(0);
  expect(peer.sockets).toHaveLength(2);
  expect(peer.status).toBe("connecting");

  for (let attempt = 0; attempt < 4; attempt++) {
    peer.drop();
    vi.advanceTimersToNextTimer();
  }
  expect(peer.status).toBe("offline");
});

test("keeps a socket that answers pings and replaces one that falls silent", async () => {
  const peer = await Peer.online();
  for (let beat = 0; beat < 5; beat++) {
    vi.advanceTimersToNextTimer();
    await peer.say({ type: "pong" });
  }
  expect(peer.sent("ping")).toHaveLength(5);
  vi.advanceTimersByTime(33_000);
  expect(peer.sockets).toHaveLength(2);
});

test("stops retrying when the token is refused", async () => {
  const peer = await Peer.online();
  await peer.say({ type: "error", code: "unauthorized", message: "Expired." });
  peer.drop();
  vi.advanceTimersByTime(60_000);
  expect(peer.sockets).toHaveLength(1);
  expect(peer.client.connection.get()).toMatchObject({
    status: "signedOut",
    problem: { message: "Expired." },
  });
});

test("lives on after unknown messages and errors about one frame", async () => {
  const peer = await Peer.online();
  await peer.say({ type: "novelty", sub: 1 }, { type: "error", code: "invalid", message: "Bad." });
  expect(peer.status).toBe("online");
});
