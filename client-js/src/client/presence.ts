import type { Announce, Presence } from "../protocol";
import type { Connection } from "./connection";
import { randomId } from "./outbox";
import type { Timer } from "./retry";
import { Store } from "./store";
import type { Subscriptions } from "./subscriptions";

/** A held arrow key moves the cursor faster than anyone needs to see. */
const ANNOUNCE_MILLIS = 80;

export type Whereabouts = Pick<Announce, "cursor" | "corner" | "typing">;

/** Who else has a document open and where, and the means to tell them the same. */
export class PresenceChannel {
  /** Every tab but this one. Nobody while offline, since nothing is known of them. */
  readonly others = new Store<readonly Presence[]>([]);
  readonly #connection: Connection;
  readonly #tab = randomId();
  readonly #stop: readonly (() => void)[];
  #sub = 0;
  #here: Whereabouts = {};
  #timer: Timer | undefined;

  constructor(connection: Connection, subscriptions: Subscriptions, doc: string) {
    this.#connection = connection;
    this.#stop = [
      subscriptions.add(
        { doc, topic: { type: "presence" } },
        {
          onRequest: (sub) => {
            this.#sub = sub;
            this.#send();
          },
          onUpdate: (update) => {
            if (update.type !== "presence") return;
            this.others.set(update.tabs.filter(({ tab }) => tab !== this.#tab));
          },
          onProblem: () => this.others.set([]),
        },
      ),
      connection.state.subscribe(() => {
        if (!connection.online) this.others.set([]);
      }),
    ];
  }

  announce(here: Whereabouts): void {
    if (JSON.stringify(here) === JSON.stringify(this.#here)) return;
    this.#here = here;
    this.#timer ??= setTimeout(() => this.#send(), ANNOUNCE_MILLIS);
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const stop of this.#stop) stop();
  }

  #send(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#connection.send({ type: "presence", sub: this.#sub, tab: this.#tab, ...this.#here });
  }
}
