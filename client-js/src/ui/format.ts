const numbers = new Intl.NumberFormat();
const alphabet = new Intl.Collator(undefined, { numeric: true });

/** Sorts as people do: "week 2" comes before "Week 10". */
export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return alphabet.compare(a.name, b.name);
}

export function formatCount(count: number): string {
  return numbers.format(count);
}

/** "1 row", "3,000 rows". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatBytes(bytes: number): string {
  const units = ["kB", "MB", "GB"];
  const power = Math.min(units.length, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  if (power === 0) return plural(bytes, "byte");
  return `${(bytes / 1000 ** power).toFixed(1)} ${units[power - 1]}`;
}
