/**
 * The client library: Weft's protocol for browsers and Node. Start at `WeftClient`.
 *
 * Nothing in this folder touches the DOM or React.
 */
export type * from "../protocol";
export { Limits, Rights } from "../protocol";
export { cellText, type Parsed, parseCell, sameValue } from "./cell-text";
export { type Catalogue, type ClientOptions, WeftClient } from "./client";
export type { ConnectionState, SocketLike } from "./connection";
export { ProblemError, problemOf, readProblem } from "./http";
export type { LiveGrid, LiveGridState } from "./live-grid";
export { type Outcome, type PendingCommand, type RejectedCommand, randomId } from "./outbox";
export type { ShownRow } from "./overlay";
export { type Readable, Store } from "./store";
