import { type CellValue, type ColumnInfo, cellText, parseCell, sameValue } from "../client";
import { enterBlock, enterText, explainLocked } from "./actions/write";
import type { GridController } from "./controller";
import { type Choice, choiceMeant } from "./editors/column-editor";
import { oneCell } from "./selection";

/** Text being typed. It belongs to a row's id, so it lands there however the rows move. */
export interface Draft {
  /** Absent on the blank row, and while the row under the cursor is still on its way. */
  readonly rowId?: number;
  readonly column: ColumnInfo;
  readonly text: string;
  /** What the cell held when typing began. Anything else there by the end is a conflict. */
  readonly base?: CellValue;
  /** The cell's text, if editing began from it. */
  readonly openedWith?: string;
  /** Whether the arrow keys move the caret, and not the cursor. */
  readonly movesCaret?: boolean;
  /** Begun by an input method while the cursor was still on its way to another cell. */
  readonly early?: boolean;
  /** For every selected cell. */
  readonly everywhere?: boolean;
  /** What the text stands for, if it was picked from the column's own choices. */
  readonly choice?: Choice;
  readonly error?: string;
}

/** The edit in progress, from the first key until it is saved or cancelled. */
export class Drafting {
  readonly #grid: GridController;

  constructor(grid: GridController) {
    this.#grid = grid;
  }

  get #draft(): Draft | undefined {
    return this.#grid.state.get().draft;
  }

  /** Starts editing from the cell's own text. */
  open(): void {
    if (this.#draft) return;
    this.#grid.withActiveCell((cell) => {
      const text = cell ? cellText(cell.column.type, cell.value) : "";
      this.#begin({ text, openedWith: text, movesCaret: true });
    });
  }

  /** Sets the draft's text, starting a draft that replaces the cell if there is none. */
  type(text: string): void {
    if (this.#draft) {
      this.change({ text, choice: undefined, error: undefined, everywhere: false });
    } else {
      this.#begin({ text, early: this.#grid.input.busy });
    }
  }

  change(change: Partial<Draft>): void {
    if (!this.#draft) return;
    const { cursor } = this.#grid.state.get();
    this.#grid.update({ draft: { ...this.#draft, ...change }, revealed: { ...cursor } });
  }

  cancel(): void {
    this.#grid.update({ draft: undefined });
  }

  /** Ties a draft to the cursor's cell once that is known. */
  settle(): void {
    const draft = this.#draft;
    const cell = this.#grid.activeCell;
    if (!draft || (draft.early && this.#grid.input.busy)) return;
    if (draft.early) {
      this.cancel();
      this.type(draft.text);
    } else if (draft.rowId === undefined && cell && !this.#onBlankRow) {
      this.#grid.update({ draft: { ...draft, rowId: cell.row.id, base: cell.value } });
      this.#grid.holdRow();
    }
  }

  /**
   * Saves and closes the draft, or keeps it with an error. Returns whether none is left. If saving
   * has to wait for the server and then succeeds, `later` is called.
   */
  commit(later?: () => void): boolean {
    const draft = this.#draft;
    if (!draft || draft.early) return true;
    if (isUntouched(draft) && !draft.everywhere) {
      this.cancel();
      return true;
    }
    if (draft.rowId === undefined && !this.#onBlankRow) {
      this.#grid.withActiveCell((cell) => {
        this.settle();
        if (!cell) this.change({ error: "This row has not loaded yet." });
        else if (this.commit(later)) later?.();
      });
      return false;
    }
    if (draft.choice) return this.#save(draft, draft.choice.value, draft.choice);
    const own = this.#grid.editorFor(draft.column);
    if (!own || draft.column.type === "list") return this.#commitText(draft, later);
    this.#grid.input.waitFor(own.find(draft.rowId, draft.text.trim()), (choices) => {
      if (this.#draft?.text !== draft.text) return;
      if (choices ? this.#choose(draft, choices) : this.#commitText(draft, later)) later?.();
    });
    return false;
  }

  #choose(draft: Draft, choices: readonly Choice[]): boolean {
    const choice = choiceMeant(draft.text, choices);
    if (choice) return this.#save(draft, choice.value, choice);
    return this.#refuse(
      choices.length > 0 ? "Pick one of the choices." : "No choice matches this.",
    );
  }

  #commitText(draft: Draft, later?: () => void): boolean {
    const guess = parseCell(draft.column.type, draft.text);
    if ("value" in guess) return this.#save(draft, draft.text, guess);
    const { reader } = this.#grid.source;
    if (!reader || !mayBeReadable(draft)) return this.#refuse(guess.error);
    this.#grid.input.waitFor(reader.check(draft.column.id, draft.text), (verdict) => {
      if (this.#draft?.text !== draft.text) return;
      const read = verdict ?? guess;
      if ("error" in read) {
        this.#refuse(read.error);
      } else {
        this.#save(draft, read.value, read);
        later?.();
      }
    });
    return false;
  }

  /** The grid is going away. A text that is refused then comes back as a notice, and is not lost. */
  handOver(): void {
    const draft = this.#draft;
    if (!draft || isUntouched(draft)) return;
    const hasPlace = draft.rowId !== undefined || this.#onBlankRow;
    if (hasPlace && this.#grid.source.reader && !draft.choice) this.#save(draft, draft.text);
    else this.commit();
  }

  get #onBlankRow(): boolean {
    const { canAppend, state, data } = this.#grid;
    return canAppend && state.get().cursor.row >= data.total;
  }

  #begin(start: Pick<Draft, "text" | "openedWith" | "movesCaret" | "early">): void {
    const { data, state, rowCount, activeCell } = this.#grid;
    const { cursor, readOnly } = state.get();
    const column = data.columns[cursor.column];
    if (!column || readOnly || rowCount === 0) return;
    if (column.readOnly && !start.early) {
      explainLocked(this.#grid, [column]);
      return;
    }
    const cell = start.early ? undefined : activeCell;
    const draft = { ...start, column, rowId: cell?.row.id, base: cell?.value };
    this.#grid.update({ draft, revealed: { ...cursor }, copied: undefined });
    if (cell) this.#grid.holdRow();
  }

  #refuse(error: string): false {
    this.change({ error });
    return false;
  }

  /** `read` is what `value` is known to mean. */
  #save(draft: Draft, value: CellValue, read?: { readonly value: CellValue }): true {
    const { rowId, column, base = null } = draft;
    const grid = this.#grid;
    const now = grid.data.rowAt(grid.data.indexOf(rowId ?? 0) ?? -1);
    const shown = now?.values[grid.data.columns.findIndex(({ id }) => id === column.id)];
    this.cancel();
    if (rowId === undefined) {
      if (value !== "" && value !== null) this.#append(column, value);
    } else if (draft.everywhere) {
      const text = typeof value === "string" ? value : cellText(column.type, value);
      enterBlock(grid, grid.range, () => text, { row: rowId, column: column.id, expect: base });
    } else if (!read || shown === undefined || !sameValue(shown, read.value)) {
      enterText(grid, { cells: [{ row: rowId, column: column.id, value, expect: base }] });
    }
    return true;
  }

  #append(column: ColumnInfo, value: CellValue): void {
    const grid = this.#grid;
    const { cursor, returnColumn } = grid.state.get();
    const [id = 0] = enterText(grid, { cells: [], rows: [{ [column.id]: value }] });
    grid.select(oneCell({ ...cursor, row: grid.data.indexOf(id) ?? cursor.row }));
    grid.update({ returnColumn });
    grid.holdRow();
  }
}

function isUntouched({ text, openedWith, choice, base = null }: Draft): boolean {
  return choice ? sameValue(choice.value, base) : text === openedWith;
}

/** The server reads many more forms of numbers and dates, but none without a digit. */
function mayBeReadable({ column, text }: Draft): boolean {
  return ["integer", "number", "date", "datetime"].includes(column.type) && /\p{Nd}/u.test(text);
}
