import type { ReactNode } from "react";

/** What to mark in the cells: the text in any letter case. */
export function matchPattern(search: string): RegExp | undefined {
  const literal = search.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  return search ? new RegExp(`(${literal})`, "iu") : undefined;
}

export function markMatches(text: string, pattern: RegExp | undefined): ReactNode {
  if (!pattern?.test(text)) return text;
  return text.split(pattern).map((part, position) =>
    // biome-ignore lint/suspicious/noArrayIndexKey: the parts of a text have no other identity.
    position % 2 === 1 ? <mark key={position}>{part}</mark> : part,
  );
}
