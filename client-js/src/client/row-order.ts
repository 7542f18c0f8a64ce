/** Neighbouring rows: positions in the server's view, or with `ids` places in that list. */
export interface Stretch {
  readonly start: number;
  readonly count: number;
  readonly ids?: readonly number[];
}

/**
 * The order in which rows are shown, as a piece table over the server's view. It starts as one
 * stretch, and gains a few for each change that the view does not have.
 */
export class RowOrder {
  readonly #stretches: Stretch[];
  #total: number;

  constructor(total: number) {
    this.#stretches = [{ start: 0, count: total }];
    this.#total = total;
  }

  get total(): number {
    return this.#total;
  }

  /** What is shown from `first` to `last`, inclusive. */
  between(first: number, last: number): Stretch[] {
    const found: Stretch[] = [];
    let index = 0;
    for (const stretch of this.#stretches) {
      const from = Math.max(first, index);
      const count = Math.min(last + 1, index + stretch.count) - from;
      if (count > 0) found.push({ ...stretch, start: stretch.start + from - index, count });
      index += stretch.count;
    }
    return found;
  }

  /** Where the row at a position in the server's view is shown. */
  indexOfPosition(position: number): number | undefined {
    return this.#find(({ start, ids }) => (ids ? -1 : position - start));
  }

  /** Where a row is shown that was put in by its id. */
  indexOfId(id: number): number | undefined {
    return this.#find(({ start, ids }) => (ids ? ids.indexOf(id, start) - start : -1));
  }

  /** Takes one row out. */
  cut(index: number): Stretch[] {
    const first = this.#splitAt(index);
    const removed = this.#stretches.splice(first, this.#splitAt(index + 1) - first);
    this.#total -= countOf(removed);
    return removed;
  }

  put(index: number, stretches: readonly Stretch[]): void {
    this.#stretches.splice(this.#splitAt(index), 0, ...stretches);
    this.#total += countOf(stretches);
  }

  #find(offsetIn: (stretch: Stretch) => number): number | undefined {
    let index = 0;
    for (const stretch of this.#stretches) {
      const offset = offsetIn(stretch);
      if (offset >= 0 && offset < stretch.count) return index + offset;
      index += stretch.count;
    }
    return undefined;
  }

  /** Makes a stretch begin at `index`, and returns its place in the list. */
  #splitAt(index: number): number {
    let offset = index;
    for (const [place, stretch] of this.#stretches.entries()) {
      if (offset === 0) return place;
      if (offset < stretch.count) {
        const rest = { ...stretch, start: stretch.start + offset, count: stretch.count - offset };
        this.#stretches.splice(place, 1, { ...stretch, count: offset }, rest);
        return place + 1;
      }
      offset -= stretch.count;
    }
    return this.#stretches.length;
  }
}

function countOf(stretches: readonly Stretch[]): number {
  return stretches.reduce((sum, { count }) => sum + count, 0);
}
