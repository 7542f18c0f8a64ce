import type { CellEdit, ColumnInfo, Row, ShownRow, View } from "../../../../client";
import { Store } from "../../../../client/store";
import type { GridData, GridSource } from "../../../../grid/source";
import type { AppLink } from "../../../link";
import type { NodeOf } from "../../../view";
import { shownAs } from "../entries";

/** A grid's change comes a moment after the word that it was saved. */
const SETTLE_MILLIS = 500;
const GIVE_UP_MILLIS = 60_000;

/** As `TableColumns.java` describes it. */
export interface TableColumn extends ColumnInfo {
  readonly field: string;
  /** The Column that holds its templates. */
  readonly node?: string;
  readonly custom: boolean;
  readonly canSort: boolean;
  readonly canFilter: boolean;
  readonly canResize: boolean;
  readonly menu: boolean;
  readonly pinTo: string;
  readonly width?: string;
  readonly minWidth?: string;
  readonly maxWidth?: string;
  readonly horizontalAlignment?: string;
  readonly group?: { readonly id: string; readonly name: string };
}

export interface TableRow extends ShownRow {
  readonly key: string;
  readonly selected: boolean;
  readonly locked: boolean;
  readonly disabled: boolean;
}

export interface TableData extends GridData {
  readonly columns: readonly TableColumn[];
  rowAt(index: number): TableRow | undefined;
}

/** The rows that a Table's session has sent, with the edits that it has yet to answer. */
export class TableSource implements GridSource {
  readonly state = new Store<TableData>({
    view: {},
    columns: [],
    total: 0,
    rowAt: () => undefined,
    indexOf: () => undefined,
  });
  readonly range = new Store({ first: 0, end: 0 });

  readonly #link: AppLink;
  /** The grid knows rows by number, and a session by any text. */
  readonly #ids = new Map<string, number>();
  readonly #pending = new Map<number, { cells: readonly CellEdit[]; saved?: boolean }>();
  #node: NodeOf<"Table">;
  #lastId = 0;
  #lastEdit = 0;
  #arrangement = "";

  constructor(link: AppLink, node: NodeOf<"Table">) {
    this.#link = link;
    this.#node = node;
    this.show(node);
  }

  show(node: NodeOf<"Table">): void {
    this.#node = node;
    const { total = 0, offset = 0, sort, filters, page } = node.props;
    const before = this.state.get();
    const given = shownAs<TableColumn>(node.props.columns);
    const columns =
      JSON.stringify(given) === JSON.stringify(before.columns) ? before.columns : given;
    const arrangement = JSON.stringify(
      [sort, filters, page],
      ["index", "size", ...Object.keys(filters ?? {})],
    );
    const view =
      arrangement === this.#arrangement ? before.view : viewOf(shownAs<string>(sort), columns);
    this.#arrangement = arrangement;
    const rows = shownAs<Omit<TableRow, "id">>(node.props.rows).map((row) =>
      this.#withEdits({ ...row, id: this.#idOf(row.key) }, columns),
    );
    this.state.set({
      view,
      columns,
      total,
      rowAt: (index) => rows[index - offset],
      indexOf(id) {
        const position = rows.findIndex((row) => row.id === id);
        return position < 0 ? undefined : offset + position;
      },
    });
  }

  setRange(first: number, last: number): void {
    this.range.set({ first, end: last + 1 });
  }

  setCells(cells: readonly CellEdit[]): void {
    const keys = new Map([...this.#ids].map(([key, id]) => [id, key]));
    const number = ++this.#lastEdit;
    const edits = cells.map(({ row, column, value, expect }) => ({
      row: keys.get(row) ?? "",
      column,
      value,
      ...(expect !== undefined && { expect }),
    }));
    this.#pending.set(number, { cells });
    this.#link.act(this.#node.id, "edit", number, edits);
    this.#dropIn(GIVE_UP_MILLIS, number);
    this.show(this.#node);
  }

  answered(number: number, saved: boolean): void {
    const edit = this.#pending.get(number);
    if (edit) edit.saved = saved;
    this.#dropIn(saved ? SETTLE_MILLIS : 0, number);
  }

  #dropIn(millis: number, number: number): void {
    setTimeout(() => this.#pending.delete(number) && this.show(this.#node), millis);
  }

  #idOf(key: string): number {
    const id = this.#ids.get(key) ?? ++this.#lastId;
    this.#ids.set(key, id);
    return id;
  }

  #withEdits(row: TableRow, columns: readonly TableColumn[]): TableRow {
    const values: Row["values"][number][] = [...row.values];
    const display = [...(row.display ?? [])];
    const unsaved = new Set<string>();
    for (const { cells, saved } of this.#pending.values()) {
      for (const cell of cells.filter((each) => each.row === row.id)) {
        const position = columns.findIndex(({ id }) => id === cell.column);
        if (values[position] !== cell.value) display[position] = null;
        values[position] = cell.value;
        if (!saved) unsaved.add(cell.column);
      }
    }
    return { ...row, values, display, unsaved };
  }
}

function viewOf([field, direction = ""]: readonly string[], columns: readonly TableColumn[]): View {
  const sorted = columns.filter((column) => field && column.field === field);
  return { sort: sorted.map(({ id }) => ({ column: id, desc: direction.startsWith("desc") })) };
}
