import type { ColumnInfo, Problem, Snapshot, View } from "../protocol";
import type { Subscriptions } from "./subscriptions";
import { applyDiff, fromSnapshot, type WindowState } from "./window-state";

export const BLOCK_ROWS = 100;
const MAX_BLOCKS = 8;
/** Dragging the scrollbar passes thousands of blocks; only those it rests on get loaded. */
const MAX_LOADING = 2;
const PREFETCH_ROWS = 50;

interface Block {
  readonly unsubscribe: () => void;
  window?: WindowState;
}

export interface BlockListener {
  onChange(): void;
  onProblem(problem: Problem): void;
}

/** The rows of one view around a range of interest, as a bounded set of live windows. */
export class BlockCache {
  readonly view: View;
  readonly #doc: string;
  readonly #subscriptions: Subscriptions;
  readonly #listener: BlockListener;
  readonly #blocks = new Map<number, Block>();
  #wanted: readonly number[] = [0];
  #newest: WindowState | undefined;

  constructor(subscriptions: Subscriptions, doc: string, view: View, listener: BlockListener) {
    this.#subscriptions = subscriptions;
    this.#doc = doc;
    this.view = view;
    this.#listener = listener;
    this.#load();
  }

  /** The window that is furthest ahead, which has the view's current total and columns. */
  get newest(): WindowState | undefined {
    return this.#newest;
  }

  /** The event that every window has reached, also those still on their way. */
  get reachedSeq(): number {
    return Math.min(...[...this.#blocks.values()].map((block) => block.window?.seq ?? -1));
  }

  /** The loaded windows by block number, without those that still have an older set of columns. */
  windows(): ReadonlyMap<number, WindowState> {
    const windows = new Map<number, WindowState>();
    for (const [number, { window }] of this.#blocks) {
      if (window && window.columns === this.#newest?.columns) windows.set(number, window);
    }
    return windows;
  }

  /** Keeps the rows from `first` to `last`, inclusive, loaded and live. */
  setRange(first: number, last: number): void {
    const visible = blocksBetween(first, last);
    const nearby = blocksBetween(first - PREFETCH_ROWS, last + PREFETCH_ROWS);
    this.#wanted = [...new Set([...visible, ...nearby])];
    this.#load();
  }

  close(): void {
    for (const block of this.#blocks.values()) block.unsubscribe();
    this.#blocks.clear();
    this.#wanted = [];
  }

  #load(): void {
    const loading = [...this.#blocks.values()].filter((block) => !block.window).length;
    const missing = this.#wanted.filter((number) => !this.#blocks.has(number));
    for (const number of missing.slice(0, MAX_LOADING - loading)) this.#subscribe(number);
    this.#evictFarthest();
  }

  #evictFarthest(): void {
    const distance = (number: number) => Math.abs(number - (this.#wanted[0] ?? 0));
    const spare = [...this.#blocks.keys()]
      .filter((number) => !this.#wanted.includes(number))
      .sort((a, b) => distance(b) - distance(a));
    for (const number of spare.slice(0, Math.max(0, this.#blocks.size - MAX_BLOCKS))) {
      this.#blocks.get(number)?.unsubscribe();
      this.#blocks.delete(number);
    }
  }

  #subscribe(number: number): void {
    const window = { offset: number * BLOCK_ROWS, limit: BLOCK_ROWS };
    const block: Block = {
      unsubscribe: this.#subscriptions.add(
        { doc: this.#doc, view: this.view, window },
        {
          onUpdate: (update) => {
            if (update.type === "snapshot") {
              this.#store(block, this.#withSharedColumns(update));
            } else if (update.type === "diff" && block.window) {
              this.#store(block, applyDiff(block.window, update));
            }
          },
          onProblem: (problem) => this.#listener.onProblem(problem),
        },
      ),
    };
    this.#blocks.set(number, block);
  }

  #store(block: Block, window: WindowState): void {
    // Only a server restored from a backup takes a window back, and then it knows best.
    const wentBack = block.window !== undefined && window.seq < block.window.seq;
    if (wentBack || window.seq >= (this.#newest?.seq ?? 0)) this.#newest = window;
    block.window = window;
    this.#load();
    this.#listener.onChange();
  }

  /** Equal columns become one array, so that identity tells whether they have changed. */
  #withSharedColumns(snapshot: Snapshot): WindowState {
    const known = this.#newest?.columns;
    const same = known && sameColumns(known, snapshot.columns);
    return fromSnapshot(same ? { ...snapshot, columns: known } : snapshot);
  }
}

function sameColumns(a: readonly ColumnInfo[], b: readonly ColumnInfo[]): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function blocksBetween(firstRow: number, lastRow: number): number[] {
  const first = Math.floor(Math.max(0, firstRow) / BLOCK_ROWS);
  const last = Math.floor(Math.max(0, lastRow) / BLOCK_ROWS);
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}
