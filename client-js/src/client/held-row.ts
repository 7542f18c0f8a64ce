import type { View } from "../protocol";
import { isProvisional } from "./pending";
import type { Hold } from "./shown-rows";
import type { Subscriptions } from "./subscriptions";
import { applyDiff, fromSnapshot, type WindowState } from "./window-state";

export interface HoldContext {
  readonly subscriptions: Subscriptions;
  readonly doc: string;
  readonly view: View;
  /** Asks the server where the view has a row. */
  locate(rowId: number): Promise<number | undefined>;
  onChange(): void;
}

/** Keeps the row that is being edited live by its id, since an edit may take it out of the view. */
export class HeldRow {
  readonly #context: HoldContext;
  #hold: Hold;
  #unsubscribe: (() => void) | undefined;
  /** The row as it was when its position was last asked for. */
  #located: unknown;

  constructor(context: HoldContext, hold: Hold) {
    this.#context = context;
    this.#hold = hold;
    this.setId(hold.id);
  }

  get hold(): Hold {
    return this.#hold;
  }

  /** A provisional row can be followed once it has its real id. */
  setId(id: number): void {
    if (this.#unsubscribe || isProvisional(id)) return;
    const { subscriptions, doc, view } = this.#context;
    this.#hold = { ...this.#hold, id };
    this.#unsubscribe = subscriptions.add(
      { doc, view: { columns: view.columns }, topic: { type: "rows", rows: [id] } },
      {
        onUpdate: (update) => {
          const { window } = this.#hold;
          if (update.type === "snapshot") this.#change({ window: fromSnapshot(update) });
          if (update.type === "diff" && window) this.#change({ window: applyDiff(window, update) });
        },
        // The view's own windows meet the same problem, and report it.
        onProblem: () => {},
      },
    );
  }

  /** Call while no window has the row. If it is elsewhere in the view, it must not count twice. */
  locate(): void {
    const row = this.#hold.window?.rows[0];
    if (!row || row === this.#located) return;
    this.#located = row;
    this.#context.locate(row.id).then(
      (position) => this.#change({ position }),
      () => this.#change({ position: undefined }),
    );
  }

  close(): void {
    this.#unsubscribe?.();
  }

  #change(change: { window?: WindowState; position?: number }): void {
    this.#hold = { ...this.#hold, ...change };
    this.#context.onChange();
  }
}
