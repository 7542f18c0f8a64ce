import type {
  CellEdit,
  ColumnInfo,
  GridAnswer,
  GridCommand,
  GridRead,
  Problem,
  View,
} from "../protocol";
import { type Arrange, Arrangement } from "./arrangement";
import { BlockCache } from "./block-cache";
import { HeldRow } from "./held-row";
import { LocalChanges } from "./local-changes";
import type { Outbox, Outcome } from "./outbox";
import type { ShownRow } from "./overlay";
import type { NewRows } from "./pending";
import type { RowOrder } from "./row-order";
import { type Hold, ShownRows } from "./shown-rows";
import { type Readable, Store } from "./store";
import type { Subscriptions } from "./subscriptions";
import { UndoHistory } from "./undo-history";
import type { WindowState } from "./window-state";

/** Asks the server about the grid as it is now. Throws a `ProblemError` if refused. */
export type Read = <Question extends GridRead>(
  question: Question,
) => Promise<Extract<GridAnswer, Pick<Question, "type">>>;

interface Link {
  readonly subscriptions: Subscriptions;
  readonly outbox: Outbox;
  readonly read: Read;
}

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
  /** How positions here differ from the server's, by the user's changes and a held row. */
  readonly order: Pick<RowOrder, "between" | "indexOfPosition">;
  /** Whether the rows have all of the user's changes from the server. */
  readonly settled: boolean;
  /** The row at a position in the view, if it is loaded. */
  rowAt(index: number): ShownRow | undefined;
  /** The position of a row in the view, if it is loaded. */
  indexOf(rowId: number): number | undefined;
}

/** A cache's windows at one moment. */
interface Confirmed {
  readonly cache: BlockCache;
  readonly windows: ReadonlyMap<number, WindowState>;
  readonly newest: WindowState | undefined;
}

const NO_COLUMNS: readonly ColumnInfo[] = [];

/** One grid through one view: confirmed windows, with the user's own changes on top. */
export class LiveGrid {
  readonly id: string;
  readonly state: Readable<LiveGridState>;
  readonly read: Read;
  readonly history: UndoHistory;
  /** The id that the server gave a provisional row, and otherwise the id itself. */
  readonly realId: (rowId: number) => number;
  readonly #state: Store<LiveGridState>;
  readonly #subscriptions: Subscriptions;
  readonly #outbox: Outbox;
  readonly #changes: LocalChanges;
  #shown: BlockCache;
  #next: BlockCache | undefined;
  #confirmed: Confirmed | undefined;
  #problem: Problem | undefined;
  #arrangement = new Arrangement();
  #failed = false;
  #held: HeldRow | undefined;
  #publishQueued = false;

  constructor({ subscriptions, outbox, read }: Link, id: string, view: View) {
    this.id = id;
    this.read = read;
    this.history = new UndoHistory(outbox, id);
    this.realId = outbox.realId;
    this.#subscriptions = subscriptions;
    this.#outbox = outbox;
    this.#changes = new LocalChanges(outbox, id, () => this.#publish());
    this.#shown = this.#open(view);
    this.#state = new Store(this.#describe());
    this.state = this.#state;
  }

  /** Keeps the rows from `first` to `last`, inclusive, loaded and live. */
  setRange(first: number, last: number): void {
    const { order } = this.state.get();
    const stretches = order.between(first, last).filter(({ ids }) => !ids);
    const [start = first] = stretches.map((stretch) => stretch.start).sort((a, b) => a - b);
    this.#shown.setRange(start, start + last - first);
  }

  /**
   * Keeps a row where it is now, even if an edit would sort it elsewhere or filter it out, until
   * another row or none is held. In the grid's own order, edits move no row.
   */
  hold(rowId: number | undefined): void {
    const id = rowId === undefined ? undefined : this.realId(rowId);
    if (id === this.#held?.hold.id) return;
    const { view } = this.#shown;
    const index = id === undefined ? undefined : this.state.get().indexOf(id);
    this.#release();
    if (id !== undefined && index !== undefined && !sameView(view, { columns: view.columns })) {
      const context = {
        subscriptions: this.#subscriptions,
        doc: this.id,
        view,
        locate: async (row: number) => (await this.read({ type: "position", view, row })).position,
        onChange: () => this.#publishSoon(),
      };
      this.#held = new HeldRow(context, { id, index, window: this.#windowOf(id) });
    }
    this.#publish();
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

  /** The `newRows` of a command that adds rows show at once, and can be edited at once. */
  submit(command: GridCommand, newRows?: NewRows): Promise<Outcome> {
    this.history.changed();
    return this.#outbox.submit(this.id, command, newRows);
  }

  setCells(cells: readonly CellEdit[]): Promise<Outcome> {
    return this.submit({ op: "setCells", cells });
  }

  /** Ends the subscriptions. Pending commands are still delivered. */
  close(): void {
    this.#changes.close();
    this.#release();
    this.#shown.close();
    this.#next?.close();
  }

  #release(): void {
    this.#held?.close();
    this.#held = undefined;
  }

  #windowOf(id: number): WindowState | undefined {
    for (const window of this.#shown.windows().values()) {
      const row = window.rows.find((candidate) => candidate.id === id);
      if (row) return { ...window, rows: [row] };
    }
    return undefined;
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
    this.#release();
    this.#shown.close();
    this.#shown = cache;
    this.#next = undefined;
    // The old view may have failed while this one was on its way.
    if (this.#failed) this.#problem = undefined;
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
    const held = this.#held;
    held?.setId(this.realId(held.hold.id));
    if (held && !this.#windowOf(held.hold.id)) held.locate();
    const heldSeq = held ? (held.hold.window?.seq ?? -1) : Infinity;
    const reached = Math.min(this.#shown.reachedSeq, this.#next?.reachedSeq ?? Infinity, heldSeq);
    if (!this.#outbox.mayHaveAddedRows(this.id)) this.#changes.forgetUpTo(reached);
    this.#state.set(this.#describe());
  }

  /** Only the answer to a resent insert tells its rows from others, so newer windows wait for it. */
  #confirm(): Confirmed {
    const [last, cache] = [this.#confirmed, this.#shown];
    if (last?.newest && last.cache === cache && this.#outbox.mayHaveAddedRows(this.id)) return last;
    this.#confirmed = { cache, windows: cache.windows(), newest: cache.newest };
    return this.#confirmed;
  }

  #describe(): LiveGridState {
    const { newest, windows: confirmed } = this.#confirm();
    const windows = new Map<number, WindowState>();
    for (const [block, window] of confirmed) {
      windows.set(block, this.#arrangement.window(window));
    }
    const { view } = this.#shown;
    const { seq = 0, total = 0 } = newest ?? {};
    const columns = this.#arrangement.columns(newest?.columns ?? NO_COLUMNS);
    const { overlay } = this.#changes;
    const hold = this.#arrangedHold();
    const rows = new ShownRows({ windows, newest: { seq, total, columns }, overlay, hold });
    const loaded = newest ? "ready" : "loading";

    return {
      status: this.#failed ? "failed" : loaded,
      problem: this.#problem,
      view,
      nextView: this.#next?.view,
      columns,
      total: rows.order.total,
      order: rows.order,
      settled: overlay.changes.every((change) => change.seq <= seq),
      rowAt: (index) => rows.rowAt(index),
      indexOf: (rowId) => rows.indexOf(rowId) ?? rows.indexOf(this.realId(rowId)),
    };
  }

  #arrangedHold(): Hold | undefined {
    const hold = this.#held?.hold;
    return hold?.window ? { ...hold, window: this.#arrangement.window(hold.window) } : hold;
  }
}

function sameView(a: View, b: View): boolean {
  const key = ({ sort, filter, search, columns }: View) =>
    JSON.stringify([sort ?? [], filter ?? "", search ?? "", columns]);
  return key(a) === key(b);
}
