import type { Outbox } from "./outbox";
import { type LocalChange, Overlay } from "./overlay";

/** The user's changes to a document that its windows may not have yet. */
export class LocalChanges {
  readonly #outbox: Outbox;
  readonly #doc: string;
  readonly #stop: readonly (() => void)[];
  #acknowledged: readonly LocalChange[] = [];
  /** Kept, since a large paste makes it costly and every diff asks for it. */
  #overlay: Overlay | undefined;

  constructor(outbox: Outbox, doc: string, onChange: () => void) {
    this.#outbox = outbox;
    this.#doc = doc;
    this.#stop = [
      outbox.onAck((pending, { seq, rows = [] }) => {
        if (pending.doc !== doc) return;
        const newRows = pending.newRows && { ...pending.newRows, ids: rows };
        this.#acknowledged = [...this.#acknowledged, { command: pending.command, newRows, seq }];
      }),
      outbox.pending.subscribe(() => {
        this.#overlay = undefined;
        onChange();
      }),
    ];
  }

  get overlay(): Overlay {
    this.#overlay ??= new Overlay([...this.#acknowledged, ...this.#pending()]);
    return this.#overlay;
  }

  /** Call when every window has reached that event. */
  forgetUpTo(reached: number): void {
    if (this.#acknowledged.every(({ seq }) => seq > reached)) return;
    this.#acknowledged = this.#acknowledged.filter(({ seq }) => seq > reached);
    this.#overlay = undefined;
  }

  close(): void {
    for (const stop of this.#stop) stop();
  }

  #pending(): LocalChange[] {
    return this.#outbox.pending
      .get()
      .filter(({ doc }) => doc === this.#doc)
      .map(({ command, newRows }) => ({ command, newRows, seq: Infinity }));
  }
}
