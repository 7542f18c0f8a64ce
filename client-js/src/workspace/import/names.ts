import { Limits } from "../../client";

/** Leaves room for the number that `freeName` may add. */
const MAX_STEM_CHARACTERS = Limits.NAME_CHARACTERS - 10;

export function nameFromFile(filename: string): string {
  return (
    filename
      .replace(/\.[^.]*$/, "")
      .trim()
      .slice(0, MAX_STEM_CHARACTERS) || "Untitled"
  );
}

/** `wanted` if nobody has it, or else the first of "wanted 2", "wanted 3"… that is free. */
export function freeName(wanted: string, taken: readonly string[]): string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; used.has(name.toLowerCase()); number++) {
    name = `${wanted.slice(0, MAX_STEM_CHARACTERS)} ${number}`;
  }
  return name;
}
