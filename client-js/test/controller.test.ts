import { expect, test, vi } from "vitest";
import { Store } from "../src/client";
import { insertRows } from "../src/grid/actions/rows";
import { paste } from "../src/grid/clipboard/paste";
import { copy } from "../src/grid/clipboard/system";
import { GridController } from "../src/grid/controller";
import { liveSource } from "../src/grid/live-source";
import { rangeBetween } from "../src/grid/peers";
import { cycleSort } from "../src/grid/sorting";
import { enumEditors } from "../src/workspace/formatting/enum-editors";
import { COLUMNS, Peer, row } from "./peer";

const typed = (id, value, was = `p${id}`) => ({
  op: "setCells",
  cells: [{ row: id, column: "c1", value, expect: was }],
  parse: true,
});

async function setUp(total = 3) {
  const peer = await Peer.online();
  const { grid, diff } = await peer.openGrid(total);
  const controller = new GridController(liveSource(grid), () => {});
  controller.attach();
  const commands = () => peer.sent("command").map(({ command }) => command);
  return { peer, grid, diff, controller, commands };
}

test("the cursor follows its row when a colleague inserts one above", async () => {
  const { diff, controller } = await setUp();
  controller.moveTo({ row: 1 });
  await diff({ seq: 2, total: 4, rows: [row(9)], order: [9, 1, 2, 3] });
  expect(controller.state.get().cursor.row).toBe(2);
});

test("typing lands in the row it began in, even once that row has left the window", async () => {
  const { diff, controller, commands } = await setUp();
  controller.editor.type("typed");
  await diff({ seq: 2, total: 2, order: [2, 3] });
  controller.commit();
  expect(commands()).toMatchObject([typed(1, "typed")]);
});

test("text of the wrong type stays in the editor and holds the cursor", async () => {
  const { controller, commands } = await setUp();
  controller.moveTo({ column: 1 });
  controller.editor.type("many");
  expect(controller.moveTo({ row: 2 })).toBe(false);
  expect(controller.state.get().draft).toMatchObject({
    text: "many",
    error: expect.stringContaining("whole number"),
  });
  expect(commands()).toEqual([]);
});

test("opening and closing a cell does not undo a colleague's change to it", async () => {
  const { diff, controller, commands } = await setUp();
  controller.editor.open();
  await diff({ seq: 2, cells: [[1, "c1", "theirs"]] });
  expect(controller.commit()).toBe(true);
  expect(commands()).toEqual([]);
});

test("typing ahead of a row that is loading goes into that row", async () => {
  const { peer, grid, controller, commands } = await setUp(1000);
  controller.moveTo({ row: 999 });
  controller.editor.type("early");
  grid.setRange(980, 999);
  await peer.snapshot(peer.windows[1], { total: 1000 });
  controller.commit();
  expect(commands()).toMatchObject([typed(1000, "early")]);
});

test("typing into a row whose insert is unanswered goes to the id that it gets", async () => {
  const { peer, controller, commands } = await setUp();
  insertRows(controller, "above");
  controller.editor.type("new");
  expect(controller.commit()).toBe(true);
  expect(controller.data.rowAt(0).values).toEqual(["new", null]);
  await peer.say({ type: "ack", id: peer.sent("command")[0].id, seq: 2, rows: [4] });
  expect(commands()).toMatchObject([{ op: "insertRows", before: 1 }, typed(4, "new", null)]);
});

test("a header sorts up, down, then not at all, and Shift keeps the other columns", () => {
  const a = { column: "a" };
  const b = { column: "b" };
  expect(cycleSort([a], "b", false)).toEqual([b]);
  expect(cycleSort([a], "b", true)).toEqual([a, b]);
  expect(cycleSort([a, b], "a", true)).toEqual([{ ...a, desc: true }, b]);
  expect(cycleSort([{ ...a, desc: true }, b], "a", true)).toEqual([b]);
});

test("a source with only rows gets values that are read already, and no blank row", () => {
  const rows = [row(1), row(2)];
  const state = new Store({
    view: {},
    columns: COLUMNS,
    total: rows.length,
    rowAt: (index) => rows[index],
    indexOf: (id) => id - 1,
  });
  const [written, notices] = [[], []];
  const source = { state, setRange() {}, setCells: (cells) => written.push(...cells) };
  const controller = new GridController(source, (notice) => notices.push(notice));
  controller.moveTo({ row: 5, column: 1 });
  paste(controller, { text: "1,200\n7", html: "" });
  expect(written).toEqual([{ row: 2, column: "c2", value: 1200, expect: 2 }]);
  expect(notices).toEqual(["The grid had no room for the last 1 row."]);
});

test("a new row shows once while its lost acknowledgement is asked for again", async () => {
  const { peer, controller } = await setUp();
  insertRows(controller, "end");
  peer.drop();
  await peer.reconnect();
  await peer.snapshot(peer.windows[0], { total: 4, seq: 2 });
  expect(controller.data.total).toBe(4);
  await peer.say({ type: "ack", id: peer.sent("command")[0].id, seq: 2, rows: [4] });
  expect([controller.data.total, controller.data.rowAt(3).values[0]]).toEqual([4, "p4"]);
});

function cut(controller, range) {
  const clipboard = new Map();
  controller.selectRange(range);
  copy(controller, true, { setData: (type, text) => clipboard.set(type, text) });
  return { text: clipboard.get("text/plain"), html: clipboard.get("text/html") };
}

const written = ({ cells }) => cells.map(({ row, column, value }) => [row, column, value]);

test("a cut moves its cells with the paste, in one change, also onto itself", async () => {
  const { diff, controller, commands } = await setUp();
  const content = cut(controller, { top: 0, bottom: 1, left: 0, right: 0 });
  expect(commands()).toEqual([]);
  await diff({ seq: 2, total: 4, rows: [row(9)], order: [9, 1, 2, 3] });
  controller.moveTo({ row: 2 });
  paste(controller, content);
  expect(commands().map(written)).toEqual([
    [
      [2, "c1", "p1"],
      [3, "c1", "p2"],
      [1, "c1", null],
    ],
  ]);
});

test("a cut keeps the cells that found no room or have changed since", async () => {
  const { diff, controller, commands } = await setUp(4);
  const content = cut(controller, { top: 0, bottom: 1, left: 0, right: 1 });
  await diff({ seq: 2, cells: [[2, "c1", "theirs"]] });
  controller.moveTo({ row: 2, column: 1 });
  paste(controller, content);
  expect(written(commands()[0]).filter(([id]) => id < 3)).toEqual([[1, "c1", null]]);
});

test("a cut stays where it is when other text is pasted", async () => {
  const { controller, commands } = await setUp();
  cut(controller, { top: 0, bottom: 0, left: 0, right: 0 });
  controller.moveTo({ row: 2 });
  paste(controller, { text: "other", html: "" });
  expect(commands().map(written)).toEqual([[[3, "c1", "other"]]]);
});

test("offline, an enum's label is saved as its value, and other text is refused", async () => {
  const { peer, grid, controller } = await setUp();
  const choices = [10, 20].map((value) => ({ value, label: value > 10 ? "High" : "Low" }));
  const answer = Response.json({ type: "dropdown", dropdown: { choices, total: 2 } });
  vi.spyOn(globalThis, "fetch").mockResolvedValueOnce(answer);
  controller.editorFor = enumEditors(grid, ["c2"], () => peer.status === "online");
  await controller.editorFor(COLUMNS[1]).find(undefined, "");
  peer.drop();

  controller.moveTo({ column: 1 });
  for (const text of ["hi", "7"]) {
    controller.editor.type(text);
    controller.commit();
    await vi.advanceTimersByTimeAsync(0);
  }
  expect(controller.activeCell.value).toBe(20);
  expect(controller.state.get().draft.error).toBe("No choice matches this.");
});

test("a colleague's selection shows as far as its columns are not hidden", () => {
  const hidden = { row: 1, column: -1 };
  expect(rangeBetween(hidden, { row: 4, column: 2 })).toEqual({
    top: 1,
    bottom: 4,
    left: 2,
    right: 2,
  });
  expect(rangeBetween(hidden, hidden)).toBeUndefined();
});
