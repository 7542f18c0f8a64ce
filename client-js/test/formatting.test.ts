import { expect, test } from "vitest";
import type { ColumnInfo, Outcome, SetFormatting } from "../src/client";
import { Arrangement } from "../src/client/arrangement";
import { applyDiff, withoutStaleText } from "../src/client/window-state";
import { choiceMeant } from "../src/grid/editors/column-editor";
import { conditionOf } from "../src/workspace/formatting/common-rules";
import { choicesOf } from "../src/workspace/formatting/enum-editors";
import { RulesDraft } from "../src/workspace/formatting/rules-draft";
import { isWorthOffering } from "../src/workspace/formatting/unasked";

test("a display stays with its cell through diffs, arranging and edits", () => {
  const columns: ColumnInfo[] = ["a", "b"].map((id) => ({ id, name: id, type: "integer" }));
  const look = { text: "$3", style: { color: "red" } };
  const diff = { type: "diff", sub: 1, seq: 2, total: 1 } as const;
  const plain = { seq: 1, total: 1, columns, rows: [{ id: 1, values: [1, 2] }] };
  const painted = applyDiff(plain, { ...diff, cells: [[1, "b", 3, look]] });

  expect(new Arrangement((all) => all.toReversed()).window(painted).rows).toEqual([
    { id: 1, values: [3, 1], display: [look, null] },
  ]);
  expect(painted.rows.map((row) => withoutStaleText(row, [1, 4]).display)).toEqual([
    [null, { style: look.style }],
  ]);
  expect(applyDiff(painted, { ...diff, cells: [[1, "b", 4]] }).rows[0]?.display).toEqual([
    null,
    null,
  ]);
});

function draftOf(text: string) {
  const sent: SetFormatting[] = [];
  const draft = new RulesDraft(
    async (command): Promise<Outcome> => ({ type: "ack", id: "", seq: 10 + sent.push(command) }),
    { text, base: text },
  );
  return { draft, sent };
}

test("a draft follows the rules until it is edited, and then tells of other people's", async () => {
  const { draft, sent } = draftOf("old");
  draft.follow({ seq: 1, source: "newer" });
  expect(draft.state.get().text).toBe("newer");
  draft.type("mine");
  draft.follow({ seq: 2, source: "theirs" });
  expect(draft.state.get()).toEqual({ text: "mine", base: "newer", theirs: "theirs" });
  await draft.save();
  expect(sent).toEqual([{ op: "setFormatting", source: "mine", expect: "theirs" }]);
  expect(draft.state.get()).toEqual({ text: "mine", base: "mine" });
});

test.each(["before", "after"])(
  "typing survives a save whose news comes %s its answer",
  async (when) => {
    const { draft } = draftOf("old");
    draft.type("first");
    const saved = draft.save();
    draft.type("second");
    if (when === "after") await saved;
    draft.follow({ seq: 11, source: "first" });
    await saved;
    expect(draft.state.get()).toEqual({ text: "second", base: "first" });
  },
);

test.each([
  ["col.am", 4, "amount", true],
  ["col.amount", 4, "amount", false],
  ["value > 10", 8, "100", false],
  ['style("error")', 14, " if ", false],
  ["style(", 6, '"error"', true],
])("unasked suggestions after %s", (text, from, insert, offered) => {
  const suggestions = [{ label: insert, insert, kind: "value", detail: "" } as const];
  expect(isWorthOffering(text, text.length, { from, to: text.length, suggestions })).toBe(offered);
});

test("the colour dialog compares with values of the column's type", () => {
  expect(conditionOf("integer", "between", ["1.5", "9"])).toEqual({
    condition: { operator: "between", value: [1.5, 9] },
  });
  expect(conditionOf("list", "==", ["a, b"])).toEqual({
    condition: { operator: "==", value: "a, b" },
  });
  expect(conditionOf("number", ">", ["many"])).toHaveProperty("error");
});

test("an enum's choices differ in their labels, and a typed text means at most one", () => {
  const labels = ["Perth", "Perth", "Rome", ""];
  const dropdown = { choices: labels.map((label, value) => ({ value, label })), total: 4 };
  const choices = choicesOf({ ...dropdown, emptyLabel: "None" }, "");
  expect(choices.map(({ label }) => label)).toEqual([
    "None",
    "Perth (0)",
    "Perth (1)",
    "Rome",
    "3",
  ]);
  const meant = ["rome", "1", "Perth", ""].map((text) => choiceMeant(text, choices)?.value);
  expect(meant).toEqual([2, 1, undefined, null]);
  expect(choiceMeant("", choicesOf(dropdown, ""))).toBeUndefined();
});
