import {
  type GridCommand,
  isProvisional,
  type LiveGrid,
  type Parsed,
  problemOf,
  provisionalRows,
  type RowValues,
  readRows,
} from "../client";
import { localDateOrder, localDecimalMark } from "./locale";
import type { GridSource, RowEditor, TextReader } from "./source";

/** Keys wait while a text is checked. After this long, only the plain forms will do. */
const CHECK_MILLIS = 4000;
const SUGGESTIONS = 50;

/** A grid on the server, with every ability that the grid can use. */
export function liveSource(grid: LiveGrid): GridSource {
  const shown = () => grid.state.get();
  return {
    state: grid.state,
    setRange: (first, last) => grid.setRange(first, last),
    setCells: (cells) => void grid.setCells(cells),
    reader: textReader(grid),
    rows: rowEditor(grid),
    history: grid.history,
    hold: (rowId) => grid.hold(rowId),
    readRows: (first, last, columns) => readRows(grid, first, last, columns),

    async findEdge(column, from, backwards) {
      const { view, order } = shown();
      const [here] = order.between(from, from);
      const position = here && !here.ids ? here.start : from;
      const edge = await grid.read({ type: "edge", view, column, position, backwards });
      return shown().order.indexOfPosition(edge.position);
    },

    async locate(rowId) {
      const row = grid.realId(rowId);
      if (isProvisional(row)) return undefined;
      const { position } = await grid.read({ type: "position", view: shown().view, row });
      return position === undefined ? undefined : shown().order.indexOfPosition(position);
    },

    async suggest(column, search) {
      const { values } = await grid.read({ type: "values", column, search, limit: SUGGESTIONS });
      return values.map(({ value }) => String(value));
    },
  };
}

function addRows(grid: LiveGrid, command: GridCommand, values: readonly RowValues[]) {
  const newRows = provisionalRows(values);
  void grid.submit(command, values.length > 0 ? newRows : undefined);
  return newRows.ids;
}

function textReader(grid: LiveGrid): TextReader {
  const dateOrder = localDateOrder();

  async function ask(column: string, text: string): Promise<Parsed | undefined> {
    try {
      const { value = null } = await grid.read({ type: "parse", column, text, dateOrder });
      return { value };
    } catch (error) {
      const { code, message } = problemOf(error);
      return code === "invalid" ? { error: message } : undefined;
    }
  }

  return {
    check(column, text) {
      const late = new Promise<undefined>((resolve) => setTimeout(resolve, CHECK_MILLIS));
      return Promise.race([ask(column, text), late]);
    },

    enter({ cells, rows = [], pastedFrom }) {
      if (!pastedFrom && rows.length === 0) {
        void grid.submit({ op: "setCells", cells, parse: true, dateOrder });
        return [];
      }
      const decimalMark = pastedFrom === "elsewhere" ? localDecimalMark() : undefined;
      return addRows(grid, { op: "paste", cells, rows, parse: true, dateOrder, decimalMark }, rows);
    },
  };
}

function rowEditor(grid: LiveGrid): RowEditor {
  function copyOf(rowId: number): RowValues {
    const { columns, rowAt, indexOf } = grid.state.get();
    const values = rowAt(indexOf(rowId) ?? -1)?.values ?? [];
    return Object.fromEntries(
      columns.map(({ id, readOnly }, step) => [id, readOnly ? null : (values[step] ?? null)]),
    );
  }

  return {
    insert(count, before) {
      const rows = Array.from({ length: count }, () => ({}));
      return addRows(grid, { op: "insertRows", rows, before }, rows);
    },
    duplicate: (rows) => addRows(grid, { op: "duplicateRows", rows }, rows.map(copyOf)),
    remove: (rows) => void grid.submit({ op: "deleteRows", rows }),
    move: (rows, before) => void grid.submit({ op: "moveRows", rows, before }),
  };
}
