import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { CommandStore, KeptCommand } from "./keeper";
import { randomId } from "./outbox";

const LOCK_PREFIX = "weft.tab.";

interface Schema extends DBSchema {
  commands: {
    key: string;
    value: KeptCommand & { readonly user: string; readonly tab: string };
    indexes: { owner: [user: string, tab: string] };
  };
}

/**
 * Keeps commands in IndexedDB, each under its user and the tab that is delivering it.
 *
 * A tab holds a Web Lock for as long as it lives, so others can tell when to take over. A page on
 * plain HTTP has no locks, and takes over everything when it signs in. Two tabs may then send one
 * command, which the server applies once.
 */
export class BrowserStore implements CommandStore {
  readonly #tab = randomId();
  readonly #locks: LockManager | undefined = navigator.locks;
  #database: Promise<IDBPDatabase<Schema>> | undefined;

  async write(user: string, put: readonly KeptCommand[], remove: readonly string[]) {
    const transaction = (await this.#open()).transaction("commands", "readwrite");
    const requests = [
      ...put.map((kept) => transaction.store.put({ ...kept, user, tab: this.#tab })),
      ...remove.map((id) => transaction.store.delete(id)),
    ];
    // At once, and not when the requests have answered: the tab may be closing.
    transaction.commit();
    await Promise.all([...requests, transaction.done]);
  }

  async claim(user: string, signIn: boolean): Promise<readonly KeptCommand[]> {
    const database = await this.#open();
    const owners = await ownersOf(database, user);
    // Asked second, so that a tab which opens in between is not taken for a closed one.
    const living = await this.#livingTabs();
    const abandoned = owners.filter((tab) =>
      living && tab !== this.#tab ? !living.includes(LOCK_PREFIX + tab) : signIn,
    );
    if (abandoned.length === 0) return [];

    const transaction = database.transaction("commands", "readwrite");
    const byOwner = transaction.store.index("owner");
    const found = (await Promise.all(abandoned.map((tab) => byOwner.getAll([user, tab])))).flat();
    const requests = found.map((kept) => transaction.store.put({ ...kept, tab: this.#tab }));
    await Promise.all([...requests, transaction.done]);
    return found;
  }

  async #livingTabs() {
    return (await this.#locks?.query())?.held?.map(({ name }) => name);
  }

  #open(): Promise<IDBPDatabase<Schema>> {
    this.#database ??= this.#holdLock().then(() =>
      openDB<Schema>("weft-outbox", 1, {
        upgrade(database) {
          const commands = database.createObjectStore("commands", { keyPath: "entry.id" });
          commands.createIndex("owner", ["user", "tab"]);
        },
        terminated: () => {
          this.#database = undefined;
        },
      }),
    );
    return this.#database;
  }

  #holdLock(): Promise<void> {
    return new Promise((held, failed) => {
      const forever = () => new Promise(() => held());
      if (!this.#locks) held();
      this.#locks?.request(LOCK_PREFIX + this.#tab, { mode: "shared" }, forever).catch(failed);
    });
  }
}

async function ownersOf(database: IDBPDatabase<Schema>, user: string): Promise<string[]> {
  const byOwner = database.transaction("commands").store.index("owner");
  // An array sorts after every string.
  const usersKeys = IDBKeyRange.bound([user], [user, []]);
  const tabs: string[] = [];
  let cursor = await byOwner.openKeyCursor(usersKeys, "nextunique");
  while (cursor) {
    tabs.push(cursor.key[1]);
    cursor = await cursor.continue();
  }
  return tabs;
}
