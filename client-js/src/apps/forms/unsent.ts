import type { Json } from "../../protocol";
import { recall, remember } from "../../ui/storage";
import type { AppLink } from "../link";

/** A change to a field, with the stamp of the draft that the user was looking at. */
interface Change {
  readonly sent: Json;
  readonly stamp: string;
}

/** By place, the changes that the server has yet to store. */
const waiting = new Map<string, { changes: readonly Change[]; stopWatching: () => void }>();

/**
 * Sends a change, and keeps it in the browser under `place` if the page goes offline or closes
 * before it is stored. Returns the action's number.
 */
export function sendKept(link: AppLink, node: string, place: string, change: Change): number {
  const seq = link.act(node, "change", change.sent, change.stamp);
  const earlier = waiting.get(place);
  earlier?.stopWatching();
  // An object says what to do to the value, such as a step. Anything else is the whole value.
  const builds = change.sent instanceof Object && !Array.isArray(change.sent);
  const changes = [...(builds && earlier ? earlier.changes : []), change];

  const keep = () => remember(place, JSON.stringify(changes));
  const stops = [
    link.status.subscribe(keep),
    link.ack.subscribe(() => {
      if (link.ack.get() < seq) return;
      stopWatching();
      waiting.delete(place);
      remember(place, undefined);
    }),
    () => removeEventListener("pagehide", keep),
  ];
  function stopWatching() {
    for (const stop of stops) stop();
  }
  addEventListener("pagehide", keep);
  waiting.set(place, { changes, stopWatching });
  if (link.status.get() !== "online") keep();
  return seq;
}

/** Sends what an earlier page has left under `place`. */
export function resendKept(link: AppLink, node: string, place: string): void {
  const changes: readonly Change[] = JSON.parse(recall(place) ?? "[]");
  for (const change of changes) sendKept(link, node, place, change);
}
