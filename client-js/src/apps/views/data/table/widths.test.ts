import { expect, test } from "vitest";
import type { TableColumn } from "./table-source";
import { type Fit, widthsOf } from "./widths";

function widths(given: Partial<TableColumn>[], room: number, fit?: Fit) {
  const columns = given.map((column, id) => ({ id: `c${id}`, ...column }) as TableColumn);
  return Object.values(widthsOf(columns, room, { natural: [100, 200, 100], dragged: {}, fit }));
}

test("stars share what is left, within their limits", () => {
  expect(widths([{ width: "10%" }, { width: "2*" }, { width: "*" }], 1000)).toEqual([
    100, 600, 300,
  ]);
  expect(widths([{}, { width: "2*", maxWidth: "300" }, { width: "*" }], 1000)).toEqual([
    100, 300, 600,
  ]);
});

test("other columns fill the room, and never get less than their content needs", () => {
  expect(widths([{}, {}, { width: "200px" }], 800)).toEqual([200, 400, 200]);
  expect(widths([{}, {}, {}], 300)).toEqual([100, 200, 100]);
  expect(widths([{ width: "70" }, {}, {}], 900, "equal")).toEqual([300, 300, 300]);
  expect(widths([{ width: "*" }, {}, {}], 900, "fit")).toEqual([100, 200, 100]);
});
