import { type ColumnType, parseCell } from "../../../client";
import type { Condition, Operator } from "./column-filter";
import type { Literal } from "./filter-text";

/** A condition while it is being typed. */
export interface ConditionDraft {
  readonly key: number;
  readonly operator: Operator;
  readonly texts: readonly [string, string];
}

let lastKey = 0;

export function blankDraft(operator: Operator): ConditionDraft {
  return draftOf({ operator, operands: [] });
}

export function draftOf({
  operator,
  operands: [first = "", second = ""],
}: Condition): ConditionDraft {
  return { key: ++lastKey, operator, texts: [String(first), String(second)] };
}

/** A whole number may be compared with a fraction, and a list with one item. */
export function operandType(type: ColumnType, { takes }: Operator): ColumnType {
  if (type === "integer") return "number";
  return takes ?? (type === "list" || type === "choice" ? "text" : type);
}

/** The condition, or what is wrong with it. A draft that was left blank gives nothing. */
export function readDraft(type: ColumnType, draft: ConditionDraft): Condition | string | undefined {
  const { operator } = draft;
  const texts = draft.texts.slice(0, operator.operands);
  if (texts.length > 0 && texts.every((text) => text === "")) return undefined;
  const operands: Literal[] = [];
  for (const text of texts) {
    const parsed = parseCell(operandType(type, operator), text);
    if ("error" in parsed) return parsed.error;
    if (typeof parsed.value === "object") return "Enter a value in each box.";
    operands.push(parsed.value);
  }
  return { operator, operands };
}
