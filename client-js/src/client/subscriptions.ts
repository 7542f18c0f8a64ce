import type {
  Diff,
  Listing,
  Presences,
  Problem,
  RulesInForce,
  ServerMessage,
  Snapshot,
  Subscribe,
  Totals,
} from "../protocol";
import type { Connection } from "./connection";
import { backOffMillis, isTemporary, type Timer } from "./retry";

export type Target = Omit<Subscribe, "type" | "sub">;

export interface Subscriber {
  /** The subscription has been asked for, for the first time or again. */
  onRequest?(sub: number): void;
  onUpdate(update: Snapshot | Diff | Listing | RulesInForce | Totals | Presences): void;
  /** The subscription has ended for good. Temporary errors are retried and not reported. */
  onProblem(problem: Problem): void;
}

interface Entry {
  readonly request: Subscribe;
  readonly subscriber: Subscriber;
  failures: number;
  retry?: Timer;
}

/** Keeps subscriptions alive across reconnects and temporary errors. */
export class Subscriptions {
  readonly #connection: Connection;
  readonly #entries = new Map<number, Entry>();
  #lastSub = 0;

  constructor(connection: Connection) {
    this.#connection = connection;
    connection.onMessage((message) => this.#receive(message));
  }

  /** Returns the function that unsubscribes. */
  add(target: Target, subscriber: Subscriber): () => void {
    // Numbers are never reused, so a late frame cannot reach another window.
    const sub = ++this.#lastSub;
    const entry: Entry = {
      request: { type: "subscribe", sub, ...target },
      subscriber,
      failures: 0,
    };
    this.#entries.set(sub, entry);
    this.#request(entry);
    return () => {
      clearTimeout(entry.retry);
      if (this.#entries.delete(sub)) this.#connection.send({ type: "unsubscribe", sub });
    };
  }

  #request(entry: Entry): void {
    clearTimeout(entry.retry);
    this.#connection.send(entry.request);
    entry.subscriber.onRequest?.(entry.request.sub);
  }

  #receive(message: ServerMessage): void {
    if (message.type === "welcome") {
      for (const entry of this.#entries.values()) this.#request(entry);
      return;
    }
    const entry = "sub" in message ? this.#entries.get(message.sub ?? 0) : undefined;
    if (!entry) return;

    switch (message.type) {
      case "snapshot":
      case "diff":
      case "rules":
      case "catalogue":
      case "totals":
      case "presence":
        entry.failures = 0;
        entry.subscriber.onUpdate(message);
        break;
      case "error":
        this.#fail(entry, { code: message.code, message: message.message });
        break;
    }
  }

  #fail(entry: Entry, problem: Problem): void {
    clearTimeout(entry.retry);
    if (isTemporary(problem.code)) {
      entry.retry = setTimeout(() => this.#request(entry), backOffMillis(entry.failures++));
    } else {
      this.#entries.delete(entry.request.sub);
      entry.subscriber.onProblem(problem);
    }
  }
}
