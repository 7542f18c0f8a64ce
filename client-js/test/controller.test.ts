import { expect, test } from "vitest";
import { GridController } from "../src/grid/controller";
import { cycleSort } from "../src/grid/sorting";
import { Peer, row, setName } from "./peer";

async function setUp(total = 3) {
  const peer = await Peer.online();
  const { grid, diff } = await peer.openGrid(total);
  const controller = new GridController(grid);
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
  controller.type("typed");
  await diff({ seq: 2, total: 2, order: [2, 3] });
  controller.commit();
  expect(commands()).toEqual([setName(1, "typed")]);
});

test("text of the wrong type stays in the editor and holds the cursor", async () => {
  const { controller, commands } = await setUp();
  controller.moveTo({ column: 1 });
  controller.type("many");
  expect(controller.moveTo({ row: 2 })).toBe(false);
  expect(controller.state.get().draft).toMatchObject({
    text: "many",
    error: expect.stringContaining("whole number"),
  });
  expect(commands()).toEqual([]);
});

test("opening and closing a cell does not undo a colleague's change to it", async () => {
  const { diff, controller, commands } = await setUp();
  controller.open();
  await diff({ seq: 2, cells: [[1, "c1", "theirs"]] });
  expect(controller.commit()).toBe(true);
  expect(commands()).toEqual([]);
});

test("typing ahead of a row that is loading goes into that row", async () => {
  const { peer, grid, controller, commands } = await setUp(1000);
  controller.moveTo({ row: 999 });
  controller.type("early");
  grid.setRange(980, 999);
  await peer.snapshot(peer.windows[1], { total: 1000 });
  controller.commit();
  expect(commands()).toEqual([setName(1000, "early")]);
});

test("typing ahead of an insert goes into the new row and not its neighbour", async () => {
  const { diff, controller, commands } = await setUp();
  const moved = controller.moveToNewRow(3, Promise.resolve(4));
  controller.type("new");
  await moved;
  expect(controller.commit()).toBe(false);
  await diff({ seq: 2, total: 4, rows: [row(4)], order: [1, 2, 3, 4] });
  controller.commit();
  expect(commands()).toEqual([setName(4, "new")]);
});

test("a header sorts up, down, then not at all, and Shift keeps the other columns", () => {
  const a = { column: "a" };
  const b = { column: "b" };
  expect(cycleSort([a], "b", false)).toEqual([b]);
  expect(cycleSort([a], "b", true)).toEqual([a, b]);
  expect(cycleSort([a, b], "a", true)).toEqual([{ ...a, desc: true }, b]);
  expect(cycleSort([{ ...a, desc: true }, b], "a", true)).toEqual([b]);
});
