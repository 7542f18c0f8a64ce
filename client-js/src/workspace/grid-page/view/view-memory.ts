import { recall, remember } from "../../../ui/storage";
import type { NamedLayout } from "./layouts";

/** What this browser remembers of one user's ways with one grid. */
export class ViewMemory {
  readonly #key: string;

  constructor(user: string, grid: string) {
    this.#key = `view.${JSON.stringify([user, grid])}`;
  }

  /** The user's own layout, or with `saved` their unsaved changes to that view. */
  layout(saved: string | undefined): NamedLayout | undefined {
    const { layout, names } = this.#read<NamedLayout>(saved ?? "own");
    return layout && names && { layout, names };
  }

  keepLayout(saved: string | undefined, layout: NamedLayout | undefined): void {
    this.#write(saved ?? "own", layout);
  }

  habits<T>(): Partial<T> {
    return this.#read("habits");
  }

  keepHabits(habits: object): void {
    this.#write("habits", habits);
  }

  #read<T>(part: string): Partial<T> {
    try {
      return JSON.parse(recall(`${this.#key}.${part}`) ?? "{}") ?? {};
    } catch {
      return {};
    }
  }

  #write(part: string, value: object | undefined): void {
    remember(`${this.#key}.${part}`, value && JSON.stringify(value));
  }
}
