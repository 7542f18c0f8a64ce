import {
  HighlightStyle,
  indentService,
  indentUnit,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const INDENT = "    ";
const TEXT = /^(?:e"(?:[^"\\]|\\.)*"?|"(?:[^"]|"")*"?|'(?:[^']|'')*'?)/;
const WORD = /^[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u;
const WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(?:column|row|cell|if|and|or|not|case)$/, "keyword"],
  [/^(?:in|between|contains|startswith|endswith|isempty|isnotempty|isnan)$/, "keyword"],
  [/^(?:style|format)$/, "typeName"],
  [/^(?:True|False|true|false)$/, "number"],
  [/^(?:value|col)$/, "variableName"],
];

/** Only for colours. What the text means, and what is wrong with it, is the server's to say. */
function token(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(TEXT)) return "string";
  if (stream.match(/^(?:tcell_[\w-]+|\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)/)) return "number";
  if (!stream.match(WORD)) {
    stream.next();
    return null;
  }
  const before = stream.string.slice(Math.max(0, stream.start - 8), stream.start);
  if (before.endsWith("format.")) return "typeName";
  if (/(?:\.|^column )$/.test(before)) return "variableName";
  if (stream.match(/^\s*=(?!=)/, false)) return null;
  return WORDS.find(([words]) => words.test(stream.current()))?.[1] ?? "variableName";
}

const colours = HighlightStyle.define([
  { tag: tags.comment, class: "rules-comment" },
  { tag: tags.keyword, class: "rules-keyword" },
  { tag: tags.typeName, class: "rules-call" },
  { tag: tags.string, class: "rules-string" },
  { tag: tags.number, class: "rules-number" },
  { tag: tags.variableName, class: "rules-name" },
]);

/** The line after a header is indented. Any other line keeps the indent of the one before. */
const indentAfterHeader = indentService.of((context, position) => {
  const { text } = context.lineAt(position, -1);
  return /^(?:column|row|cell)\b.*:\s*(?:#.*)?$/.test(text) ? INDENT.length : null;
});

export const rulesLanguage: Extension = [
  StreamLanguage.define({ token, languageData: { commentTokens: { line: "#" } } }),
  syntaxHighlighting(colours),
  indentUnit.of(INDENT),
  indentAfterHeader,
];
