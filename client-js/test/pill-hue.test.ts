import { expect, test } from "vitest";
import { pillHue } from "../src/grid/pill-hue";

test("twelve listed choices have twelve colours", () => {
  const options = ["Shipped", "Delivered", ..."abcdefghij"];
  expect(new Set(options.map((option) => pillHue(option, options))).size).toBe(12);
});

test("a value that is not listed has the same colour in every column", () => {
  expect(pillHue("Lost", ["Shipped", "Delivered"])).toBe(pillHue("Lost"));
});
