import { type CellValue, type ColumnInfo, problemOf, type ShownRow, Store, until } from "../client";
import { showToast } from "../ui/toasts";
import type { Cut } from "./clipboard/cut";
import { type Draft, Drafting } from "./drafting";
import type { EditorFor } from "./editors/column-editor";
import { followOutline, followSelection } from "./follow";
import { InputQueue } from "./input-queue";
import type { Peer } from "./peers";
import { type CellRange, oneCell, type Position, rangeOf, type Selection } from "./selection";
import type { GridData, GridSource } from "./source";

const LOAD_MILLIS = 5000;

export interface Interaction extends Selection {
  readonly draft?: Draft;
  readonly readOnly: boolean;
  /** Where a run of Tabs began. Enter goes back to that column. */
  readonly returnColumn?: number;
  /** Another object whenever it should be scrolled into view. */
  readonly revealed?: Partial<Position>;
  /** Outlined as what is on the clipboard. */
  readonly copied?: CellRange;
  /** Set if those cells were cut. It counts only as long as the outline is there. */
  readonly cut?: Cut;
}

export interface ActiveCell {
  readonly row: ShownRow;
  readonly column: ColumnInfo;
  readonly value: CellValue;
}

/**
 * A grid's selection and the edit in progress. Knows neither the DOM nor pixels. What the user can
 * do with a selection is in `actions/`.
 */
export class GridController {
  readonly source: GridSource;
  readonly state = new Store<Interaction>({ ...oneCell({ row: 0, column: 0 }), readOnly: false });
  /** Other people, whose selections the grid draws. */
  readonly peers = new Store<readonly Peer[]>([]);
  readonly editor = new Drafting(this);
  readonly input = new InputQueue(
    (error) => this.notify(problemOf(error).message),
    () => this.editor.settle(),
  );
  /** Tells the user what happened, or why nothing did. */
  readonly notify: (message: string) => void;
  editorFor: EditorFor = () => undefined;
  #data: GridData;
  #heldRow: number | undefined;

  constructor(source: GridSource, notify: (message: string) => void = showToast) {
    this.source = source;
    this.notify = notify;
    this.#data = source.state.get();
  }

  /** Follows the source's changes until the returned function is called, which saves any draft. */
  attach(): () => void {
    this.#follow();
    const stop = this.source.state.subscribe(() => this.#follow());
    return () => {
      stop();
      this.editor.handOver();
    };
  }

  get data(): GridData {
    return this.#data;
  }

  get canAppend(): boolean {
    const { reader, rows } = this.source;
    return !this.state.get().readOnly && reader !== undefined && rows !== undefined;
  }

  /** With the blank row after the last, in which typing adds a row. */
  get rowCount(): number {
    return this.#data.total + (this.canAppend ? 1 : 0);
  }

  /** The selected cells, which are none on the blank row. It changes with `state`. */
  get range(): CellRange {
    const { total, columns } = this.#data;
    const range = rangeOf(this.state.get(), { rows: total, columns: columns.length });
    return { ...range, bottom: Math.min(range.bottom, total - 1) };
  }

  get activeCell(): ActiveCell | undefined {
    const { cursor } = this.state.get();
    const row = this.#data.rowAt(cursor.row);
    const column = this.#data.columns[cursor.column];
    return row && column && { row, column, value: row.values[cursor.column] ?? null };
  }

  /** Saves the draft. Returns whether none is left. */
  commit(): boolean {
    return this.editor.commit();
  }

  /** Runs an action after earlier input, once the draft is saved, and not if it cannot be. */
  act(action: () => void): void {
    this.input.run(() => {
      if (this.editor.commit(action)) action();
    });
  }

  /** Saves the draft first, and stays if it cannot be saved. Returns whether it has moved. */
  moveTo(target: Partial<Position>): boolean {
    const move = () => this.select(oneCell({ ...this.state.get().cursor, ...target }));
    const saved = this.editor.commit(move);
    if (saved) move();
    return saved;
  }

  /** Moves the selection's free corner. */
  extendTo(target: Partial<Position>, reveals = true): void {
    const { corner, anchor, whole } = this.state.get();
    const last = Math.max(anchor.row, this.#data.total - 1);
    const moved = this.#clamp({
      ...corner,
      ...target,
      row: Math.min(target.row ?? corner.row, last),
    });
    this.select(
      { cursor: anchor, anchor, corner: moved, whole },
      reveals ? shownPart(moved, whole) : {},
    );
  }

  /** Selects a whole column, or with `extend` all from the anchor's to it. */
  selectColumn(column: number, extend = false): void {
    this.act(() => this.#selectWhole("columns", { column }, extend));
  }

  selectRow(row: number, extend = false): void {
    this.act(() => this.#selectWhole("rows", { row }, extend));
  }

  selectAll(): void {
    this.act(() => this.update({ whole: "grid" }));
  }

  selectRange({ top, bottom, left, right }: CellRange, whole?: Selection["whole"]): void {
    const anchor = { row: top, column: whole === "rows" ? this.state.get().cursor.column : left };
    this.select({ cursor: anchor, anchor, corner: { row: bottom, column: right }, whole });
  }

  /** Any draft must have been saved. */
  select(selection: Selection, revealed?: Partial<Position>): void {
    const clamped = this.#clampAll(selection);
    this.update({
      ...clamped,
      returnColumn: undefined,
      revealed: revealed ?? { ...clamped.cursor },
    });
    if (this.#heldRow === undefined || this.#data.indexOf(this.#heldRow) === clamped.cursor.row) {
      return;
    }
    this.#heldRow = undefined;
    this.source.hold?.(undefined);
  }

  /** Scrolls to a cell, by default the cursor's, and leaves the selection alone. */
  reveal(position: Partial<Position> = this.state.get().cursor): void {
    this.update({ revealed: { ...position } });
  }

  /** Keeps the cursor's row in its place until the cursor leaves it. */
  holdRow(): void {
    this.#heldRow = this.activeCell?.row.id;
    this.source.hold?.(this.#heldRow);
  }

  /** After a jump, the cursor is there before its row. Input then waits for the row. */
  withActiveCell(use: (cell: ActiveCell | undefined) => void): void {
    const isKnown = () =>
      Boolean(this.activeCell) || this.state.get().cursor.row >= this.#data.total;
    if (isKnown()) {
      use(this.activeCell);
    } else {
      this.reveal();
      this.input.waitFor(until(this.state, isKnown, LOAD_MILLIS), () => use(this.activeCell));
    }
  }

  update(change: Partial<Interaction>): void {
    this.state.set({ ...this.state.get(), ...change });
  }

  #selectWhole(whole: "rows" | "columns", target: Partial<Position>, extend: boolean): void {
    const { cursor, anchor } = this.state.get();
    const corner = { row: cursor.row, column: 0, ...target };
    const start = extend ? anchor : corner;
    this.select({ cursor: start, anchor: start, corner, whole }, target);
  }

  #follow(): void {
    const before = this.#data;
    this.#data = this.source.state.get();
    const state = this.state.get();
    const followed = this.#clampAll(followSelection(state, before, this.#data, state.draft?.rowId));
    const revealed = before.view === this.#data.view ? state.revealed : { ...followed.cursor };
    const copied = state.copied && followOutline(state.copied, before, this.#data);
    this.update({ ...followed, revealed, copied });
    this.editor.settle();
  }

  #clampAll({ cursor, anchor, corner, whole }: Selection): Selection {
    const clamp = (position: Position) => this.#clamp(position);
    return { cursor: clamp(cursor), anchor: clamp(anchor), corner: clamp(corner), whole };
  }

  #clamp({ row, column }: Position): Position {
    return {
      row: Math.max(0, Math.min(row, this.rowCount - 1)),
      column: Math.max(0, Math.min(column, this.#data.columns.length - 1)),
    };
  }
}

/** Selecting more rows must not scroll sideways, nor selecting more columns up or down. */
function shownPart({ row, column }: Position, whole: Selection["whole"]): Partial<Position> {
  if (whole === "rows") return { row };
  return whole === "columns" ? { column } : { row, column };
}
