import { Store } from "../client";
import { recall, remember } from "../ui/storage";

/** A list of ids that this browser keeps under a key. */
export class RememberedIds {
  readonly ids: Store<readonly string[]>;
  readonly #key: string;

  constructor(key: string) {
    this.#key = key;
    this.ids = new Store<readonly string[]>(recall(key)?.split(" ").filter(Boolean) ?? []);
  }

  /** An emptied list is not the same as one that was never used. */
  get isUnused(): boolean {
    return this.ids.get().length === 0 && recall(this.#key) === undefined;
  }

  set(ids: readonly string[]): void {
    remember(this.#key, ids.join(" "));
    this.ids.set(ids);
  }

  add(...ids: readonly string[]): void {
    const missing = ids.filter((id) => !this.ids.get().includes(id));
    if (missing.length > 0) this.set([...this.ids.get(), ...missing]);
  }

  remove(...ids: readonly string[]): void {
    this.set(this.ids.get().filter((id) => !ids.includes(id)));
  }
}
