import type { Code } from "../protocol";

const FIRST_DELAY_MILLIS = 200;
const MAX_DELAY_MILLIS = 3000;

export type Timer = ReturnType<typeof setTimeout>;

/** Doubles with each failure. The jitter keeps a restarted server's clients from arriving as one. */
export function backOffMillis(failures: number): number {
  const ceiling = Math.min(MAX_DELAY_MILLIS, FIRST_DELAY_MILLIS * 2 ** failures);
  return ceiling * (0.5 + Math.random() / 2);
}

/** Whether the same request may succeed later. */
export function isTemporary(code: Code): boolean {
  return code === "unavailable" || code === "rate_limited";
}
