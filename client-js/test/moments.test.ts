import { expect, test } from "vitest";
import { notableIn } from "../src/inspector/moments";
import type { GestureKind, TraceStep } from "../src/protocol";

function gesture(kind: GestureKind, name: string, text: string): TraceStep {
  return {
    millis: 0,
    report: {
      type: "gesture",
      kind,
      target: { name },
      values: [],
      modifiers: [],
      sensitive: false,
    },
    entries: [{ id: 1, kind: "interaction", text, details: {} }],
    requests: [],
  };
}

function value(name: string, text: string): TraceStep {
  const entries = [{ id: 1, kind: "value:change", text, details: { name } }];
  return { millis: 0, entries, requests: [] };
}

test("a run of keystrokes is listed by its last, until something else happens", () => {
  const steps = [
    gesture("fill", "Town", "types B"),
    value("Town", "is B"),
    gesture("fill", "Town", "types Bath"),
    value("Town", "is Bath"),
    gesture("click", "Save", "saves"),
    gesture("fill", "Town", "types Ely"),
  ];
  const moments = steps.map((step, index) => ({ index, lane: 0, number: index + 1, step }));

  expect(notableIn(moments).map(({ step }) => step.entries[0]?.text)).toEqual([
    "types Bath",
    "is Bath",
    "saves",
    "types Ely",
  ]);
});
