/** A request that hangs must not freeze the keyboard for good. */
const PATIENCE_MILLIS = 20_000;

/**
 * Keeps the user's input in order. Most of it runs at once. While an action waits for the server,
 * as Ctrl+Down may, what follows waits too, so that fast typing lands where it would have.
 */
export class InputQueue {
  readonly #onError: (error: unknown) => void;
  readonly #onIdle: () => void;
  readonly #queued: (() => void)[] = [];
  #waits = 0;

  constructor(onError: (error: unknown) => void, onIdle: () => void) {
    this.#onError = onError;
    this.#onIdle = onIdle;
  }

  get busy(): boolean {
    return this.#waits > 0;
  }

  run(action: () => void): void {
    if (this.busy) {
      this.#queued.push(action);
    } else {
      action();
    }
  }

  /** Holds other input back until `then` has had the result. A result that is too late is dropped. */
  waitFor<T>(result: Promise<T>, then: (value: T) => void): void {
    this.#waits += 1;
    let timer: ReturnType<typeof setTimeout>;
    const tooLate = new Promise<never>((_, fail) => {
      timer = setTimeout(fail, PATIENCE_MILLIS);
    });
    void Promise.race([result, tooLate])
      .then(then)
      .catch(this.#onError)
      .finally(() => {
        clearTimeout(timer);
        this.#waits -= 1;
        while (!this.busy && this.#queued.length > 0) this.#queued.shift()?.();
        if (!this.busy) this.#onIdle();
      });
  }
}
