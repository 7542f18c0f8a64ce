// Generated from the records of the protocol module by ops/generate-types. Do not edit.

export type CellValue = string | number | boolean | readonly string[] | null;

export const Rights = {
  NONE: 0,
  READ: 1,
  EDIT: 4,
  BUILD: 8,
  ADMIN: 16,
} as const;

export const Limits = {
  FILE_BYTES: 4294967296,
  MESSAGE_BYTES: 33554432,
  ROWS: 50000000,
  COLUMNS: 2000,
  CELLS_PER_COMMAND: 250000,
  CELL_CHARACTERS: 1000000,
  NAME_CHARACTERS: 200,
  ID_CHARACTERS: 255,
  WINDOW_ROWS: 1000,
  EVENTS_PER_PAGE: 1000,
  SORT_COLUMNS: 32,
  SEARCH_CHARACTERS: 1000,
  SUBSCRIPTIONS_PER_SOCKET: 2000,
  JSON_DEPTH: 64,
} as const;

export interface Ack {
  readonly type: "ack";
  readonly id: string;
  readonly seq: number;
  readonly rows?: ReadonlyArray<number>;
}

export type CatalogueCommand = never;

export interface CatalogueEntry {
  readonly id: string;
  readonly name: string;
}

export type CatalogueEvent =
  | GridAdded;

export type CellChange = readonly [row: number, column: string, value: CellValue];

export interface CellEdit {
  readonly row: number;
  readonly column: string;
  readonly value: CellValue;
  readonly expect?: CellValue;
}

export interface CellSet {
  readonly row: number;
  readonly column: string;
  readonly value: CellValue;
  readonly was: CellValue;
}

export interface CellsSet {
  readonly type: "cellsSet";
  readonly cells: ReadonlyArray<CellSet>;
}

export type ClientMessage =
  | Hello
  | Subscribe
  | Unsubscribe
  | Submit
  | Ping;

export type Code =
  | "invalid"
  | "unauthorized"
  | "forbidden"
  | "not_found"
  | "conflict"
  | "too_large"
  | "rate_limited"
  | "unavailable";

export interface ColumnInfo {
  readonly id: string;
  readonly name: string;
  readonly type: ColumnType;
}

export type ColumnType =
  | "text"
  | "choice"
  | "integer"
  | "number"
  | "boolean"
  | "date"
  | "datetime"
  | "list";

export type Command =
  | GridCommand
  | CatalogueCommand;

export interface CommandRequest {
  readonly id: string;
  readonly command: Command;
}

export interface DeleteRows {
  readonly op: "deleteRows";
  readonly rows: ReadonlyArray<number>;
}

export interface Diff {
  readonly type: "diff";
  readonly sub: number;
  readonly seq: number;
  readonly total: number;
  readonly cells?: ReadonlyArray<CellChange>;
  readonly rows?: ReadonlyArray<Row>;
  readonly order?: ReadonlyArray<number>;
}

export interface ErrorBody {
  readonly error: Problem;
}

export type Event =
  | GridEvent
  | CatalogueEvent;

export interface Failure {
  readonly type: "error";
  readonly sub?: number;
  readonly code: Code;
  readonly message: string;
}

export interface GridAdded {
  readonly type: "gridAdded";
  readonly grid: string;
  readonly name: string;
}

export type GridCommand =
  | SetCells
  | InsertRows
  | DeleteRows;

export interface GridCreated {
  readonly type: "gridCreated";
  readonly columns: ReadonlyArray<ColumnInfo>;
  readonly rowCount: number;
  readonly data: string;
}

export type GridEvent =
  | GridCreated
  | CellsSet
  | RowsInserted
  | RowsDeleted;

export interface GridInfo {
  readonly id: string;
  readonly name: string;
  readonly seq: number;
  readonly rowCount: number;
  readonly columns: ReadonlyArray<ColumnInfo>;
}

export interface GridList {
  readonly grids: ReadonlyArray<GridInfo>;
}

export interface Hello {
  readonly type: "hello";
  readonly protocol: number;
  readonly token?: string;
}

export interface ImportedGrid {
  readonly id: string;
  readonly name: string;
  readonly seq: number;
  readonly rowCount: number;
  readonly columns: ReadonlyArray<ColumnInfo>;
  readonly warnings: ReadonlyArray<string>;
}

export interface InsertRows {
  readonly op: "insertRows";
  readonly rows: ReadonlyArray<Readonly<Record<string, CellValue>>>;
  readonly before?: number;
}

export interface Listing {
  readonly type: "catalogue";
  readonly sub: number;
  readonly seq: number;
  readonly grids: ReadonlyArray<CatalogueEntry>;
}

export interface NewRow {
  readonly id: number;
  readonly values: Readonly<Record<string, CellValue>>;
}

export interface Page {
  readonly seq: number;
  readonly total: number;
  readonly rows: ReadonlyArray<Row>;
}

export interface Ping {
  readonly type: "ping";
}

export interface Pong {
  readonly type: "pong";
}

export interface Problem {
  readonly code: Code;
  readonly message: string;
}

export interface Query {
  readonly view?: View;
  readonly window?: Window;
  readonly at?: number;
}

export interface Receipt {
  readonly seq: number;
  readonly rows?: ReadonlyArray<number>;
}

export interface Reject {
  readonly type: "reject";
  readonly id: string;
  readonly code: Code;
  readonly message: string;
}

export interface Row {
  readonly id: number;
  readonly values: ReadonlyArray<CellValue>;
}

export interface RowsDeleted {
  readonly type: "rowsDeleted";
  readonly rows: ReadonlyArray<number>;
}

export interface RowsInserted {
  readonly type: "rowsInserted";
  readonly rows: ReadonlyArray<NewRow>;
  readonly before?: number;
}

export type ServerMessage =
  | Welcome
  | Failure
  | Ack
  | Reject
  | Pong
  | Snapshot
  | Diff
  | Listing;

export interface SetCells {
  readonly op: "setCells";
  readonly cells: ReadonlyArray<CellEdit>;
}

export interface Snapshot {
  readonly type: "snapshot";
  readonly sub: number;
  readonly seq: number;
  readonly total: number;
  readonly columns: ReadonlyArray<ColumnInfo>;
  readonly rows: ReadonlyArray<Row>;
}

export interface Sort {
  readonly column: string;
  readonly desc?: boolean;
}

export interface Submit {
  readonly type: "command";
  readonly id: string;
  readonly doc: string;
  readonly command: Command;
}

export interface Subscribe {
  readonly type: "subscribe";
  readonly sub: number;
  readonly doc: string;
  readonly view?: View;
  readonly window?: Window;
}

export interface Unsubscribe {
  readonly type: "unsubscribe";
  readonly sub: number;
}

export interface User {
  readonly id: string;
  readonly name: string;
  readonly rights: number;
}

export interface View {
  readonly sort?: ReadonlyArray<Sort>;
  readonly filter?: string;
  readonly search?: string;
  readonly columns?: ReadonlyArray<string>;
}

export interface Welcome {
  readonly type: "welcome";
  readonly user: User;
}

export interface Window {
  readonly offset: number;
  readonly limit: number;
}
