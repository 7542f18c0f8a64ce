import {
  type CellValue,
  type ColumnInfo,
  cellText,
  parseCell,
  type ShownRow,
  Store,
  sameValue,
} from "../client";
import { type CellRange, oneCell, type Position, rangeOf, type Selection } from "./selection";
import type { GridData, GridSource } from "./source";

/** Text being typed. It belongs to a row's id, so it lands there however the rows move. */
export interface Draft {
  /** Absent while the row under the cursor is still on its way. */
  readonly rowId?: number;
  readonly column: ColumnInfo;
  readonly text: string;
  /** The cell's text, if editing began from it. Arrow keys then move the caret, not the cursor. */
  readonly openedWith?: string;
  readonly error?: string;
}

export interface Interaction extends Selection {
  readonly draft?: Draft;
  /** Goes up whenever the cursor should be scrolled into view. */
  readonly reveals: number;
}

export interface ActiveCell {
  readonly row: ShownRow;
  readonly column: ColumnInfo;
  readonly value: CellValue;
}

/** A grid's cursor and the edit in progress. Knows neither the DOM nor pixels. */
export class GridController {
  readonly source: GridSource;
  readonly state = new Store<Interaction>({ ...oneCell({ row: 0, column: 0 }), reveals: 0 });
  #data: GridData;
  #cursorRowId: number | undefined;
  /** A row being inserted, which takes the cursor and any typing when it appears. */
  #awaited: { rowId?: number } | undefined;

  constructor(source: GridSource) {
    this.source = source;
    this.#data = source.state.get();
    this.#cursorRowId = this.#data.rowAt(0)?.id;
  }

  /** Follows the source's changes until the returned function is called, which saves any draft. */
  attach(): () => void {
    this.#follow();
    const stop = this.source.state.subscribe(() => this.#follow());
    return () => {
      stop();
      this.commit();
    };
  }

  get activeCell(): ActiveCell | undefined {
    const { cursor } = this.state.get();
    const row = this.#awaited ? undefined : this.#data.rowAt(cursor.row);
    const column = this.#data.columns[cursor.column];
    return row && column && { row, column, value: row.values[cursor.column] ?? null };
  }

  /** The selected cells. It changes with `state`, and with the source's size. */
  get range(): CellRange {
    return rangeOf(this.state.get(), {
      rows: this.#data.total,
      columns: this.#data.columns.length,
    });
  }

  /** Selects a whole column, or with `extend` all from the anchor's to it. */
  selectColumn(column: number, extend = false): void {
    if (!(extend ? this.commit() : this.moveTo({ column }))) return;
    this.#update({ corner: { ...this.state.get().corner, column }, whole: "columns" });
  }

  /** Saves the draft first, and stays if it cannot be saved. Returns whether it moved. */
  moveTo(target: Partial<Position>): boolean {
    if (!this.commit()) return false;
    const cursor = this.#clamp({ ...this.state.get().cursor, ...target });
    this.#awaited = undefined;
    this.#cursorRowId = this.#data.rowAt(cursor.row)?.id;
    this.#reveal(oneCell(cursor));
    return true;
  }

  moveBy(rows: number, columns: number): void {
    const { cursor } = this.state.get();
    this.moveTo({ row: cursor.row + rows, column: cursor.column + columns });
  }

  /** Moves to the next or the previous cell in reading order. Returns false at either end. */
  step(direction: 1 | -1): boolean {
    const { cursor } = this.state.get();
    const width = this.#data.columns.length;
    const cell = cursor.row * width + cursor.column + direction;
    if (cell < 0 || cell >= this.#data.total * width) return !this.commit();
    this.moveTo({ row: Math.floor(cell / width), column: cell % width });
    return true;
  }

  /** Puts the cursor on a new row as soon as it appears, which should be next to `near`. */
  async moveToNewRow(near: number, inserted: Promise<number | undefined>): Promise<void> {
    if (!this.moveTo({ row: near, column: 0 })) return;
    const awaited: { rowId?: number } = {};
    this.#awaited = awaited;
    awaited.rowId = await inserted;
    if (this.#awaited !== awaited) return;
    if (awaited.rowId !== undefined) {
      this.#follow();
    } else if (!this.state.get().draft) {
      this.#awaited = undefined;
    }
  }

  /** Starts editing from the cell's own text. */
  open(): void {
    const cell = this.activeCell;
    if (!cell || this.state.get().draft) return;
    const text = cellText(cell.column.type, cell.value);
    this.#reveal({ draft: { rowId: cell.row.id, column: cell.column, text, openedWith: text } });
  }

  /** Sets the draft's text, starting a draft that replaces the cell if there is none. */
  type(text: string): void {
    const { cursor, draft } = this.state.get();
    const column = this.#data.columns[cursor.column];
    if (draft) {
      this.#reveal({ draft: { ...draft, text, error: undefined } });
    } else if (column && (this.#data.total > 0 || this.#awaited)) {
      this.#reveal({ draft: { rowId: this.activeCell?.row.id, column, text } });
    }
  }

  cancel(): void {
    this.#update({ draft: undefined });
  }

  /** Saves and closes the draft, or keeps it with an error. Returns whether none is left. */
  commit(): boolean {
    const { draft } = this.state.get();
    if (!draft) return true;
    if (draft.text === draft.openedWith) {
      this.cancel();
      return true;
    }
    const parsed = parseCell(draft.column.type, draft.text);
    if ("error" in parsed || draft.rowId === undefined) {
      const error = "error" in parsed ? parsed.error : "This row has not loaded yet.";
      this.#reveal({ draft: { ...draft, error } });
      return false;
    }
    this.cancel();
    this.#write(draft.rowId, draft.column, parsed.value);
    return true;
  }

  /** Sets the active cell without an editor. */
  setValue(value: CellValue): void {
    const cell = this.activeCell;
    if (!cell) return;
    this.#write(cell.row.id, cell.column, value);
    this.#reveal({});
  }

  /** Flips the active cell if it is a checkbox. Returns whether it was one. */
  toggle(): boolean {
    const cell = this.activeCell;
    if (cell?.column.type !== "boolean") return false;
    this.setValue(cell.value !== true);
    return true;
  }

  #write(row: number, column: ColumnInfo, value: CellValue): void {
    const cell = this.activeCell;
    const isActive = cell?.row.id === row && cell.column.id === column.id;
    if (isActive && sameValue(cell.value, value)) return;
    this.source.setCells([{ row, column: column.id, value }]);
  }

  /** Keeps the cursor on its row while other rows come and go around it. */
  #follow(): void {
    const data = this.source.state.get();
    const viewChanged = data.view !== this.#data.view;
    this.#data = data;
    let { cursor, draft } = this.state.get();

    const arrived = this.#indexOf(this.#awaited?.rowId);
    if (arrived !== undefined) this.#awaited = undefined;
    const followed = this.#indexOf(draft?.rowId ?? (viewChanged ? undefined : this.#cursorRowId));
    const row = arrived ?? followed ?? (viewChanged ? 0 : cursor.row);
    cursor = this.#clamp({ row, column: cursor.column });
    this.#cursorRowId = data.rowAt(cursor.row)?.id;

    if (draft && draft.rowId === undefined && !this.#awaited && this.#cursorRowId !== undefined) {
      draft = { ...draft, rowId: this.#cursorRowId, error: undefined };
    }
    if (viewChanged || arrived !== undefined) {
      this.#reveal({ cursor, draft });
    } else {
      this.#update({ cursor, draft });
    }
  }

  #indexOf(rowId: number | undefined): number | undefined {
    return rowId === undefined ? undefined : this.#data.indexOf(rowId);
  }

  #clamp({ row, column }: Position): Position {
    return {
      row: Math.max(0, Math.min(row, this.#data.total - 1)),
      column: Math.max(0, Math.min(column, this.#data.columns.length - 1)),
    };
  }

  #reveal(change: Partial<Interaction>): void {
    this.#update({ ...change, reveals: this.state.get().reveals + 1 });
  }

  #update(change: Partial<Interaction>): void {
    this.state.set({ ...this.state.get(), ...change });
  }
}
