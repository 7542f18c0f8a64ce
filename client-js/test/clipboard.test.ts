import { expect, test } from "vitest";
import { extend } from "../src/grid/actions/series";
import { readCells, writeCells } from "../src/grid/clipboard/formats";

test.each([
  [
    "a\tb\r\nc\t\r\n",
    [
      ["a", "b"],
      ["c", ""],
    ],
  ],
  ['"two\r\nlines"\t"say ""hi"""', [["two\nlines", 'say "hi"']]],
  ['5" nail\t"quoted" word\n"open', [['5" nail', '"quoted" word'], ['"open']]],
  ["a\n\nb", [["a"], [""], ["b"]]],
])("reads %j from a spreadsheet", (text, cells) => {
  expect(readCells(text)).toEqual(cells);
});

test("every block of awkward texts is pasted as it was copied", () => {
  const pieces = ["", "a", '"', "\t", "\n", "=", "'", " "];
  const texts = pieces.flatMap((first) => pieces.map((second) => first + second));
  for (const a of texts) {
    for (const b of texts) {
      for (const block of [[[a, b]], [[a], [b]]]) {
        const columns = block[0].map(() => ({ type: "text" }));
        const { text } = writeCells(
          columns,
          block.map((values) => ({ values })),
        );
        expect(readCells(text)).toEqual(block);
      }
    }
  }
});

test("copied text is neither markup nor a formula, and a negative number stays one", () => {
  const columns = [{ type: "text" }, { type: "number" }];
  const { text, html } = writeCells(columns, [{ values: ["=A1<img>", -5] }]);
  expect(text).toBe("'=A1<img>\t-5");
  expect(html).not.toContain("<img");
});

test.each([
  ["integer", [5], ["5", "5"]],
  ["number", [0.1, 0.2], ["0.3", "0.4"]],
  ["integer", [1, 2, 9], ["1", "2"]],
  ["date", ["2026-02-28"], ["2026-03-01", "2026-03-02"]],
  ["date", ["2025-12-31", "2026-01-31"], ["2026-02-28", "2026-03-31"]],
  ["text", ["INV-009"], ["INV-010", "INV-011"]],
  ["text", ["Saturday"], ["Sunday", "Monday"]],
  ["text", ["00123"], ["00123", "00123"]],
])("the fill handle continues %s %j", (type, values, next) => {
  const series = extend(values.map((value) => ({ type, value })));
  expect([series(values.length), series(values.length + 1)]).toEqual(next);
});
