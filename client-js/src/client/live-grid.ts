import type { CellEdit, ColumnInfo, GridCommand, Problem, View } from "../protocol";
import { type Arrange, Arrangement } from "./arrangement";
import { BLOCK_ROWS, BlockCache } from "./block-cache";
import type { Outbox, Outcome } from "./outbox";
import { type LocalChange, Overlay, type ShownRow } from "./overlay";
import { type Readable, Store } from "./store";
import type { Subscriptions } from "./subscriptions";
import type { WindowState } from "./window-state";

export interface LiveGridState {
  readonly status: "loading" | "ready" | "failed";
  /** Why the grid failed, or while it is ready, why the last `setView` was refused. */
  readonly problem?: Problem;
  /** The view that the rows belong to. Another object means that all positions have changed. */
  readonly view: View;
  /** The view that will replace it once its first rows are here. */
  readonly nextView?: View;
  readonly columns: readonly ColumnInfo[];
  readonly total: number;
  /** The row at a position in the view, if it is loaded. */
  rowAt(index: number): ShownRow | undefined;
  /** The position of a row in the view, if it is loaded. */
  indexOf(rowId: number): number | undefined;
}

const NO_COLUMNS: readonly ColumnInfo[] = [];

/** One grid through one view: confirmed windows, with the user's own changes on top. */
export class LiveGrid {
  readonly id: string;
  readonly state: Readable<LiveGridState>;
  readonly #state: Store<LiveGridState>;
  readonly #subscriptions: Subscriptions;
  readonly #outbox: Outbox;
  readonly #stopListening: readonly (() => void)[];
  #shown: BlockCache;
  #next: BlockCache | undefined;
  #problem: Problem | undefined;
  #arrangement = new Arrangement();
  #failed = false;
  #acknowledged: readonly LocalChange[] = [];
  #publishQueued = false;

  constructor(subscriptions: Subscriptions, outbox: Outbox, id: string, view: View) {
    this.id = id;
    this.#subscriptions = subscriptions;
    this.#outbox = outbox;
    this.#shown = this.#open(view);
    this.#state = new Store(this.#describe());
    this.state = this.#state;
    this.#stopListening = [
      outbox.onAck(({ doc, command }, { seq }) => {
        if (doc === id) this.#acknowledged = [...this.#acknowledged, { command, seq }];
      }),
      outbox.pending.subscribe(() => this.#publish()),
    ];
  }

  /** Keeps the rows from `first` to `last`, inclusive, loaded and live. */
  setRange(first: number, last: number): void {
    this.#shown.setRange(first, last);
  }

  /**
   * Changes the given parts of the view. The old rows stay live until the new ones are here, and
   * for good if the server refuses the view.
   */
  setView(change: View): void {
    this.#problem = undefined;
    this.#request({ ...(this.#next ?? this.#shown).view, ...change });
    this.#publish();
  }

  /** Reorders and hides the state's columns, and each row's values with them. No row moves. */
  arrangeColumns(arrange: Arrange): void {
    this.#arrangement = new Arrangement(arrange);
    this.#publish();
  }

  submit(command: GridCommand): Promise<Outcome> {
    return this.#outbox.submit(this.id, command);
  }

  setCells(cells: readonly CellEdit[]): Promise<Outcome> {
    return this.submit({ op: "setCells", cells });
  }

  /** Ends the subscriptions. Pending commands are still delivered. */
  close(): void {
    for (const stop of this.#stopListening) stop();
    this.#shown.close();
    this.#next?.close();
  }

  #request(view: View): void {
    this.#next?.close();
    const alreadyShown = !this.#failed && sameView(view, this.#shown.view);
    this.#next = alreadyShown ? undefined : this.#open(view);
  }

  #open(view: View): BlockCache {
    const cache: BlockCache = new BlockCache(this.#subscriptions, this.id, view, {
      onChange: () => {
        if (cache === this.#next) this.#show(cache);
        this.#publishSoon();
      },
      onProblem: (problem) => this.#refused(cache, problem),
    });
    return cache;
  }

  #show(cache: BlockCache): void {
    this.#shown.close();
    this.#shown = cache;
    this.#next = undefined;
    this.#failed = false;
  }

  #refused(cache: BlockCache, problem: Problem): void {
    cache.close();
    this.#problem = problem;
    if (cache === this.#next) {
      this.#next = undefined;
      // A mistyped filter must not take a sort or a search down with it.
      const { filter } = this.#shown.view;
      if (cache.view.filter !== filter) this.#request({ ...cache.view, filter });
    } else {
      this.#failed = true;
    }
    this.#publish();
  }

  /** One frame may move a row from one window to the next; nobody should see it half done. */
  #publishSoon(): void {
    if (this.#publishQueued) return;
    this.#publishQueued = true;
    queueMicrotask(() => {
      this.#publishQueued = false;
      this.#publish();
    });
  }

  #publish(): void {
    const reached = Math.min(this.#shown.reachedSeq, this.#next?.reachedSeq ?? Infinity);
    this.#acknowledged = this.#acknowledged.filter(({ seq }) => seq > reached);
    this.#state.set(this.#describe());
  }

  #describe(): LiveGridState {
    const pending = this.#outbox.pending
      .get()
      .filter(({ doc }) => doc === this.id)
      .map(({ command }) => ({ command, seq: Infinity }));
    const overlay = new Overlay([...this.#acknowledged, ...pending]);
    const windows = new Map<number, WindowState>();
    for (const [block, window] of this.#shown.windows()) {
      windows.set(block, this.#arrangement.window(window));
    }
    const { newest, view } = this.#shown;
    const loaded = newest ? "ready" : "loading";

    return {
      status: this.#failed ? "failed" : loaded,
      problem: this.#problem,
      view,
      nextView: this.#next?.view,
      columns: this.#arrangement.columns(newest?.columns ?? NO_COLUMNS),
      total: newest?.total ?? 0,
      rowAt(index) {
        const window = windows.get(Math.floor(index / BLOCK_ROWS));
        const row = window?.rows[index % BLOCK_ROWS];
        return window && row && overlay.cover(row, window);
      },
      indexOf: (rowId) => findRow(windows, rowId),
    };
  }
}

function findRow(windows: ReadonlyMap<number, WindowState>, rowId: number): number | undefined {
  for (const [block, { rows }] of windows) {
    const position = rows.findIndex((row) => row.id === rowId);
    if (position >= 0) return block * BLOCK_ROWS + position;
  }
  return undefined;
}

function sameView(a: View, b: View): boolean {
  const key = ({ sort, filter, search, columns }: View) =>
    JSON.stringify([sort ?? [], filter ?? "", search ?? "", columns]);
  return key(a) === key(b);
}
