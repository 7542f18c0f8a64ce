import type { ColumnInfo, Diff, Display, Row, Snapshot } from "../protocol";

/** What the server has confirmed of one subscribed window. */
export interface WindowState {
  readonly seq: number;
  readonly total: number;
  readonly columns: readonly ColumnInfo[];
  readonly rows: readonly Row[];
}

export function fromSnapshot({ seq, total, columns, rows }: Snapshot): WindowState {
  return { seq, total, columns, rows };
}

/** Rows that the diff leaves alone keep their identity, so a view need not redraw them. */
export function applyDiff(window: WindowState, diff: Diff): WindowState {
  const known = new Map([...window.rows, ...(diff.rows ?? [])].map((row) => [row.id, row]));
  const positions = columnPositions(window.columns);

  for (const [id, column, value, display] of diff.cells ?? []) {
    const row = known.get(id);
    const position = positions.get(column);
    if (row && position !== undefined) {
      const values = row.values.with(position, value);
      known.set(id, withDisplay({ ...row, values }, position, display));
    }
  }

  const order = diff.order ?? window.rows.map((row) => row.id);
  const rows = order.flatMap((id) => known.get(id) ?? []);
  return { seq: diff.seq, total: diff.total, columns: window.columns, rows };
}

function withDisplay(row: Row, position: number, display: Display | undefined): Row {
  if (!display && !row.display) return row;
  const displays = row.display ?? row.values.map(() => null);
  return { ...row, display: displays.with(position, display ?? null) };
}

/** A formatter's text is that of the old value, so it goes when the user puts in a new one. */
export function withoutStaleText(row: Row, values: Row["values"]): Row {
  if (!row.display) return row;
  const display = row.display.map((look, position) =>
    look && values[position] !== row.values[position] ? { style: look.style } : look,
  );
  return { ...row, display };
}

const positionCache = new WeakMap<readonly ColumnInfo[], ReadonlyMap<string, number>>();

/** Where each column's value is in a row, by column id. */
export function columnPositions(columns: readonly ColumnInfo[]): ReadonlyMap<string, number> {
  let positions = positionCache.get(columns);
  if (!positions) {
    positions = new Map(columns.map((column, position) => [column.id, position]));
    positionCache.set(columns, positions);
  }
  return positions;
}
