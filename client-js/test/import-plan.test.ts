import { expect, test } from "vitest";
import { outcomeOf } from "../src/workspace/import/outcome";
import { importAddress, isComplete, withOptions, withType } from "../src/workspace/import/plan";

const PLAN = { mode: "new", name: " R&D ", allSheets: false, options: {} } as const;

function sent(plan) {
  const { pathname, searchParams } = new URL(importAddress(plan, "a.csv", "id"), "http://weft");
  return { path: pathname, ...Object.fromEntries(searchParams) };
}

test("only what was chosen is sent, and 0 is a choice", () => {
  expect(sent(withType(withOptions(PLAN, { headerRow: 0 }), "__proto__", "text"))).toEqual({
    path: "/api/grids",
    filename: "a.csv",
    name: "R&D",
    headerRow: "0",
    types: '{"__proto__":"text"}',
  });
});

test("types outlast a new date order but not a new separator", () => {
  const typed = withType(PLAN, "zip", "text");
  expect(withOptions(typed, { dateOrder: "dmy" }).options.types).toEqual({ zip: "text" });
  expect(withOptions(typed, { separator: undefined }).options.types).toBeUndefined();
  expect(withType(typed, "zip").options.types).toBeUndefined();
});

test("what belongs to another mode is left out", () => {
  const plan = { ...withType(PLAN, "zip", "text"), grid: "g1", key: "zip" };
  const append = { path: "/api/grids/g1/import", filename: "a.csv", commandId: "id" };
  expect(sent({ ...plan, mode: "append" })).toEqual(append);
  expect(sent({ ...plan, mode: "update" })).toEqual({ ...append, key: "zip" });
  expect(isComplete({ ...plan, mode: "update", key: undefined })).toBe(false);
});

test("a workbook's warnings say which grid they are about", () => {
  const grid = {
    id: "g1",
    name: "Book - May",
    seq: 1,
    rowCount: 2,
    columns: [],
    warnings: ["Hm."],
  };
  expect(outcomeOf({ grids: [grid, { ...grid, id: "g2", warnings: [] }] })).toEqual({
    grid: "g1",
    summary: "Imported 4 rows into 2 grids.",
    warnings: ["Book - May: Hm."],
  });
});
