/**
 * Takes a filter that the server has accepted apart, and writes its pieces. This is no parser: it
 * knows only tokens, brackets and which columns a clause names.
 */
import type { ColumnInfo } from "../../../client";

export type Literal = string | number | boolean;

interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const WORD = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u;
const TEXT = /e"(?:[^"\\]|\\.)*"|"(?:[^"]|"")*"|'(?:[^']|'')*'/;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/;
const TOKEN = new RegExp(`#.*|${TEXT.source}|${NUMBER.source}|${WORD.source}|[=!<>]=|\\S`, "gu");
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

function tokensOf(filter: string): Token[] {
  return [...filter.matchAll(TOKEN)]
    .filter(([text]) => !text.startsWith("#"))
    .map(({ 0: text, index }) => ({ text, start: index, end: index + text.length }));
}

/** The text that a token stands for, if it is a quoted one. */
function unquote(token: string): string | undefined {
  if (token.startsWith('e"')) {
    return token.slice(2, -1).replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter);
  }
  const [quote] = token;
  if (quote !== '"' && quote !== "'") return undefined;
  return token.slice(1, -1).replaceAll(quote + quote, quote);
}

export function writeLiteral(value: Literal): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return String(value);
  if (!/[\r\n]/.test(value)) return `"${value.replaceAll('"', '""')}"`;
  return `e"${value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
}

export function writeName(name: string): string {
  return WORD.exec(name)?.[0] === name ? name : writeLiteral(name);
}

function isName(tokens: readonly Token[], index: number): boolean {
  return tokens[index - 1]?.text === "." && tokens[index - 2]?.text !== "row";
}

function nameTokens(filter: string): Token[] {
  return tokensOf(filter).filter((_, index, tokens) => isName(tokens, index));
}

export function namesIn(filter: string): string[] {
  return nameTokens(filter).map(({ text }) => unquote(text) ?? text);
}

export function columnsIn(filter: string, columns: readonly ColumnInfo[]): ColumnInfo[] {
  const names = new Set(namesIn(filter));
  return columns.filter(({ name }) => names.has(name));
}

/** Changes all names at once, so two columns can swap theirs. */
export function renameIn(filter: string, renames: ReadonlyMap<string, string>): string {
  return nameTokens(filter).reduceRight((result, { text, start, end }) => {
    const name = renames.get(unquote(text) ?? text);
    if (name === undefined) return result;
    return result.slice(0, start) + writeName(name) + result.slice(end);
  }, filter);
}

function readLiteral(token: string): Literal | undefined {
  if (/^([Tt]rue|[Ff]alse)$/.test(token)) return token.toLowerCase() === "true";
  return /^-?\d/.test(token) ? Number(token) : unquote(token);
}

export function literalsIn(clause: string): Literal[] {
  return tokensOf(clause).flatMap(({ text }, index, tokens) =>
    isName(tokens, index) ? [] : (readLiteral(text) ?? []),
  );
}

/** Whether two clauses differ only in spacing and in how they quote. */
export function sameClause(a: string, b: string): boolean {
  const spelling = (clause: string) =>
    tokensOf(clause).map(({ text }, index, tokens) => {
      if (isName(tokens, index)) return unquote(text) ?? text;
      const literal = readLiteral(text);
      return literal === undefined ? text : writeLiteral(literal);
    });
  return JSON.stringify(spelling(a)) === JSON.stringify(spelling(b));
}

/** The parts between the `and`s or the `or`s that are outside all brackets. */
export function splitAt(joint: "and" | "or", filter: string): string[] {
  const parts: Token[][] = [[]];
  let depth = 0;
  let inBetween = false;
  tokensOf(filter).forEach((token, index, tokens) => {
    if (token.text === "(") depth++;
    if (token.text === ")") depth--;
    const keyword = depth === 0 && !isName(tokens, index) ? token.text : undefined;
    const endsBetween = inBetween && keyword === "and";
    if (keyword === "between" || endsBetween) inBetween = !endsBetween;
    if (keyword === joint && !endsBetween) parts.push([]);
    else parts.at(-1)?.push(token);
  });
  return parts
    .filter((part) => part.length > 0)
    .map((part) => filter.slice(part[0]?.start, part.at(-1)?.end));
}

/** The conditions that a row must all meet. */
export function clausesOf(filter: string): string[] {
  const alternatives = splitAt("or", filter);
  return alternatives.length > 1 ? [`(${alternatives.join(" or ")})`] : splitAt("and", filter);
}

export function joinClauses(clauses: readonly string[]): string | undefined {
  return clauses.join(" and ") || undefined;
}
