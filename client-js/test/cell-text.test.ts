import { expect, test } from "vitest";
import { cellText, parseCell } from "../src/client";

test.each([
  ["text", " a ", " a "],
  ["text", "", null],
  ["integer", " ", null],
  ["integer", "1,234", 1234],
  ["integer", "１２", 12],
  ["integer", "-0", 0],
  ["number", "−1 234.5", -1234.5],
  ["number", ".5e3", 500],
  ["boolean", "Yes", true],
  ["boolean", "0", false],
  ["date", "2024/2/29", "2024-02-29"],
  ["datetime", "2026-01-29", "2026-01-29T00:00:00"],
  ["datetime", "2026-01-29 9:05:01.5", "2026-01-29T09:05:01.500"],
  ["list", "a, b\nc ,, d", ["a", "b", "c", "d"]],
  ["list", '["a", "b, c"]', ["a", "b, c"]],
  ["list", " , ", null],
])("%s reads %j", (type, text, value) => {
  expect(parseCell(type, text)).toEqual({ value });
});

test.each([
  ["integer", "1.5"],
  ["integer", "9007199254740993"],
  ["integer", "0x10"],
  ["number", "1,5"],
  ["number", "0,125"],
  ["number", "1e999"],
  ["boolean", "maybe"],
  ["date", "2026-02-29"],
  ["date", "01/02/2026"],
  ["date", "2026-01-29 10:00"],
  ["datetime", "2026-01-29 24:00"],
  ["datetime", "2026-01-29T10:00:00Z"],
])("%s refuses %j", (type, text) => {
  expect(parseCell(type, text)).toEqual({ error: expect.stringMatching(/^Enter /) });
});

test.each([
  ["number", 1e21],
  ["number", -1.5e-7],
  ["integer", Number.MIN_SAFE_INTEGER],
  ["boolean", false],
  ["date", "0001-01-01"],
  ["datetime", "2026-01-29T13:05:00.123"],
  ["list", ['say "hi"', "a,b", " padded ", "two\nlines"]],
])("the text of %s %j reads back the same", (type, value) => {
  expect(parseCell(type, cellText(type, value))).toEqual({ value });
});
