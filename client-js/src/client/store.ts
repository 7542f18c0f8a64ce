/** An immutable value that changes over time. Both functions may be passed around unbound. */
export interface Readable<T> {
  readonly get: () => T;
  /** Calls `listener` after each change, until the returned function is called. */
  readonly subscribe: (listener: () => void) => () => void;
}

export class Store<T> implements Readable<T> {
  #value: T;
  readonly #listeners = new Set<() => void>();

  constructor(value: T) {
    this.#value = value;
  }

  readonly get = (): T => this.#value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  set(value: T): void {
    if (Object.is(value, this.#value)) return;
    this.#value = value;
    for (const listener of [...this.#listeners]) listener();
  }
}

/** Resolves with true as soon as the value passes the test, or with false when the time is up. */
export function until<T>(store: Readable<T>, test: (value: T) => boolean, millis: number) {
  return new Promise<boolean>((resolve) => {
    const end = (passed: boolean) => {
      stop();
      clearTimeout(timer);
      resolve(passed);
    };
    const check = () => test(store.get()) && end(true);
    const stop = store.subscribe(check);
    const timer = setTimeout(() => end(false), millis);
    check();
  });
}
