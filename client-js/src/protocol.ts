// Generated from the records of the protocol module by ops/generate-types. Do not edit.

export type CellValue = string | number | boolean | readonly string[] | null;
export type Json = string | number | boolean | null | readonly Json[] | JsonObject;
export type JsonObject = { readonly [name: string]: Json | undefined };

export type JsonValue = CellValue | readonly JsonValue[] | { readonly [key: string]: JsonValue };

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
  COLUMN_OPTIONS: 1000,
  CONFLICTS_LISTED: 1000,
  DISTINCT_VALUES: 1000,
  UNDO_DEPTH: 100,
  UNDO_REACH_EVENTS: 50000,
  NAMED_VERSIONS: 1000,
  TABS_PRESENT: 200,
  FOLDERS: 2000,
  FOLDER_DEPTH: 20,
  VIEWS_PER_GRID: 100,
  VIEW_BYTES: 65536,
  ALL_VIEWS_BYTES: 4194304,
  DRAFT_BYTES: 2097152,
  UPLOAD_BYTES: 52428800,
  PASSWORD_MIN_CHARACTERS: 10,
  PASSWORD_CHARACTERS: 1000,
  NAMED_USERS: 1000,
  LINKS_PER_GRID: 50,
  ROWS_BY_VISITOR: 100,
} as const;

export type AccessCommand = never;

export type AccessEvent =
  | AdministratorSetUp
  | DisabledSet
  | Invited
  | LinkCreated
  | LinkRevoked
  | PasswordReset
  | PasswordSet
  | RightsSet
  | Shared
  | SignInNoted
  | SignedInByProvider
  | SignedOut
  | TokenIssued
  | TokenRevoked;

export interface AccountChange {
  readonly rights?: number;
  readonly disabled?: boolean;
}

export interface AccountInfo {
  readonly id: string;
  readonly name: string;
  readonly rights: number;
  readonly disabled: boolean;
  readonly hasPassword: boolean;
  readonly usesProvider: boolean;
}

export interface AccountList {
  readonly users: ReadonlyArray<AccountInfo>;
}

export interface Ack {
  readonly type: "ack";
  readonly id: string;
  readonly seq: number;
  readonly rows?: ReadonlyArray<number>;
  readonly created?: string;
  readonly change?: ChangeSummary;
}

export interface AddColumn {
  readonly op: "addColumn";
  readonly name: string;
  readonly type: ColumnType;
  readonly before?: string;
  readonly options?: ReadonlyArray<string>;
}

export interface AddFolder {
  readonly op: "addFolder";
  readonly name: string;
  readonly parent?: string;
}

export interface AddRule {
  readonly op: "addRule";
  readonly column: string;
  readonly rule: JsonRule;
}

export interface AdministratorSetUp {
  readonly type: "administratorSetUp";
  readonly account: string;
  readonly name: string;
  readonly hash: string;
}

export interface Announce {
  readonly type: "presence";
  readonly sub: number;
  readonly tab: string;
  readonly cursor?: CellAddress;
  readonly corner?: CellAddress;
  readonly typing?: boolean;
}

export interface AppAction {
  readonly type: "act";
  readonly seq: number;
  readonly node: string;
  readonly name: string;
  readonly args: ReadonlyArray<Json>;
}

export interface AppDisplay {
  readonly size: string;
  readonly tone: string;
}

export interface AppEffect {
  readonly node: string;
  readonly name: string;
  readonly details: JsonObject;
}

export interface AppEntry {
  readonly name: string;
  readonly title: string;
  readonly example: boolean;
}

export interface AppFailure {
  readonly type: "error";
  readonly code: Code;
  readonly message: string;
}

export interface AppList {
  readonly apps: ReadonlyArray<AppEntry>;
}

export interface AppMistake {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly source: string;
  readonly message: string;
}

export interface AppNode {
  readonly id: string;
  readonly type: string;
  readonly props: JsonObject;
  readonly slots: Readonly<Record<string, ReadonlyArray<string>>>;
  readonly events: ReadonlyArray<string>;
}

export interface AppOpened {
  readonly type: "opened";
  readonly key: SessionKey;
  readonly recorded: boolean;
}

export interface AppPatch {
  readonly type: "patch";
  readonly serial: number;
  readonly ack: number;
  readonly nodes: ReadonlyArray<AppNode>;
  readonly removed: ReadonlyArray<string>;
  readonly effects: ReadonlyArray<AppEffect>;
}

export interface AppPing {
  readonly type: "ping";
}

export interface AppPong {
  readonly type: "pong";
}

export interface AppReload {
  readonly type: "reload";
}

export interface AppReport {
  readonly type: "report";
  readonly report: PageReport;
}

export type AppRequest =
  | AppAction
  | AppPing
  | AppReport
  | OpenApp;

export interface AppTokenRenewed {
  readonly type: "token";
  readonly token: string;
}

export type AppUpdate =
  | AppFailure
  | AppOpened
  | AppPatch
  | AppPong
  | AppReload
  | AppTokenRenewed;

export interface Arrivals {
  readonly after: number;
  readonly upTo: number;
}

export interface AuditEntry {
  readonly seq: number;
  readonly time: string;
  readonly user: string;
  readonly type: string;
  readonly text: string;
}

export interface AuditList {
  readonly entries: ReadonlyArray<AuditEntry>;
}

export interface BlankColumn {
  readonly name: string;
  readonly type: ColumnType;
}

export interface BlankGrid {
  readonly name: string;
  readonly folder?: string;
  readonly columns?: ReadonlyArray<BlankColumn>;
  readonly rowCount?: number;
}

export interface BlockAdded {
  readonly type: "blockAdded";
  readonly firstRow: number;
  readonly to: RowPlace;
}

export interface BlockDeleted {
  readonly type: "blockDeleted";
  readonly firstRow: number;
  readonly from: RowPlace;
}

export type CatalogueCommand =
  | AddFolder
  | DeleteView
  | EmptyTrash
  | MoveFolder
  | MoveGrid
  | MoveToTrash
  | RemovePreset
  | RenameFolder
  | RenameGrid
  | RestoreFromTrash
  | SaveView
  | SetPreset;

export interface CatalogueEntry {
  readonly id: string;
  readonly name: string;
  readonly folder?: string;
}

export type CatalogueEvent =
  | FolderAdded
  | FolderMoved
  | FolderRenamed
  | GridAdded
  | GridErased
  | GridMoved
  | GridRenamed
  | MovedToTrash
  | PresetRemoved
  | PresetSet
  | RestoredFromTrash
  | TrashEmptied
  | ViewDeleted
  | ViewSaved
  | ViewsRewritten;

export interface CellAddress {
  readonly row: number;
  readonly column: string;
}

export type CellChange = readonly [row: number, column: string, value: CellValue, display?: Display];

export interface CellConflict {
  readonly row: number;
  readonly column: string;
  readonly value: CellValue;
  readonly by?: Person;
}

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

export interface CellsRewritten {
  readonly type: "cellsRewritten";
  readonly data: string;
  readonly wasData: string;
}

export interface CellsSet {
  readonly type: "cellsSet";
  readonly cells: ReadonlyArray<CellSet>;
}

export interface ChangeColumnType {
  readonly op: "changeColumnType";
  readonly column: string;
  readonly type: ColumnType;
  readonly maxEmptied?: number;
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
}

export interface ChangeSkipped {
  readonly type: "changeSkipped";
  readonly change: number;
}

export interface ChangeSummary {
  readonly type: string;
  readonly description: string;
  readonly rows: ReadonlyArray<number>;
  readonly columns: ReadonlyArray<string>;
}

export interface ClearRules {
  readonly op: "clearRules";
  readonly column: string;
}

export type ClientMessage =
  | Announce
  | Hello
  | Ping
  | Report
  | Submit
  | Subscribe
  | Unsubscribe;

export type Code =
  | "invalid"
  | "unauthorized"
  | "forbidden"
  | "not_found"
  | "conflict"
  | "too_large"
  | "rate_limited"
  | "unavailable";

export interface ColumnAccess {
  readonly hiddenBelow: number;
  readonly readOnlyBelow: number;
}

export interface ColumnAdded {
  readonly type: "columnAdded";
  readonly column: string;
  readonly info: ColumnInfo;
  readonly index: number;
  readonly data?: string;
}

export type ColumnCommand =
  | AddColumn
  | ChangeColumnType
  | DeleteColumn
  | MoveColumn
  | OrderColumns
  | RenameColumn
  | SetColumnOptions
  | SetColumnReadOnly;

export interface ColumnDeleted {
  readonly type: "columnDeleted";
  readonly column: string;
  readonly info: ColumnInfo;
  readonly index: number;
  readonly data: string;
}

export type ColumnEvent =
  | ColumnAdded
  | ColumnDeleted
  | ColumnMoved
  | ColumnOptionsSet
  | ColumnReadOnlySet
  | ColumnRenamed
  | ColumnTypeChanged;

export interface ColumnInfo {
  readonly id: string;
  readonly name: string;
  readonly type: ColumnType;
  readonly readOnly?: boolean;
  readonly options?: ReadonlyArray<string>;
}

export interface ColumnMoved {
  readonly type: "columnMoved";
  readonly column: string;
  readonly index: number;
  readonly was: number;
}

export interface ColumnOptionsSet {
  readonly type: "columnOptionsSet";
  readonly column: string;
  readonly options?: ReadonlyArray<string>;
  readonly was?: ReadonlyArray<string>;
}

export interface ColumnReadOnlySet {
  readonly type: "columnReadOnlySet";
  readonly column: string;
  readonly readOnly: boolean;
  readonly was: boolean;
}

export interface ColumnRenamed {
  readonly type: "columnRenamed";
  readonly column: string;
  readonly name: string;
  readonly was: string;
}

export interface ColumnTotals {
  readonly column: string;
  readonly count: number;
  readonly sum?: number;
  readonly mean?: number;
  readonly min?: CellValue;
  readonly max?: CellValue;
  readonly shown?: Readonly<Record<string, string>>;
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

export interface ColumnTypeChanged {
  readonly type: "columnTypeChanged";
  readonly column: string;
  readonly to: ColumnType;
  readonly from: ColumnType;
  readonly data: string;
  readonly wasData: string;
  readonly lastRow: number;
}

export interface ColumnsOrdered {
  readonly type: "columnsOrdered";
  readonly moves: ReadonlyArray<ColumnMoved>;
}

export type Command =
  | AccessCommand
  | CatalogueCommand
  | DraftCommand
  | GridCommand;

export interface CommandRequest {
  readonly id: string;
  readonly command: Command;
}

export interface ComparedColumn {
  readonly info: ColumnInfo;
  readonly difference?: Difference;
  readonly was?: ColumnInfo;
}

export interface ComparedRow {
  readonly row: Row;
  readonly difference?: Difference;
  readonly was: Readonly<Record<string, CellValue>>;
}

export interface ComparisonAnswer {
  readonly type: "comparison";
  readonly seq: number;
  readonly columns: ReadonlyArray<ComparedColumn>;
  readonly counts: DifferenceCounts;
  readonly total: number;
  readonly position?: number;
  readonly rows: ReadonlyArray<ComparedRow>;
}

export interface Completion {
  readonly from: number;
  readonly to: number;
  readonly suggestions: ReadonlyArray<Suggestion>;
}

export interface CompletionAnswer {
  readonly type: "completion";
  readonly seq: number;
  readonly completion: Completion;
}

export interface ConversionAnswer {
  readonly type: "conversion";
  readonly seq: number;
  readonly filled: number;
  readonly failing: number;
  readonly examples: ReadonlyArray<Misfit>;
}

export type DateOrder =
  | "dmy"
  | "mdy";

export type DecimalMark =
  | "point"
  | "comma";

export interface DeleteColumn {
  readonly op: "deleteColumn";
  readonly column: string;
}

export interface DeleteRows {
  readonly op: "deleteRows";
  readonly rows: ReadonlyArray<number>;
}

export interface DeleteView {
  readonly op: "deleteView";
  readonly view: string;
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

export type Difference =
  | "added"
  | "removed"
  | "moved"
  | "changed";

export interface DifferenceCounts {
  readonly added: number;
  readonly removed: number;
  readonly moved: number;
  readonly changed: number;
  readonly cells: number;
  readonly rules: boolean;
}

export interface DisabledSet {
  readonly type: "disabledSet";
  readonly account: string;
  readonly disabled: boolean;
}

export interface Display {
  readonly text?: string;
  readonly style?: Readonly<Record<string, string>>;
}

export interface DraftAccess {
  readonly owner?: string;
  readonly rights: number;
  readonly grid?: string;
}

export interface DraftCleaned {
  readonly type: "draftCleaned";
}

export type DraftCommand = never;

export interface DraftDiscarded {
  readonly type: "draftDiscarded";
  readonly tab: string;
}

export type DraftEvent =
  | DraftCleaned
  | DraftDiscarded
  | DraftRestored
  | DraftVersionNamed
  | FieldsCameLate
  | FieldsSet
  | LossDismissed
  | SubmitBegun
  | SubmitEnded
  | SubmitRenewed;

export interface DraftRestored {
  readonly type: "draftRestored";
  readonly to: number;
  readonly rows?: ReadonlyArray<number>;
  readonly fields: ReadonlyArray<FieldValue>;
}

export interface DraftVersionNamed {
  readonly type: "draftVersionNamed";
  readonly at: number;
  readonly name?: string;
}

export interface Dropdown {
  readonly choices: ReadonlyArray<DropdownChoice>;
  readonly total: number;
  readonly emptyLabel?: string;
}

export interface DropdownAnswer {
  readonly type: "dropdown";
  readonly seq: number;
  readonly dropdown?: Dropdown;
}

export interface DropdownChoice {
  readonly value: CellValue;
  readonly label: string;
}

export interface DuplicateRows {
  readonly op: "duplicateRows";
  readonly rows: ReadonlyArray<number>;
}

export interface EdgeAnswer {
  readonly type: "edge";
  readonly seq: number;
  readonly position: number;
  readonly row?: number;
}

export interface EmptyTrash {
  readonly op: "emptyTrash";
  readonly items?: ReadonlyArray<string>;
}

export interface ErrorBody {
  readonly error: Problem;
}

export type Event =
  | AccessEvent
  | CatalogueEvent
  | DraftEvent
  | GridEvent;

export interface EventLink {
  readonly doc: string;
  readonly seq: number;
}

export interface ExportLink {
  readonly url: string;
}

export interface ExportRequest {
  readonly format: string;
  readonly view?: View;
  readonly raw?: boolean;
  readonly at?: number;
}

export interface Failure {
  readonly type: "error";
  readonly sub?: number;
  readonly code: Code;
  readonly message: string;
}

export interface FieldChange {
  readonly path: string;
  readonly value: CellValue;
  readonly byField: boolean;
  readonly kept?: KeptEnds;
}

export interface FieldValue {
  readonly path: string;
  readonly value: CellValue;
  readonly byField: boolean;
}

export interface FieldsCameLate {
  readonly type: "fieldsCameLate";
  readonly tab: string;
  readonly fields: ReadonlyArray<FieldValue>;
}

export interface FieldsSet {
  readonly type: "fieldsSet";
  readonly tab: string;
  readonly fields: ReadonlyArray<FieldChange>;
  readonly access?: DraftAccess;
  readonly position?: GeoPosition;
}

export interface FilterAnswer {
  readonly type: "filter";
  readonly seq: number;
  readonly filter: string;
}

export interface Folder {
  readonly id: string;
  readonly name: string;
  readonly parent?: string;
}

export interface FolderAdded {
  readonly type: "folderAdded";
  readonly folder: Folder;
}

export interface FolderMoved {
  readonly type: "folderMoved";
  readonly folder: string;
  readonly parent?: string;
}

export interface FolderRenamed {
  readonly type: "folderRenamed";
  readonly folder: string;
  readonly name: string;
}

export interface ForkOrigin {
  readonly grid: string;
  readonly name: string;
  readonly at: number;
  readonly rules: Formatting;
  readonly columnsMade: number;
}

export interface ForkRequest {
  readonly name: string;
  readonly at?: number;
  readonly folder?: string;
}

export interface Formatting {
  readonly source: string;
  readonly names: Readonly<Record<string, string>>;
  readonly sources: ReadonlyArray<SourceGrid>;
}

export type FormattingCommand =
  | AddRule
  | ClearRules
  | SetFormatting;

export interface FormattingSet {
  readonly type: "formattingSet";
  readonly rules: Formatting;
  readonly was: Formatting;
}

export interface GeneratedTests {
  readonly specs: Readonly<Record<string, string>>;
  readonly warnings: ReadonlyArray<string>;
  readonly zipBase64: string;
}

export interface GeoPosition {
  readonly latitude: number;
  readonly longitude: number;
  readonly altitude?: number;
}

export interface Gesture {
  readonly type: "gesture";
  readonly kind: GestureKind;
  readonly target?: Locator;
  readonly values: ReadonlyArray<string>;
  readonly modifiers: ReadonlyArray<string>;
  readonly sensitive: boolean;
}

export type GestureKind =
  | "click"
  | "doubleClick"
  | "rightClick"
  | "check"
  | "uncheck"
  | "drop"
  | "cancel"
  | "focus"
  | "blur"
  | "fill"
  | "press"
  | "paste"
  | "select"
  | "upload"
  | "back"
  | "forward";

export interface GridAdded {
  readonly type: "gridAdded";
  readonly grid: string;
  readonly name: string;
  readonly folder?: string;
}

export type GridAnswer =
  | CompletionAnswer
  | ConversionAnswer
  | DropdownAnswer
  | EdgeAnswer
  | FilterAnswer
  | MatchAnswer
  | PositionAnswer
  | PreviewAnswer
  | RangeAnswer
  | RulesAnswer
  | TextAnswer
  | TotalsAnswer
  | ValuesAnswer;

export type GridCommand =
  | ColumnCommand
  | DeleteRows
  | DuplicateRows
  | FormattingCommand
  | InsertRows
  | MoveRows
  | NameVersion
  | Paste
  | Redo
  | Restore
  | SetCells
  | SkipChange
  | Undo;

export interface GridCreated {
  readonly type: "gridCreated";
  readonly columns: ReadonlyArray<ColumnInfo>;
  readonly rowCount: number;
  readonly data: string;
  readonly fork?: ForkOrigin;
}

export interface GridErased {
  readonly type: "gridErased";
  readonly grid: string;
}

export type GridEvent =
  | BlockAdded
  | BlockDeleted
  | CellsRewritten
  | CellsSet
  | ChangeSkipped
  | ColumnEvent
  | ColumnsOrdered
  | FormattingSet
  | GridCreated
  | Pasted
  | Restored
  | Reversal
  | RowsDeleted
  | RowsInserted
  | RowsMoved
  | RowsRestored
  | TableMerged
  | TrashedSet
  | VersionNamed;

export interface GridExcerpt {
  readonly seq: number;
  readonly state: string;
  readonly blobs: Readonly<Record<string, string>>;
  readonly events: ReadonlyArray<JsonObject>;
}

export interface GridInfo {
  readonly id: string;
  readonly name: string;
  readonly seq: number;
  readonly rowCount: number;
  readonly columns: ReadonlyArray<ColumnInfo>;
}

export interface GridLink {
  readonly id: string;
  readonly grid: string;
  readonly rights: number;
  readonly by: Person;
  readonly seq: number;
  readonly expiresMillis: number;
}

export interface GridList {
  readonly grids: ReadonlyArray<GridInfo>;
}

export interface GridMoved {
  readonly type: "gridMoved";
  readonly grid: string;
  readonly folder?: string;
}

export type GridRead =
  | ReadConversion
  | ReadEdge
  | ReadFilter
  | ReadMatch
  | ReadPosition
  | ReadRange
  | ReadText
  | ReadTotals
  | ReadValues
  | RulesRead;

export interface GridRenamed {
  readonly type: "gridRenamed";
  readonly grid: string;
  readonly name: string;
}

export interface Hello {
  readonly type: "hello";
  readonly protocol: number;
  readonly token?: string;
}

export type HistoryAnswer =
  | ComparisonAnswer
  | OverviewAnswer
  | TimelineAnswer;

export type HistoryRead =
  | ReadComparison
  | ReadOverview
  | ReadTimeline;

export interface ImportFindings {
  readonly format: ImportFormat;
  readonly sheets: ReadonlyArray<string>;
  readonly sheet?: string;
  readonly encoding?: string;
  readonly separator?: string;
  readonly headerRow?: number;
  readonly needDateOrder: ReadonlyArray<string>;
  readonly needDecimalMark: ReadonlyArray<string>;
}

export type ImportFormat =
  | "csv"
  | "xlsx"
  | "json"
  | "arrow";

export interface ImportOptions {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly separator?: string;
  readonly headerRow?: number;
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
  readonly types?: Readonly<Record<string, ColumnType>>;
}

export interface ImportPreview {
  readonly columns: ReadonlyArray<ColumnInfo>;
  readonly rowCount: number;
  readonly rows: ReadonlyArray<ReadonlyArray<CellValue>>;
  readonly warnings: ReadonlyArray<string>;
  readonly findings: ImportFindings;
  readonly complete: boolean;
}

export interface ImportProgress {
  readonly percentRead: number;
}

export interface ImportedGrid {
  readonly id: string;
  readonly name: string;
  readonly seq: number;
  readonly rowCount: number;
  readonly columns: ReadonlyArray<ColumnInfo>;
  readonly warnings: ReadonlyArray<string>;
}

export interface ImportedGrids {
  readonly grids: ReadonlyArray<ImportedGrid>;
}

export interface InsertRows {
  readonly op: "insertRows";
  readonly rows: ReadonlyArray<Readonly<Record<string, CellValue>>>;
  readonly before?: number;
}

export interface Invitation {
  readonly user: string;
  readonly url: string;
  readonly expiresMillis: number;
}

export interface InvitationRequest {
  readonly invitation: string;
  readonly name?: string;
  readonly password?: string;
}

export interface InviteRequest {
  readonly user: string;
  readonly name?: string;
  readonly rights: number;
}

export interface Invited {
  readonly type: "invited";
  readonly account: string;
  readonly name: string;
  readonly rights: number;
}

export interface IssuedToken {
  readonly info: ScriptToken;
  readonly token: string;
}

export interface JsonRule {
  readonly condition?: Readonly<Record<string, JsonValue>>;
  readonly style?: Readonly<Record<string, JsonValue>>;
  readonly formatter?: Readonly<Record<string, JsonValue>>;
}

export interface KeptEnds {
  readonly start: number;
  readonly end: number;
}

export interface Levels {
  readonly type: "levels";
  readonly grids: Readonly<Record<string, number>>;
}

export interface LinkCreated {
  readonly type: "linkCreated";
  readonly link: GridLink;
}

export interface LinkInfo {
  readonly link: GridLink;
  readonly url: string;
}

export interface LinkRequest {
  readonly rights: number;
  readonly days?: number;
}

export interface LinkRevoked {
  readonly type: "linkRevoked";
  readonly link: GridLink;
}

export interface Listing {
  readonly type: "catalogue";
  readonly sub: number;
  readonly seq: number;
  readonly grids: ReadonlyArray<CatalogueEntry>;
  readonly folders: ReadonlyArray<Folder>;
  readonly trash: ReadonlyArray<TrashItem>;
  readonly views: ReadonlyArray<SavedView>;
  readonly presets: WorkspacePresets;
}

export interface Locator {
  readonly role?: string;
  readonly name: string;
  readonly containing?: string;
  readonly row?: number;
  readonly scrolled?: Scrolled;
  readonly nth?: number;
  readonly within?: Locator;
}

export interface LossDismissed {
  readonly type: "lossDismissed";
  readonly tab: string;
  readonly path: string;
}

export interface Match {
  readonly row: number;
  readonly column: string;
  readonly position: number;
  readonly index: number;
}

export interface MatchAnswer {
  readonly type: "find";
  readonly seq: number;
  readonly count: number;
  readonly match?: Match;
}

export interface MergeCounts {
  readonly added: number;
  readonly updated: number;
  readonly unchanged: number;
}

export interface MergedFile {
  readonly seq: number;
  readonly counts: MergeCounts;
  readonly warnings: ReadonlyArray<string>;
}

export interface Misfit {
  readonly row: number;
  readonly text: string;
  readonly reason: string;
}

export interface MoveColumn {
  readonly op: "moveColumn";
  readonly column: string;
  readonly before?: string;
}

export interface MoveFolder {
  readonly op: "moveFolder";
  readonly folder: string;
  readonly parent?: string;
}

export interface MoveGrid {
  readonly op: "moveGrid";
  readonly grid: string;
  readonly folder?: string;
}

export interface MoveRows {
  readonly op: "moveRows";
  readonly rows: ReadonlyArray<number>;
  readonly before?: number;
}

export interface MoveToTrash {
  readonly op: "moveToTrash";
  readonly item: string;
}

export interface MovedToTrash {
  readonly type: "movedToTrash";
  readonly item: TrashItem;
}

export interface NameVersion {
  readonly op: "nameVersion";
  readonly at: number;
  readonly name?: string;
}

export interface NamedVersion {
  readonly at: number;
  readonly name: string;
}

export interface NewRow {
  readonly id: number;
  readonly values: Readonly<Record<string, CellValue>>;
}

export interface OpenApp {
  readonly type: "open";
  readonly app: string;
  readonly path: string;
  readonly token?: string;
  readonly resume?: SessionKey;
  readonly timeZone?: string;
  readonly locale?: string;
  readonly display?: AppDisplay;
}

export interface Opening {
  readonly type: "opening";
  readonly width: number;
  readonly height: number;
  readonly locale: string;
  readonly timeZone: string;
  readonly resumed: boolean;
  readonly view?: string;
  readonly layout?: ViewLayout;
}

export interface OrderColumns {
  readonly op: "orderColumns";
  readonly columns: ReadonlyArray<string>;
}

export interface OverviewAnswer {
  readonly type: "overview";
  readonly seq: number;
  readonly people: ReadonlyArray<Person>;
  readonly versions: ReadonlyArray<NamedVersion>;
}

export interface Page {
  readonly seq: number;
  readonly total: number;
  readonly rows: ReadonlyArray<Row>;
}

export type PageReport =
  | Gesture
  | Opening
  | Sightings;

export interface PasswordChange {
  readonly current: string;
  readonly password: string;
}

export interface PasswordReset {
  readonly type: "passwordReset";
  readonly account: string;
}

export interface PasswordSet {
  readonly type: "passwordSet";
  readonly account: string;
  readonly name: string;
  readonly hash: string;
}

export interface PastRows {
  readonly seq: number;
  readonly total: number;
  readonly offset: number;
  readonly columns: ReadonlyArray<ColumnInfo>;
  readonly rows: ReadonlyArray<Row>;
}

export interface PastRowsQuery {
  readonly millis: number;
  readonly view: View;
  readonly window: Window;
}

export interface Paste {
  readonly op: "paste";
  readonly cells: ReadonlyArray<CellEdit>;
  readonly rows?: ReadonlyArray<Readonly<Record<string, CellValue>>>;
  readonly parse?: boolean;
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
}

export interface Pasted {
  readonly type: "pasted";
  readonly cells: ReadonlyArray<CellSet>;
  readonly rows: ReadonlyArray<NewRow>;
}

export interface Person {
  readonly id: string;
  readonly name: string;
}

export interface Ping {
  readonly type: "ping";
}

export interface Pong {
  readonly type: "pong";
}

export interface PositionAnswer {
  readonly type: "position";
  readonly seq: number;
  readonly position?: number;
}

export interface Presence {
  readonly user: Person;
  readonly tab: string;
  readonly cursor?: CellAddress;
  readonly corner?: CellAddress;
  readonly typing: boolean;
}

export interface PresenceTopic {
  readonly type: "presence";
}

export interface Presences {
  readonly type: "presence";
  readonly sub: number;
  readonly tabs: ReadonlyArray<Presence>;
}

export type PresetKind =
  | "style"
  | "format";

export interface PresetList {
  readonly builtIn: WorkspacePresets;
  readonly workspace: WorkspacePresets;
}

export interface PresetRemoved {
  readonly type: "presetRemoved";
  readonly kind: PresetKind;
  readonly name: string;
}

export interface PresetSet {
  readonly type: "presetSet";
  readonly kind: PresetKind;
  readonly name: string;
  readonly fields: Readonly<Record<string, JsonValue>>;
}

export interface PreviewAnswer {
  readonly type: "preview";
  readonly seq: number;
  readonly rows: ReadonlyArray<PreviewRow>;
}

export interface PreviewRow {
  readonly id: number;
  readonly display?: ReadonlyArray<Display | null>;
}

export interface Problem {
  readonly code: Code;
  readonly message: string;
  readonly conflicts?: ReadonlyArray<CellConflict>;
  readonly blocked?: number;
}

export interface Query {
  readonly view?: View;
  readonly window?: Window;
  readonly at?: number;
}

export interface RangeAnswer {
  readonly type: "range";
  readonly seq: number;
  readonly total: number;
  readonly rows: ReadonlyArray<number>;
  readonly values?: ReadonlyArray<ReadonlyArray<CellValue>>;
}

export interface ReadComparison {
  readonly type: "comparison";
  readonly from: number;
  readonly to: number;
  readonly window?: Window;
  readonly changedOnly?: boolean;
  readonly row?: number;
}

export interface ReadCompletion {
  readonly type: "completion";
  readonly source: string;
  readonly offset: number;
  readonly filter?: boolean;
}

export interface ReadConversion {
  readonly type: "conversion";
  readonly column: string;
  readonly to: ColumnType;
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
}

export interface ReadDropdown {
  readonly type: "dropdown";
  readonly row?: number;
  readonly column: string;
  readonly search?: string;
  readonly limit?: number;
}

export interface ReadEdge {
  readonly type: "edge";
  readonly view?: View;
  readonly column: string;
  readonly position: number;
  readonly backwards?: boolean;
}

export interface ReadFilter {
  readonly type: "filter";
  readonly filter: string;
  readonly names: Readonly<Record<string, string>>;
}

export interface ReadMatch {
  readonly type: "find";
  readonly view?: View;
  readonly text: string;
  readonly columns?: ReadonlyArray<string>;
  readonly from?: CellAddress;
  readonly backwards?: boolean;
}

export interface ReadOverview {
  readonly type: "overview";
}

export interface ReadPosition {
  readonly type: "position";
  readonly view?: View;
  readonly row: number;
}

export interface ReadPreview {
  readonly type: "preview";
  readonly source: string;
  readonly rows: ReadonlyArray<number>;
  readonly columns: ReadonlyArray<string>;
}

export interface ReadRange {
  readonly type: "range";
  readonly view?: View;
  readonly offset: number;
  readonly limit: number;
  readonly columns?: ReadonlyArray<string>;
}

export interface ReadRules {
  readonly type: "rules";
  readonly source?: string;
  readonly json?: RulesDocument;
}

export interface ReadText {
  readonly type: "parse";
  readonly column: string;
  readonly text: string;
  readonly dateOrder?: DateOrder;
}

export interface ReadTimeline {
  readonly type: "timeline";
  readonly after?: number;
  readonly before?: number;
  readonly limit?: number;
  readonly user?: string;
  readonly column?: string;
  readonly row?: number;
  readonly since?: string;
  readonly until?: string;
}

export interface ReadTotals {
  readonly type: "totals";
  readonly view?: View;
  readonly columns: ReadonlyArray<string>;
  readonly offset?: number;
  readonly limit?: number;
}

export interface ReadValues {
  readonly type: "values";
  readonly view?: View;
  readonly column: string;
  readonly search?: string;
  readonly limit?: number;
}

export interface Receipt {
  readonly seq: number;
  readonly rows?: ReadonlyArray<number>;
  readonly created?: string;
  readonly change?: ChangeSummary;
  readonly merged?: MergeCounts;
}

export interface RecordedSession {
  readonly info: SessionInfo;
  readonly steps: ReadonlyArray<TraceStep>;
}

export interface Redo {
  readonly op: "redo";
}

export interface Redone {
  readonly type: "redone";
  readonly of: number;
  readonly summary: ChangeSummary;
  readonly changes: ReadonlyArray<GridEvent>;
}

export interface Reject {
  readonly type: "reject";
  readonly id: string;
  readonly code: Code;
  readonly message: string;
  readonly conflicts?: ReadonlyArray<CellConflict>;
  readonly blocked?: number;
}

export interface RemovePreset {
  readonly op: "removePreset";
  readonly kind: PresetKind;
  readonly name: string;
}

export interface RenameColumn {
  readonly op: "renameColumn";
  readonly column: string;
  readonly name: string;
}

export interface RenameFolder {
  readonly op: "renameFolder";
  readonly folder: string;
  readonly name: string;
}

export interface RenameGrid {
  readonly op: "renameGrid";
  readonly grid: string;
  readonly name: string;
}

export interface ReplayDifference {
  readonly step: number;
  readonly cause: string;
  readonly place: string;
  readonly recorded: string;
  readonly replayed: string;
  readonly masked: boolean;
}

export interface ReplayResult {
  readonly session: SessionInfo;
  readonly steps: number;
  readonly difference?: ReplayDifference;
}

export interface ReplayResults {
  readonly results: ReadonlyArray<ReplayResult>;
}

export interface Report {
  readonly type: "report";
  readonly doc: string;
  readonly report: PageReport;
}

export interface Restore {
  readonly op: "restore";
  readonly to: number;
  readonly rows?: ReadonlyArray<number>;
  readonly columns?: ReadonlyArray<string>;
}

export interface RestoreFromTrash {
  readonly op: "restoreFromTrash";
  readonly item: string;
}

export interface Restored {
  readonly type: "restored";
  readonly to: number;
  readonly rows?: ReadonlyArray<number>;
  readonly columns?: ReadonlyArray<string>;
  readonly changes: ReadonlyArray<GridEvent>;
}

export interface RestoredFromTrash {
  readonly type: "restoredFromTrash";
  readonly item: string;
  readonly folders: ReadonlyArray<Folder>;
  readonly grids: ReadonlyArray<CatalogueEntry>;
}

export type Reversal =
  | Redone
  | Undone;

export interface RightsSet {
  readonly type: "rightsSet";
  readonly account: string;
  readonly rights: number;
  readonly was: number;
}

export interface Row {
  readonly id: number;
  readonly values: ReadonlyArray<CellValue>;
  readonly display?: ReadonlyArray<Display | null>;
}

export interface RowPlace {
  readonly count: number;
  readonly after?: number;
  readonly position: number;
}

export interface RowsDeleted {
  readonly type: "rowsDeleted";
  readonly rows: ReadonlyArray<number>;
  readonly from: ReadonlyArray<RowPlace>;
}

export interface RowsInserted {
  readonly type: "rowsInserted";
  readonly rows: ReadonlyArray<NewRow>;
  readonly before?: number;
}

export interface RowsMoved {
  readonly type: "rowsMoved";
  readonly rows: ReadonlyArray<number>;
  readonly from: ReadonlyArray<RowPlace>;
  readonly to: ReadonlyArray<RowPlace>;
}

export interface RowsRestored {
  readonly type: "rowsRestored";
  readonly rows: ReadonlyArray<number>;
  readonly to: ReadonlyArray<RowPlace>;
}

export interface RowsTopic {
  readonly type: "rows";
  readonly rows: ReadonlyArray<number>;
}

export interface RulesAnswer {
  readonly type: "rules";
  readonly seq: number;
  readonly source: string;
  readonly json?: RulesDocument;
  readonly mistakes: ReadonlyArray<RulesMistake>;
}

export interface RulesDocument {
  readonly scopes: ReadonlyArray<ScopedRules>;
}

export interface RulesInForce {
  readonly type: "rules";
  readonly sub: number;
  readonly seq: number;
  readonly source: string;
  readonly mistakes: ReadonlyArray<RulesMistake>;
  readonly enumColumns: ReadonlyArray<string>;
}

export interface RulesMistake {
  readonly from: number;
  readonly to: number;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export type RulesRead =
  | ReadCompletion
  | ReadDropdown
  | ReadPreview
  | ReadRules;

export interface RulesTopic {
  readonly type: "rules";
}

export interface SaveView {
  readonly op: "saveView";
  readonly grid: string;
  readonly view?: string;
  readonly name: string;
  readonly layout: ViewLayout;
}

export interface SavedView {
  readonly id: string;
  readonly grid: string;
  readonly name: string;
  readonly author: Person;
  readonly layout: ViewLayout;
  readonly names: Readonly<Record<string, string>>;
}

export interface ScopedRules {
  readonly column?: string;
  readonly row?: number;
  readonly cell?: string;
  readonly rules: ReadonlyArray<JsonRule>;
}

export interface ScriptToken {
  readonly id: string;
  readonly label: string;
  readonly user: string;
  readonly rights: number;
  readonly expiresMillis: number;
}

export type Scrolled =
  | "down"
  | "across"
  | "both";

export type ServerMessage =
  | Ack
  | Diff
  | Failure
  | Levels
  | Listing
  | Pong
  | Presences
  | Reject
  | RulesInForce
  | Snapshot
  | TokenRenewed
  | Totals
  | Unrecorded
  | Welcome;

export interface SessionChoice {
  readonly sessions?: ReadonlyArray<string>;
  readonly app?: string;
  readonly grid?: string;
  readonly fromMillis?: number;
  readonly toMillis?: number;
}

export interface SessionFile {
  readonly format: number;
  readonly sessions: ReadonlyArray<RecordedSession>;
  readonly apps: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly grids: Readonly<Record<string, GridExcerpt>>;
}

export interface SessionInfo {
  readonly id: string;
  readonly app?: string;
  readonly grid?: string;
  readonly user: User;
  readonly startMillis: number;
  readonly endMillis: number;
  readonly interactions: number;
  readonly errors: number;
  readonly cut: boolean;
}

export interface SessionKey {
  readonly session: string;
  readonly run: string;
}

export interface SessionList {
  readonly sessions: ReadonlyArray<SessionInfo>;
  readonly recording: boolean;
  readonly retentionDays: number;
}

export interface SessionSteps {
  readonly sessions: ReadonlyArray<RecordedSession>;
}

export interface SetCells {
  readonly op: "setCells";
  readonly cells: ReadonlyArray<CellEdit>;
  readonly parse?: boolean;
  readonly dateOrder?: DateOrder;
}

export interface SetColumnOptions {
  readonly op: "setColumnOptions";
  readonly column: string;
  readonly options: ReadonlyArray<string>;
}

export interface SetColumnReadOnly {
  readonly op: "setColumnReadOnly";
  readonly column: string;
  readonly readOnly: boolean;
}

export interface SetFormatting {
  readonly op: "setFormatting";
  readonly source?: string;
  readonly json?: RulesDocument;
  readonly expect?: string;
}

export interface SetPreset {
  readonly op: "setPreset";
  readonly kind: PresetKind;
  readonly name: string;
  readonly fields: Readonly<Record<string, JsonValue>>;
}

export interface SetUpRequest {
  readonly user: string;
  readonly name: string;
  readonly password: string;
}

export interface Shared {
  readonly type: "shared";
  readonly grid: string;
  readonly sharing: Sharing;
  readonly was: Sharing;
}

export interface Sharing {
  readonly read: number;
  readonly add?: number;
  readonly edit: number;
  readonly build: number;
  readonly users: Readonly<Record<string, number>>;
  readonly columns: Readonly<Record<string, ColumnAccess>>;
}

export interface SharingChange {
  readonly sharing: Sharing;
  readonly expect?: Sharing;
}

export interface SharingInfo {
  readonly sharing: Sharing;
  readonly links: ReadonlyArray<LinkInfo>;
  readonly people: ReadonlyArray<Person>;
}

export interface Sight {
  readonly id: number;
  readonly kind: SightKind;
  readonly target?: Locator;
  readonly value: string;
}

export type SightKind =
  | "toast"
  | "path"
  | "dialog"
  | "value"
  | "checked"
  | "cell"
  | "text"
  | "gone";

export interface Sightings {
  readonly type: "sightings";
  readonly sights: ReadonlyArray<Sight>;
  readonly covers?: Arrivals;
}

export interface SignInNoted {
  readonly type: "signInNoted";
  readonly account: string;
  readonly address: string;
  readonly succeeded: boolean;
}

export interface SignInRequest {
  readonly user: string;
  readonly password: string;
}

export interface SignInWays {
  readonly provider?: string;
  readonly setUp: boolean;
}

export interface SignedIn {
  readonly token: string;
}

export interface SignedInByProvider {
  readonly type: "signedInByProvider";
  readonly account: string;
  readonly name: string;
  readonly subject: string;
  readonly rights: number;
  readonly was: number;
  readonly address: string;
}

export interface SignedOut {
  readonly type: "signedOut";
  readonly session: string;
  readonly untilMillis: number;
}

export interface SkipChange {
  readonly op: "skipChange";
  readonly change: number;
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

export interface SourceGrid {
  readonly id: string;
  readonly name: string;
  readonly names: Readonly<Record<string, string>>;
}

export interface Story {
  readonly text: string;
  readonly changes: ReadonlyArray<ValueChange>;
  readonly complete: boolean;
}

export interface Submit {
  readonly type: "command";
  readonly id: string;
  readonly doc: string;
  readonly command: Command;
}

export interface SubmitBegun {
  readonly type: "submitBegun";
  readonly tab: string;
  readonly upTo: number;
  readonly parcel?: JsonObject;
  readonly access: DraftAccess;
}

export interface SubmitEnded {
  readonly type: "submitEnded";
  readonly outcome: SubmitOutcome;
}

export type SubmitOutcome =
  | "done"
  | "complete"
  | "failed"
  | "interrupted";

export interface SubmitRenewed {
  readonly type: "submitRenewed";
}

export interface Subscribe {
  readonly type: "subscribe";
  readonly sub: number;
  readonly doc: string;
  readonly view?: View;
  readonly window?: Window;
  readonly topic?: Topic;
}

export interface Suggestion {
  readonly label: string;
  readonly insert: string;
  readonly kind: SuggestionKind;
  readonly detail: string;
}

export type SuggestionKind =
  | "keyword"
  | "operator"
  | "column"
  | "grid"
  | "preset"
  | "formatter"
  | "option"
  | "color"
  | "value";

export interface TableMerged {
  readonly type: "tableMerged";
  readonly data: string;
  readonly wasData: string;
  readonly firstRow: number;
  readonly to: RowPlace;
  readonly counts: MergeCounts;
}

export interface TextAnswer {
  readonly type: "parse";
  readonly seq: number;
  readonly value: CellValue;
}

export interface TimelineAnswer {
  readonly type: "timeline";
  readonly seq: number;
  readonly entries: ReadonlyArray<TimelineEntry>;
  readonly more: boolean;
}

export interface TimelineEntry {
  readonly seq: number;
  readonly time: string;
  readonly by: Person;
  readonly type: string;
  readonly story: Story;
}

export interface TokenIssued {
  readonly type: "tokenIssued";
  readonly token: ScriptToken;
}

export interface TokenList {
  readonly tokens: ReadonlyArray<ScriptToken>;
}

export interface TokenRenewed {
  readonly type: "token";
  readonly token: string;
}

export interface TokenRequest {
  readonly label: string;
  readonly user?: string;
  readonly rights: number;
  readonly days?: number;
}

export interface TokenRevoked {
  readonly type: "tokenRevoked";
  readonly token: ScriptToken;
}

export type Topic =
  | PresenceTopic
  | RowsTopic
  | RulesTopic
  | TotalsTopic;

export interface Totals {
  readonly type: "totals";
  readonly sub: number;
  readonly seq: number;
  readonly rowCount: number;
  readonly columns: ReadonlyArray<ColumnTotals>;
}

export interface TotalsAnswer {
  readonly type: "totals";
  readonly seq: number;
  readonly rowCount: number;
  readonly columns: ReadonlyArray<ColumnTotals>;
}

export interface TotalsTopic {
  readonly type: "totals";
  readonly columns: ReadonlyArray<string>;
  readonly offset?: number;
  readonly limit?: number;
}

export interface TraceEntry {
  readonly id: number;
  readonly cause?: number;
  readonly kind: string;
  readonly text: string;
  readonly details: JsonObject;
  readonly event?: EventLink;
}

export interface TraceRequest {
  readonly id: number;
  readonly live: boolean;
  readonly request: JsonObject;
}

export interface TraceStep {
  readonly millis: number;
  readonly input?: JsonObject;
  readonly report?: PageReport;
  readonly entries: ReadonlyArray<TraceEntry>;
  readonly requests: ReadonlyArray<TraceRequest>;
  readonly patch?: AppPatch;
}

export interface TrashEmptied {
  readonly type: "trashEmptied";
  readonly items: ReadonlyArray<string>;
}

export interface TrashItem {
  readonly id: string;
  readonly name: string;
  readonly by: Person;
  readonly timeMillis: number;
  readonly folders: ReadonlyArray<Folder>;
  readonly grids: ReadonlyArray<CatalogueEntry>;
}

export interface TrashedSet {
  readonly type: "trashedSet";
  readonly trashed: boolean;
}

export interface Undo {
  readonly op: "undo";
}

export interface Undone {
  readonly type: "undone";
  readonly of: number;
  readonly summary: ChangeSummary;
  readonly changes: ReadonlyArray<GridEvent>;
}

export interface Unrecorded {
  readonly type: "unrecorded";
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

export interface ValueChange {
  readonly row?: number;
  readonly column: string;
  readonly place: string;
  readonly was: CellValue;
  readonly value: CellValue;
}

export interface ValueCount {
  readonly value: CellValue;
  readonly count: number;
}

export interface ValuesAnswer {
  readonly type: "values";
  readonly seq: number;
  readonly values: ReadonlyArray<ValueCount>;
  readonly empty: number;
  readonly more: boolean;
}

export interface Verdict {
  readonly doc: string;
  readonly name?: string;
  readonly events: number;
  readonly checkpoints: number;
  readonly fault?: string;
}

export interface Verdicts {
  readonly documents: ReadonlyArray<Verdict>;
}

export interface VersionNamed {
  readonly type: "versionNamed";
  readonly at: number;
  readonly name?: string;
}

export interface View {
  readonly sort?: ReadonlyArray<Sort>;
  readonly filter?: string;
  readonly search?: string;
  readonly columns?: ReadonlyArray<string>;
}

export interface ViewDeleted {
  readonly type: "viewDeleted";
  readonly view: string;
}

export interface ViewLayout {
  readonly sort?: ReadonlyArray<Sort>;
  readonly filter?: string;
  readonly search?: string;
  readonly order?: ReadonlyArray<string>;
  readonly widths?: Readonly<Record<string, number>>;
  readonly hidden?: ReadonlyArray<string>;
  readonly frozen?: number;
}

export interface ViewSaved {
  readonly type: "viewSaved";
  readonly view: SavedView;
}

export interface ViewsRewritten {
  readonly type: "viewsRewritten";
  readonly views: ReadonlyArray<SavedView>;
}

export interface Welcome {
  readonly type: "welcome";
  readonly user: User;
}

export interface Window {
  readonly offset: number;
  readonly limit: number;
}

export interface WorkspacePresets {
  readonly styles: Readonly<Record<string, Readonly<Record<string, JsonValue>>>>;
  readonly formats: Readonly<Record<string, Readonly<Record<string, JsonValue>>>>;
}
