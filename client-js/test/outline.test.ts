import { expect, test } from "vitest";
import {
  fitsIn,
  lineAfterKey,
  lineStartingWith,
  outline,
  pathText,
} from "../src/workspace/catalogue/outline";

const catalogue = {
  folders: [
    { id: "sales", name: "Sales" },
    { id: "old", name: "Old", parent: "sales" },
    { id: "empty", name: "Empty" },
  ],
  grids: [
    { id: "w10", name: "Week 10", folder: "sales" },
    { id: "w2", name: "week 2", folder: "sales" },
    { id: "w1", name: "Week 1", folder: "old" },
    { id: "assets", name: "Assets" },
  ],
};
const lines = outline(catalogue, (folder) => folder !== "old");
const line = (id) => lines.find((candidate) => candidate.id === id);

test("folders come first, numbers sort by size, and a closed folder hides what it holds", () => {
  expect(lines.map(({ id, level }) => `${level} ${id}`).join()).toBe(
    "1 empty,1 sales,2 old,2 w2,2 w10,1 assets",
  );
  expect(line("w2")).toMatchObject({ position: 2, siblings: 3, expanded: undefined });
  expect(pathText(catalogue, "old")).toBe("Sales / Old");
});

test("a folder fits anywhere but inside itself", () => {
  const places = [undefined, "empty", "sales", "old"];
  const fits = places.map((folder) => fitsIn(catalogue, line("sales"), folder));
  expect(fits).toEqual([true, true, false, false]);
});

test.each([
  ["w10", "ArrowDown", "assets"],
  ["empty", "ArrowUp", undefined],
  ["sales", "ArrowRight", "old"],
  ["empty", "ArrowRight", undefined],
  ["w10", "ArrowLeft", "sales"],
  ["assets", "ArrowLeft", undefined],
  ["old", "End", "assets"],
])("from %s, %s leads to %s", (from, key, to) => {
  expect(lineAfterKey(lines, line(from), key)?.id).toBe(to);
});

test("typing finds a name, around the end", () => {
  expect(lineStartingWith(lines, line("w2"), "w")?.id).toBe("w10");
  expect(lineStartingWith(lines, line("w2"), "we")?.id).toBe("w2");
  expect(lineStartingWith(lines, line("assets"), "S")?.id).toBe("sales");
});
