/** Far from each other, and from the user's own selection, and not the red of an error. */
const HUES = [150, 345, 55, 200, 115, 310, 240];

/** A person's colour comes from their id, unless somebody here has it already. */
export function huesOf(userIds: readonly string[]): ReadonlyMap<string, number | undefined> {
  const hues = new Map<string, number | undefined>();
  for (const id of [...new Set(userIds)].sort()) {
    const hash = hashOf(id);
    const wishes = HUES.map((_, step) => HUES[(hash + step) % HUES.length]);
    const taken = [...hues.values()];
    hues.set(id, wishes.find((hue) => !taken.includes(hue)) ?? wishes[0]);
  }
  return hues;
}

/** The same for everyone, so that a colour picked by it is too. */
export function hashOf(text: string): number {
  let hash = 0;
  for (const character of text) hash = (hash * 31 + (character.codePointAt(0) ?? 0)) % 65521;
  return hash;
}
