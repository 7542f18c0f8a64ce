/** Far from each other, and from the user's own selection, and not the red of an error. */
const HUES = [150, 345, 55, 200, 115, 310, 240];

/** A person's colour comes from their id, unless somebody here has it already. */
export function huesOf(userIds: readonly string[]): ReadonlyMap<string, number | undefined> {
  const hues = new Map<string, number | undefined>();
  for (const id of [...new Set(userIds)].sort()) {
    const hash = [...id].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65521, 0);
    const wishes = HUES.map((_, step) => HUES[(hash + step) % HUES.length]);
    const taken = [...hues.values()];
    hues.set(id, wishes.find((hue) => !taken.includes(hue)) ?? wishes[0]);
  }
  return hues;
}
