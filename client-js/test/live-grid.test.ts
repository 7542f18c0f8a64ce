import { expect, test, vi } from "vitest";
import { COLUMNS, Peer, row, setName } from "./peer";

const nameAt = (grid, index) => grid.state.get().rowAt(index)?.values[0];

test("applies rows, cells and order, and keeps untouched rows as they are", async () => {
  const { grid, diff } = await (await Peer.online()).openGrid();
  const untouched = grid.state.get().rowAt(2);
  await diff({ seq: 2, rows: [row(9)], cells: [[1, "c1", "x"]], order: [3, 9, 1] });
  expect([0, 1, 2].map((index) => nameAt(grid, index))).toEqual(["p3", "p9", "x"]);
  expect(grid.state.get().rowAt(0)).toBe(untouched);
});

test("an edit shows at once and until its window has reached the acknowledged event", async () => {
  const peer = await Peer.online();
  const { grid, diff } = await peer.openGrid();
  grid.submit(setName(1, "mine"));
  expect(nameAt(grid, 0)).toBe("mine");
  expect(grid.state.get().rowAt(0).unsaved).toEqual(new Set(["c1"]));

  await peer.ack(3);
  await diff({ seq: 2, cells: [[1, "c1", "earlier"]] });
  expect(nameAt(grid, 0)).toBe("mine");
  expect(grid.state.get().rowAt(0).unsaved).toEqual(new Set());

  await diff({ seq: 4, cells: [[1, "c1", "later"]] });
  expect(nameAt(grid, 0)).toBe("later");
});

test("a later change shows in its window while another window lags", async () => {
  const peer = await Peer.online();
  const { grid, diff } = await peer.openGrid(200);
  grid.setRange(90, 110);
  await peer.snapshot(peer.windows[1], { total: 200 });
  grid.submit(setName(1, "mine"));
  await diff({ seq: 3, cells: [[1, "c1", "later"]] });
  await peer.ack(2);
  expect(nameAt(grid, 0)).toBe("later");
});

test("a refused edit gives way to the confirmed value", async () => {
  const peer = await Peer.online();
  const { grid } = await peer.openGrid();
  grid.submit(setName(1, "mine"));
  await peer.reject("forbidden");
  expect(nameAt(grid, 0)).toBe("p1");
});

test("a drag over ten million rows loads few blocks, and holds few", async () => {
  const total = 10_000_000;
  const peer = await Peer.online();
  const { grid } = await peer.openGrid(total);
  for (let first = 0; first < total; first += 1000) grid.setRange(first, first + 30);
  expect(peer.windows).toHaveLength(3);

  for (let first = total - 3000; first < total; first += 100) {
    grid.setRange(first, first + 99);
    for (const window of peer.windows) await peer.snapshot(window, { total });
  }
  expect(peer.windows.length).toBeLessThanOrEqual(8);
  expect(nameAt(grid, total - 1)).toBe(`p${total}`);
});

test("rows stay while another view loads, and late frames of the old one are ignored", async () => {
  const peer = await Peer.online();
  const { grid, diff } = await peer.openGrid();
  grid.setView({ search: "p1" });
  expect(grid.state.get()).toMatchObject({ total: 3, nextView: { search: "p1" } });
  await peer.snapshot(peer.windows[1], { total: 1 });
  await diff({ seq: 2, cells: [[1, "c1", "late"]] });
  expect(grid.state.get()).toMatchObject({ total: 1, view: { search: "p1" } });
  expect(nameAt(grid, 0)).toBe("p1");
  expect(peer.windows).toHaveLength(1);
});

test("a refused filter leaves the rows, and the rest of the view still applies", async () => {
  const peer = await Peer.online();
  const { grid } = await peer.openGrid();
  grid.setView({ filter: "col.nope", search: "p" });
  await peer.say({ type: "error", sub: peer.windows[1].sub, code: "invalid", message: "No." });
  expect(grid.state.get()).toMatchObject({ status: "ready", problem: { message: "No." } });
  expect(peer.windows.at(-1).view).toEqual({ search: "p" });
});

test("subscribes again after `unavailable` and after a reconnect", async () => {
  const peer = await Peer.online();
  const { grid } = await peer.openGrid();
  const [window] = peer.windows;
  await peer.say({ type: "error", sub: window.sub, code: "unavailable", message: "Moving." });
  vi.advanceTimersByTime(3000);
  expect(peer.windows).toEqual([window, window]);
  peer.drop();
  expect(nameAt(grid, 0)).toBe("p1");
  await peer.reconnect();
  expect(peer.windows).toEqual([window]);
});

test("never shows a row under columns that it does not have", async () => {
  const peer = await Peer.online();
  const { grid } = await peer.openGrid(200);
  grid.setRange(90, 110);
  await peer.snapshot(peer.windows[1], { total: 200, seq: 2, columns: COLUMNS.toReversed() });
  expect(grid.state.get().columns[0].id).toBe("c2");
  expect(grid.state.get().rowAt(0)).toBeUndefined();
});
