import { cellText, parseCell } from "../src/client";
import { expect, test } from "./fixtures";

const PLAIN_FORMS = {
  text: [" padded ", "007", "two\nlines", " ", "=1+1"],
  choice: [" padded ", "a, b"],
  integer: ["42", "+7", "-0", "007", "1,234", "1 234 567", "1e3", "5.", "2.0", "４２", "−5", " 9 "],
  number: ["1,234.5", ".5", "1.234", "1,234", "1e21", "1e-7", "0.30000000000000004", "1E5"],
  boolean: ["true", "FALSE", "yes", "n", "Y", "t", "f", "on", "off", "1", "0"],
  date: ["2026-01-29", "2026/1/9", "2026-01-29 00:00", "0099-01-01", "２０２６-01-29"],
  datetime: ["2026-01-29", "2026-01-29 9:05", "2026-01-29t13:05:07.5", "9999-12-31 23:59:59.999"],
  list: [
    "a, b,",
    'red, "black, matte"',
    '"say ""hi"""',
    "a;b",
    " , ",
    "a\nb",
    "[1]",
    '["a"]',
    '["black, matte"," b"]',
    "a, a",
  ],
};

test("what a cell shows at once is what the server then reads", async ({ server }) => {
  const grid = await server.import("name\nrow\n");
  const differences = [];
  for (const [type, texts] of Object.entries(PLAIN_FORMS)) {
    const { created: column } = await server.command(grid, { op: "addColumn", name: type, type });
    const read = (text) =>
      server.read(grid, { type: "parse", column, text }).then(({ value }) => value ?? null, String);
    for (const text of texts) {
      const guess = parseCell(type, text);
      // Any other text is left to the server.
      if (!("value" in guess)) continue;
      for (const form of [text, cellText(type, guess.value)]) {
        const value = await read(form);
        if (JSON.stringify(value) !== JSON.stringify(guess.value)) {
          differences.push(JSON.stringify([type, form, guess.value, value]));
        }
      }
    }
  }
  expect(differences).toEqual([]);
});
