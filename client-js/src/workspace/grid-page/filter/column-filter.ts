/**
 * What the filter builder knows of one column, as clauses of the typed filter and back. A clause is
 * read by trying which choice would write it, so the two ways cannot disagree.
 */
import type { ColumnInfo, ColumnType } from "../../../client";
import {
  clausesOf,
  type Literal,
  literalsIn,
  sameClause,
  splitAt,
  writeLiteral,
  writeName,
} from "./filter-text";

export interface Operator {
  readonly label: string;
  readonly operands: 0 | 1 | 2;
  /** The type of the operands, where it is not the column's. */
  readonly takes?: ColumnType;
  readonly write: (column: string, first?: string, second?: string) => string;
}

export interface Condition {
  readonly operator: Operator;
  readonly operands: readonly Literal[];
}

/** The values to keep, or with `exclude` to leave out. Null stands for the empty cells. */
export interface Picks {
  readonly exclude: boolean;
  readonly values: readonly (Literal | null)[];
}

export interface ColumnFilter {
  readonly conditions: readonly Condition[];
  readonly joint: "and" | "or";
  readonly picks: Picks;
}

export const ALL_VALUES: Picks = { exclude: true, values: [] };

function compare(label: string, sign: string): Operator {
  return { label, operands: 1, write: (column, value) => `${column} ${sign} ${value}` };
}

/** Unlike `!=`, it keeps the empty cells, as a spreadsheet does. */
function deny(label: string, sign: string): Operator {
  return { label, operands: 1, write: (column, value) => `not ${column} ${sign} ${value}` };
}

const BETWEEN: Operator = {
  label: "is between",
  operands: 2,
  write: (column, low, high) => `${column} between ${low} and ${high}`,
};
const EMPTINESS: readonly Operator[] = [
  { label: "is empty", operands: 0, write: (column) => `${column} isempty` },
  { label: "is not empty", operands: 0, write: (column) => `${column} isnotempty` },
];
const FOR_TEXT = [
  compare("contains", "contains"),
  deny("does not contain", "contains"),
  compare("is", "=="),
  deny("is not", "=="),
  compare("starts with", "startswith"),
  compare("ends with", "endswith"),
  ...EMPTINESS,
];
const FOR_NUMBERS = [
  compare("is", "=="),
  deny("is not", "=="),
  compare("is more than", ">"),
  compare("is at least", ">="),
  compare("is less than", "<"),
  compare("is at most", "<="),
  BETWEEN,
  ...EMPTINESS,
];
const FOR_MOMENTS = [
  compare("is before", "<"),
  compare("is after", ">"),
  compare("is up to", "<="),
  compare("is from", ">="),
  BETWEEN,
  ...EMPTINESS,
];

export const OPERATORS: Record<ColumnType, readonly Operator[]> = {
  text: FOR_TEXT,
  choice: FOR_TEXT,
  list: FOR_TEXT,
  integer: FOR_NUMBERS,
  number: FOR_NUMBERS,
  boolean: [],
  date: [compare("is", "=="), deny("is not", "=="), ...FOR_MOMENTS],
  datetime: [{ ...compare("is on", "startswith"), takes: "date" }, ...FOR_MOMENTS],
};

function writeCondition({ name }: ColumnInfo, { operator, operands }: Condition): string {
  return operator.write(`col.${writeName(name)}`, ...operands.map(writeLiteral));
}

function writePicks({ name, type }: ColumnInfo, { exclude, values }: Picks): string {
  const column = `col.${writeName(name)}`;
  const filled = values.filter((value) => value !== null);
  const hasEmpty = filled.length < values.length;
  // The list tells "open" from "Open", so the filter must too.
  const exactly = OPERATORS[type] === FOR_TEXT ? " (case)" : "";
  const listed = `${column} in [${filled.map(writeLiteral).join(", ")}]${exactly}`;
  const empty = `${column} isempty`;
  const withEmpty = filled.length > 0 ? `(${listed} or ${empty})` : empty;
  return (exclude ? "not " : "") + (hasEmpty ? withEmpty : listed);
}

export function writeColumnFilter(column: ColumnInfo, filter: ColumnFilter): string[] {
  const { joint, picks } = filter;
  const conditions = filter.conditions.map((condition) => writeCondition(column, condition));
  const isChoice = joint === "or" && conditions.length > 1;
  const clauses = isChoice ? [`(${conditions.join(" or ")})`] : conditions;
  const keepsAll = picks.exclude && picks.values.length === 0;
  return keepsAll ? clauses : [...clauses, writePicks(column, picks)];
}

function readCondition(column: ColumnInfo, clause: string): Condition | undefined {
  const operands = literalsIn(clause);
  return OPERATORS[column.type]
    .filter((operator) => operator.operands === operands.length)
    .map((operator) => ({ operator, operands }))
    .find((condition) => sameClause(clause, writeCondition(column, condition)));
}

function readAlternatives(column: ColumnInfo, clause: string): Condition[] {
  if (!clause.startsWith("(") || !clause.endsWith(")")) return [];
  const read = splitAt("or", clause.slice(1, -1)).map((part) => readCondition(column, part));
  return read.every((condition) => condition !== undefined) ? read : [];
}

function readPicks(column: ColumnInfo, clause: string): Picks | undefined {
  const filled = literalsIn(clause);
  return [filled, [...filled, null]]
    .flatMap((values) => [true, false].map((exclude) => ({ exclude, values })))
    .find((picks) => sameClause(clause, writePicks(column, picks)));
}

/** `others` are the clauses about other columns, and any that the builder could not have written. */
export function readColumnFilter(column: ColumnInfo, filter: string) {
  let found: ColumnFilter = { conditions: [], joint: "and", picks: ALL_VALUES };
  const others: string[] = [];
  for (const clause of clausesOf(filter)) {
    const condition = found.joint === "and" ? readCondition(column, clause) : undefined;
    const alternatives = found.conditions.length === 0 ? readAlternatives(column, clause) : [];
    const picks = found.picks === ALL_VALUES ? readPicks(column, clause) : undefined;
    if (condition) found = { ...found, conditions: [...found.conditions, condition] };
    else if (alternatives.length > 0) found = { ...found, conditions: alternatives, joint: "or" };
    else if (picks) found = { ...found, picks };
    else others.push(clause);
  }
  return { found, others };
}
