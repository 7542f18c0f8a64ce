import type { Completion } from "../../client";

/**
 * Whether to open a list that nobody asked for. It stays shut where the text could be complete as
 * it is, because there Enter means "I am done" and must not pick a suggestion.
 */
export function isWorthOffering(text: string, offset: number, completion: Completion): boolean {
  const { from, suggestions } = completion;
  const typed = text.slice(from, offset);
  if (suggestions.length === 0) return false;
  if (typed === "") return /[ (.=,[{]/.test(text.charAt(offset - 1));
  return !/^-?[\d.]+$/.test(typed) && !suggestions.some(({ insert }) => insert.trim() === typed);
}
