import { useState } from "react";

/**
 * The text of a box that sets a part of the view. `shown` is that part of the view whose rows are on
 * screen. Typed text stays until it is in force, so a refused filter can be mended; from then on
 * the box follows the view. Setting `undefined` drops the typed text.
 */
export function useBoxText(shown: string) {
  const [typed, setTyped] = useState<string>();
  const [seen, setSeen] = useState(shown);
  if (shown !== seen) {
    setSeen(shown);
    if (typed === shown || typed === seen) setTyped(undefined);
  }
  return [typed ?? shown, setTyped] as const;
}
