import type { PendingCommand, RejectedCommand } from "./pending";
import { Store } from "./store";

export interface KeptCommand {
  readonly entry: PendingCommand | RejectedCommand;
  /** Rises with each command, across tabs. */
  readonly order: number;
}

/** Where commands outlive the tab. Calls take effect in the order in which they are made. */
export interface CommandStore {
  /** All or nothing. */
  write(user: string, put: readonly KeptCommand[], remove: readonly string[]): Promise<void>;
  /** Takes over what the user's closed tabs have left, and on `signIn` what this one has. */
  claim(user: string, signIn: boolean): Promise<readonly KeptCommand[]>;
}

/** Mirrors one user's unanswered and refused commands in a store. */
export class Keeper {
  /** False once the store has failed, as when the browser forbids it or the disk is full. */
  readonly working = new Store(true);
  readonly #store: CommandStore;
  #user: string | undefined;
  #kept = new Map<string, KeptCommand>();
  #lastOrder = 0;

  constructor(store: CommandStore) {
    this.#store = store;
  }

  /** Leaves the last user's commands in the store, for when they come back. */
  switchTo(user: string): void {
    this.#user = user;
    this.#kept = new Map();
  }

  /** Writes only what has changed. Of two entries with one id, the later counts. */
  keep(entries: readonly KeptCommand["entry"][]): void {
    if (this.#user === undefined) return;
    const before = this.#kept;
    this.#kept = new Map(
      entries.map((entry) => {
        const order = before.get(entry.id)?.order ?? this.#nextOrder(entry, before);
        return [entry.id, { entry, order }];
      }),
    );
    const put = [...this.#kept.values()].filter(({ entry }) => {
      return before.get(entry.id)?.entry !== entry;
    });
    const remove = [...before.keys()].filter((id) => !this.#kept.has(id));
    if (put.length + remove.length === 0) return;
    this.#store.write(this.#user, put, remove).catch(() => this.working.set(false));
  }

  /** Gives `adopt` the commands that are new to this tab, oldest first. */
  async recover(signIn: boolean, adopt: (entries: KeptCommand["entry"][]) => void): Promise<void> {
    const user = this.#user;
    if (user === undefined) return;
    const claimed = await this.#store.claim(user, signIn).catch(() => this.working.set(false));
    const found = (claimed ?? []).filter(({ entry }) => !this.#kept.has(entry.id));
    if (user !== this.#user || found.length === 0) return;
    for (const kept of found) this.#kept.set(kept.entry.id, kept);
    adopt(found.sort((a, b) => a.order - b.order).map(({ entry }) => entry));
  }

  /** A mended command, whose id extends the original's, keeps the original's place. */
  #nextOrder({ id }: PendingCommand, before: ReadonlyMap<string, KeptCommand>): number {
    const original = before.get(id.slice(0, -1));
    if (original) return original.order;
    this.#lastOrder = Math.max(this.#lastOrder + 1, Date.now() * 1000);
    return this.#lastOrder;
  }
}
