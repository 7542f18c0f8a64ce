import type { Ack, Command, Problem, Reject, ServerMessage, Submit } from "../protocol";
import { Limits } from "../protocol";
import type { Connection } from "./connection";
import { backOffMillis, isTemporary, type Timer } from "./retry";
import { Store } from "./store";

const ANSWER_TIMEOUT_MILLIS = 30_000;

/** Plain JSON, exactly as it goes over the wire. */
export type PendingCommand = Submit;
export type Outcome = Ack | Reject;

export interface RejectedCommand extends PendingCommand {
  readonly problem: Problem;
}

/** The one command of a document that is on its way. */
interface Flight {
  failures: number;
  resend?: Timer;
}

/**
 * Holds commands until the server has answered them.
 *
 * A document has one command in flight, so a resend can never overtake a later command. A resend
 * keeps its id, so the server applies it once.
 */
export class Outbox {
  /** Not yet answered, oldest first. */
  readonly pending = new Store<readonly PendingCommand[]>([]);
  /** Refused for good. They stay here, with the user's values, until dismissed. */
  readonly rejected = new Store<readonly RejectedCommand[]>([]);
  readonly #connection: Connection;
  readonly #flights = new Map<string, Flight>();
  readonly #waiting = new Map<string, (outcome: Outcome) => void>();
  readonly #ackListeners = new Set<(command: PendingCommand, ack: Ack) => void>();
  #author: string | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
    connection.onMessage((message) => this.#receive(message));
    connection.state.subscribe(() => {
      if (!connection.online) this.#groundAll();
    });
  }

  /** Resolves with the final answer, however many reconnects that takes. Never throws. */
  submit(doc: string, command: Command): Promise<Outcome> {
    const pending: PendingCommand = { type: "command", id: randomId(), doc, command };
    const outcome = new Promise<Outcome>((resolve) => this.#waiting.set(pending.id, resolve));
    // The server closes the socket on an oversized frame, which would then be resent forever.
    if (new TextEncoder().encode(JSON.stringify(pending)).length > Limits.MESSAGE_BYTES) {
      const message = `One change can be at most ${Limits.MESSAGE_BYTES / 2 ** 20} MB.`;
      this.#refuse(pending, { code: "too_large", message });
    } else {
      this.pending.set([...this.pending.get(), pending]);
      this.#sendNext(doc);
    }
    return outcome;
  }

  dismiss(id: string): void {
    this.rejected.set(this.rejected.get().filter((command) => command.id !== id));
  }

  /** Tells of an acknowledgement just before its command leaves `pending`. */
  onAck(listener: (command: PendingCommand, ack: Ack) => void): () => void {
    this.#ackListeners.add(listener);
    return () => this.#ackListeners.delete(listener);
  }

  #receive(message: ServerMessage): void {
    if (message.type === "welcome") {
      this.#resume(message.user.id);
    } else if (message.type === "ack" || message.type === "reject") {
      const command = this.pending.get().find(({ id }) => id === message.id);
      if (command) this.#answer(command, message);
    }
  }

  #resume(user: string): void {
    if (this.#author !== undefined && this.#author !== user) {
      const message = "Another user signed in before this change was confirmed.";
      for (const command of this.pending.get()) {
        this.#refuse(command, { code: "unauthorized", message });
      }
    }
    this.#author = user;
    for (const { doc } of this.pending.get()) this.#sendNext(doc);
  }

  #answer(command: PendingCommand, outcome: Outcome): void {
    const flight = this.#flights.get(command.doc);
    if (!flight) return;
    if (outcome.type === "reject" && isTemporary(outcome.code)) {
      this.#resendAfter(backOffMillis(flight.failures++), command, flight);
      return;
    }
    clearTimeout(flight.resend);
    this.#flights.delete(command.doc);
    if (outcome.type === "ack") {
      for (const listener of this.#ackListeners) listener(command, outcome);
      this.#settle(outcome);
    } else {
      this.#refuse(command, { code: outcome.code, message: outcome.message });
    }
    this.#sendNext(command.doc);
  }

  #refuse(command: PendingCommand, problem: Problem): void {
    this.rejected.set([...this.rejected.get(), { ...command, problem }]);
    this.#settle({ type: "reject", id: command.id, ...problem });
  }

  #settle(outcome: Outcome): void {
    this.pending.set(this.pending.get().filter(({ id }) => id !== outcome.id));
    this.#waiting.get(outcome.id)?.(outcome);
    this.#waiting.delete(outcome.id);
  }

  #sendNext(doc: string): void {
    if (!this.#connection.online || this.#flights.has(doc)) return;
    const next = this.pending.get().find((command) => command.doc === doc);
    if (!next) return;
    const flight: Flight = { failures: 0 };
    this.#flights.set(doc, flight);
    this.#send(next, flight);
  }

  #send(command: PendingCommand, flight: Flight): void {
    this.#resendAfter(ANSWER_TIMEOUT_MILLIS, command, flight);
    this.#connection.send(command);
  }

  #resendAfter(millis: number, command: PendingCommand, flight: Flight): void {
    clearTimeout(flight.resend);
    flight.resend = setTimeout(() => this.#send(command, flight), millis);
  }

  #groundAll(): void {
    for (const flight of this.#flights.values()) clearTimeout(flight.resend);
    this.#flights.clear();
  }
}

/** Not `randomUUID`, which a page served over plain HTTP does not have. */
export function randomId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
