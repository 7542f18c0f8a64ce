import { hashOf } from "../ui/hues";

const HUES = 12;
/** It shares no factor with twelve, so it visits every hue and sets neighbours far apart. */
const STRIDE = 5;

/** A column's listed choices take the hues in turn. Any other text gets one from its letters. */
export function pillHue(text: string, options: readonly string[] = []): number {
  const place = options.indexOf(text);
  const turn = place < 0 ? hashOf(text) : (place + 1) * STRIDE;
  return (turn % HUES) * (360 / HUES);
}
