/**
 * The client library: Weft's protocol for browsers and Node. Start at `WeftClient`.
 *
 * Nothing in this folder touches the DOM or React.
 */
export type * from "../protocol";
export { Limits, Rights } from "../protocol";
export { BrowserStore } from "./browser-store";
export { cellText, type Parsed, parseCell, sameValue } from "./cell-text";
export { type Catalogue, type ClientOptions, WeftClient } from "./client";
export { type Clash, clashesOf, withMine, withTheirs } from "./conflicts";
export type { ConnectionState, SocketLike } from "./connection";
export { ProblemError, problemOf, readProblem } from "./http";
export type { LiveGrid, LiveGridState } from "./live-grid";
export { type Outcome, type PendingCommand, type RejectedCommand, randomId } from "./outbox";
export type { ShownRow } from "./overlay";
export { isProvisional, provisionalRows, type RowValues } from "./pending";
export type { PresenceChannel, Whereabouts } from "./presence";
export { readRows } from "./range-reader";
export { type Readable, Store, until } from "./store";
export type { Reversed } from "./undo-history";
