import type { Ack, Command, Problem, Reject, ServerMessage } from "../protocol";
import { Limits } from "../protocol";
import { mend, supersedes } from "./conflicts";
import type { Connection } from "./connection";
import { Flights } from "./flights";
import { type CommandStore, Keeper } from "./keeper";
import {
  isProvisional,
  type NewRows,
  type PendingCommand,
  type RejectedCommand,
  rowsNamedBy,
  undoOf,
  withRealIds,
} from "./pending";
import { isTemporary, type Timer } from "./retry";
import { type Readable, Store } from "./store";

export type { PendingCommand, RejectedCommand };
export type Outcome = Ack | Reject;

/** How often to look for the commands of a tab that has been closed since. */
const RECOVERY_MILLIS = 2000;
const NO_ROW: Problem = { code: "not_found", message: "Its row could not be added." };
const TAKEN_BACK: Problem = { code: "invalid", message: "The change was never saved." };
const OTHER_USER: Problem = {
  code: "unauthorized",
  message: "Another user signed in before this change was confirmed.",
};

/** Holds commands until the server has answered them, and sends each document's in order. */
export class Outbox {
  /** Not yet answered, oldest first. */
  readonly pending = new Store<readonly PendingCommand[]>([]);
  /** Refused for good. They stay here, with the user's values, until dismissed. */
  readonly rejected = new Store<readonly RejectedCommand[]>([]);
  /** Whether both lists outlive this client. */
  readonly durable: Readable<boolean>;
  readonly #connection: Connection;
  readonly #flights: Flights;
  readonly #keeper: Keeper | undefined;
  readonly #waiting = new Map<string, (outcome: Outcome) => void>();
  readonly #ackListeners = new Set<(command: PendingCommand, ack: Ack) => void>();
  readonly #realIds = new Map<number, number>();
  /** The commands that the server cannot have seen. */
  readonly #unsent = new Set<string>();
  /** The commands that the server may have applied, though its answer did not say so or was lost. */
  readonly #doubtful = new Set<string>();
  #author: string | undefined;
  #recovery: Timer | undefined;

  constructor(connection: Connection, store?: CommandStore) {
    this.#connection = connection;
    this.#flights = new Flights(connection);
    this.#keeper = store && new Keeper(store);
    this.durable = this.#keeper?.working ?? new Store(false);
    connection.onMessage((message) => this.#receive(message));
    connection.state.subscribe(() => {
      if (!connection.online) clearInterval(this.#recovery);
    });
  }

  /**
   * Resolves with the final answer, however many reconnects that takes. Never throws. Later commands
   * may name the `newRows` by their provisional ids.
   */
  submit(doc: string, command: Command, newRows?: NewRows): Promise<Outcome> {
    const id = randomId();
    const stacked = this.#queueOf(doc).length > 0;
    const pending = withRealIds(
      { type: "command", id, doc, command, newRows, stacked },
      this.realId,
    );
    const outcome = new Promise<Outcome>((resolve) => this.#waiting.set(id, resolve));
    // The server closes the socket on an oversized frame, which would then be resent forever.
    const frame = JSON.stringify({ ...pending, newRows: undefined });
    if (new TextEncoder().encode(frame).length > Limits.MESSAGE_BYTES) {
      const message = `One change can be at most ${Limits.MESSAGE_BYTES / 2 ** 20} MB.`;
      this.#refuse(pending, { code: "too_large", message });
    } else {
      this.#unsent.add(id);
      this.#set([...this.pending.get(), pending]);
      this.#sendNext(doc);
    }
    return outcome;
  }

  /** Sends a refused command again, or `command` in its place. */
  retry(refused: RejectedCommand, command: Command = refused.command): Promise<Outcome> {
    const outcome = this.submit(refused.doc, command, refused.newRows);
    this.dismiss(refused.id);
    return outcome;
  }

  dismiss(id: string): void {
    this.#set(this.pending.get(), without(this.rejected.get(), id));
  }

  /** While offline, takes back the document's last command if it was never sent. */
  withdraw(doc: string): PendingCommand | undefined {
    const last = this.#queueOf(doc).at(-1);
    const isChange = last?.command.op !== "undo" && last?.command.op !== "skipChange";
    if (this.#connection.online || !last || !isChange || !this.#unsent.has(last.id))
      return undefined;
    this.#drop(last, TAKEN_BACK);
    return last;
  }

  /** Whether the server may already have rows that are still provisional here. */
  mayHaveAddedRows(doc: string): boolean {
    const [next] = this.#queueOf(doc);
    return next?.newRows !== undefined && this.#doubtful.has(next.id);
  }

  /** The id that the server gave a provisional row, and otherwise the id itself. */
  readonly realId = (rowId: number): number => this.#realIds.get(rowId) ?? rowId;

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
      if (command && this.#flights.current(command.doc) === command.id) {
        this.#answer(command, message);
      }
    }
  }

  #resume(user: string): void {
    const last = this.#author;
    this.#author = user;
    if (last !== user) this.#keeper?.switchTo(user);
    if (last !== user && last !== undefined) this.#handOver();
    this.#set(this.pending.get());
    this.#sendAll();
    if (!this.#keeper) return;
    this.#recover(last !== user);
    clearInterval(this.#recovery);
    this.#recovery = setInterval(() => this.#recover(false), RECOVERY_MILLIS);
  }

  /** One user's commands are never sent as another's, nor shown to them if they can wait on disk. */
  #handOver(): void {
    const pending = this.pending.get();
    const refused = pending.map((command) => ({ ...command, problem: OTHER_USER }));
    this.#set([], this.durable.get() ? [] : [...this.rejected.get(), ...refused]);
    for (const { id } of pending) this.#resolve({ type: "reject", id, ...OTHER_USER });
  }

  #recover(signIn: boolean): void {
    void this.#keeper?.recover(signIn, (entries) => {
      const pending = entries.filter((entry) => !("problem" in entry));
      const rejected = entries.filter((entry) => "problem" in entry);
      this.#set([...this.pending.get(), ...pending], [...this.rejected.get(), ...rejected]);
      this.#sendAll();
    });
  }

  #answer(command: PendingCommand, outcome: Outcome): void {
    if (outcome.type === "reject" && isTemporary(outcome.code)) {
      this.#doubtful.add(command.id);
      this.#flights.backOff(command.doc);
      return;
    }
    this.#doubtful.delete(command.id);
    this.#flights.end(command.doc);
    if (outcome.type === "ack") {
      this.#accept(command, outcome);
    } else {
      const { code, message, conflicts, blocked } = outcome;
      this.#mendOrRefuse(command, { code, message, conflicts, blocked });
    }
    this.#sendNext(command.doc);
  }

  #accept(command: PendingCommand, ack: Ack): void {
    command.newRows?.ids.forEach((provisional, step) => {
      this.#realIds.set(provisional, ack.rows?.[step] ?? provisional);
    });
    for (const listener of this.#ackListeners) listener(command, ack);
    const rewrite = <T extends PendingCommand>(commands: readonly T[]) =>
      command.newRows ? commands.map((other) => withRealIds(other, this.realId)) : commands;
    // In one write, so that a tab which closes now leaves no provisional id without its insert.
    this.#set(rewrite(without(this.pending.get(), command.id)), rewrite(this.rejected.get()));
    this.#resolve(ack);
  }

  #mendOrRefuse(pending: PendingCommand, problem: Problem): void {
    const command = mend(pending, problem, this.#author ?? "");
    if (!command) {
      this.#refuse(pending, problem);
      return;
    }
    // Not random: two tabs that both deliver this command must agree on the id.
    const mended = { ...pending, id: `${pending.id}+`, command, stacked: false };
    const resolve = this.#waiting.get(pending.id);
    if (resolve) this.#waiting.set(mended.id, resolve);
    this.#waiting.delete(pending.id);
    this.#set(this.pending.get().map((other) => (other === pending ? mended : other)));
  }

  #refuse(command: PendingCommand, problem: Problem): void {
    const [first, ...later] = this.#queueOf(command.doc);
    const undo = first === command && command.command.op !== "undo" ? undoOf(later) : undefined;
    if (undo) {
      // Sent now, the undo would reverse an earlier change, which the user means to keep.
      this.#drop(undo, TAKEN_BACK);
      this.#drop(command, problem);
      return;
    }
    const refused = { ...command, problem };
    const others = this.rejected.get().filter((earlier) => !supersedes(refused, earlier));
    this.#drop(command, problem, [...others, refused]);
  }

  #drop({ id }: PendingCommand, problem: Problem, rejected = this.rejected.get()): void {
    this.#set(without(this.pending.get(), id), rejected);
    this.#resolve({ type: "reject", id, ...problem });
  }

  #resolve(outcome: Outcome): void {
    this.#waiting.get(outcome.id)?.(outcome);
    this.#waiting.delete(outcome.id);
    this.#unsent.delete(outcome.id);
  }

  #set(pending: readonly PendingCommand[], rejected = this.rejected.get()): void {
    this.#keeper?.keep([...pending, ...rejected]);
    this.rejected.set(rejected);
    this.pending.set(pending);
  }

  #queueOf(doc: string): PendingCommand[] {
    return this.pending.get().filter((command) => command.doc === doc);
  }

  #sendAll(): void {
    for (const { doc } of this.pending.get()) this.#sendNext(doc);
  }

  #sendNext(doc: string): void {
    while (this.#connection.online && this.#flights.current(doc) === undefined) {
      const [next] = this.#queueOf(doc);
      if (!next) return;
      if (rowsNamedBy(next.command).some(isProvisional)) {
        this.#mendOrRefuse(next, NO_ROW);
      } else {
        if (!this.#unsent.delete(next.id)) this.#doubtful.add(next.id);
        this.#flights.start(next);
      }
    }
  }
}

function without<T extends PendingCommand>(commands: readonly T[], id: string): T[] {
  return commands.filter((command) => command.id !== id);
}

/** Not `randomUUID`, which a page served over plain HTTP does not have. */
export function randomId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
