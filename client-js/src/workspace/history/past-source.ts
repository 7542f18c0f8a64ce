import {
  type ComparedRow,
  type ComparisonAnswer,
  type DifferenceCounts,
  Limits,
  type Problem,
  problemOf,
  type ReadComparison,
  type Row,
  Store,
} from "../../client";
import type { Position } from "../../grid/selection";
import type { GridData, GridSource } from "../../grid/source";
import type { HistoryApi } from "./history-api";
import { markedColumn, markedRow } from "./marks";

/** Rows that are loaded beyond each end of the screen. */
const MARGIN_ROWS = 100;
const VIEW = {};

export type Moment = Omit<ReadComparison, "type" | "window">;

export interface PastData extends GridData {
  /** What the rows belong to. Absent until the first have come. */
  readonly moment?: Moment;
  readonly counts?: DifferenceCounts;
  /** The cell to scroll to. Another object whenever the moment is. */
  readonly highlight?: Partial<Position>;
  /** The loaded rows, those that differ first, to fit the columns to. */
  readonly sample: readonly Row[];
  readonly problem?: Problem;
}

/**
 * A grid as it was, for the grid to draw. One request is under way at a time, and the last moment
 * stays on screen until the next is here, so dragging the slider neither floods nor flickers.
 */
export class PastSource implements GridSource {
  readonly state = new Store<PastData>({
    view: VIEW,
    columns: [],
    total: 0,
    sample: [],
    rowAt: () => undefined,
    indexOf: () => undefined,
  });
  readonly showHistory: GridSource["showHistory"];
  readonly #api: HistoryApi;
  #wanted: Moment | undefined;
  #screen = { first: 0, last: 0 };
  #loading = false;

  constructor(api: HistoryApi, showHistory: GridSource["showHistory"]) {
    this.#api = api;
    this.showHistory = showHistory;
  }

  show(moment: Moment): void {
    this.#wanted = moment;
    void this.#load();
  }

  setRange(first: number, last: number): void {
    this.#screen = { first, last };
    void this.#load();
  }

  setCells(): void {
    throw new Error("The past is read-only.");
  }

  async readRows(first: number, last: number, columns: readonly string[]): Promise<Row[]> {
    const { moment } = this.state.get();
    const rows: Row[] = [];
    for (let offset = first; moment && offset <= last; offset += Limits.WINDOW_ROWS) {
      const answer = await this.#read(moment, offset, last + 1 - offset);
      const indexes = columns.map((id) => answer.columns.findIndex(({ info }) => info.id === id));
      for (const { row } of answer.rows) {
        rows.push({ id: row.id, values: indexes.map((index) => row.values[index] ?? null) });
      }
    }
    return rows;
  }

  #read(moment: Moment, offset: number, count: number): Promise<ComparisonAnswer> {
    const window = { offset, limit: Math.min(count, Limits.WINDOW_ROWS) };
    return this.#api.read({ type: "comparison", ...moment, window });
  }

  #isCurrent(): boolean {
    const { moment, total, rowAt } = this.state.get();
    const ends = [this.#screen.first, this.#screen.last].filter((index) => index < total);
    return moment === this.#wanted && ends.every((index) => rowAt(index));
  }

  async #load(): Promise<void> {
    if (this.#loading) return;
    this.#loading = true;
    try {
      while (this.#wanted && !this.#isCurrent()) await this.#fetch(this.#wanted);
    } catch (error) {
      this.state.set({ ...this.state.get(), problem: problemOf(error) });
    } finally {
      this.#loading = false;
    }
  }

  async #fetch(moment: Moment): Promise<void> {
    const { first, last } = this.#screen;
    const count = last - first + 1 + 2 * MARGIN_ROWS;
    let offset = Math.max(0, first - MARGIN_ROWS);
    let answer = await this.#read(moment, offset, count);
    let { highlight } = this.state.get();
    if (moment !== this.state.get().moment) {
      const onScreen = answer.rows.slice(first - offset, last - offset + 1);
      const seen = moment.row === undefined ? onScreen.findIndex((row) => row.difference) : -1;
      const row = seen >= 0 ? first + seen : answer.position;
      if (row !== undefined && !answer.rows[row - offset]) {
        offset = Math.max(0, row - MARGIN_ROWS);
        answer = await this.#read(moment, offset, count);
        this.#screen = { first: row, last: row };
      }
      const compared = row === undefined ? undefined : answer.rows[row - offset];
      highlight = { row, column: changedColumn(answer, compared) };
    }
    const rows = answer.rows.map((row) => markedRow(row, answer.columns));
    const indexes = new Map(rows.map(({ id }, index) => [id, offset + index]));
    this.state.set({
      view: VIEW,
      columns: answer.columns.map(markedColumn),
      total: answer.total,
      rowAt: (index) => rows[index - offset],
      indexOf: (id) => indexes.get(id),
      moment,
      sample: [...rows.filter((_, index) => answer.rows[index]?.difference), ...rows],
      counts: answer.counts,
      highlight,
    });
  }
}

function changedColumn({ columns }: ComparisonAnswer, row: ComparedRow | undefined) {
  const index = columns.findIndex(({ info, difference }) =>
    row ? info.id in row.was : difference !== undefined,
  );
  return index < 0 ? undefined : index;
}
