import { backOffMillis, isTemporary, type Timer } from "../client/retry";
import { type Readable, Store } from "../client/store";
import type {
  AppAction,
  AppDisplay,
  AppEffect,
  AppFailure,
  AppNode,
  AppPatch,
  AppRequest,
  AppUpdate,
  Json,
  PageReport,
  SessionKey,
} from "../protocol";

const PING_MILLIS = 10_000;

export const ROOT = "";

export interface LinkOptions {
  readonly socketUrl: string;
  readonly app: string;
  readonly path: () => string;
  readonly display: () => AppDisplay;
  readonly token: () => string | undefined;
  /** The server has renewed the token, or accepted it for a new session. */
  readonly onToken: (token: string) => void;
  /** The token was refused. The link waits for a `restart`. */
  readonly onSignedOut: (why: string) => void;
  /** Hears each effect together with its patch. `onEffect` waits until that has been drawn. */
  readonly onArrival?: (effect: AppEffect) => void;
}

/** The tree that a session on the server shows, and the way back to that session. No DOM. */
export class AppLink {
  readonly status = new Store<"connecting" | "online" | "offline">("connecting");
  readonly failure = new Store<AppFailure | undefined>(undefined);
  /** The last action that the tree takes into account. */
  readonly ack = new Store(0);
  /** Rises when the page starts afresh, so that nothing of the old one is kept. */
  readonly generation = new Store(0);

  /** The id under which the server records the session, if it does. */
  readonly recordedRun = new Store<string | undefined>(undefined);
  /** The serial of the last that has been applied. */
  readonly patches = new Store(0);

  readonly #options: LinkOptions;
  readonly #nodes = new Map<string, AppNode>();
  readonly #listeners = new Map<string, Set<() => void>>();
  readonly #effectListeners = new Set<(effect: AppEffect) => void>();
  #unanswered: AppAction[] = [];
  #lastSeq = 0;
  #key: SessionKey | undefined;
  #socket: WebSocket | undefined;
  #expectsWhole = false;
  #heard = true;
  #failures = 0;
  #timer: Timer | undefined;

  constructor(options: LinkOptions) {
    this.#options = options;
  }

  /** Starts a new session. */
  restart(): void {
    this.#key = undefined;
    this.#unanswered = [];
    this.#connect();
  }

  /** Ends the link, once what the user has done has arrived. */
  close(): void {
    const dropIfDone = () => this.#unanswered.length === 0 && this.#drop();
    this.ack.subscribe(dropIfDone);
    dropIfDone();
  }

  token(): string | undefined {
    return this.#options.token();
  }

  node(id: string): Readable<AppNode | undefined> {
    return {
      get: () => this.#nodes.get(id),
      subscribe: (listener) => {
        const listeners = this.#listeners.get(id) ?? new Set();
        this.#listeners.set(id, listeners.add(listener));
        return () => {
          listeners.delete(listener);
          if (listeners.size === 0) this.#listeners.delete(id);
        };
      },
    };
  }

  onEffect(listener: (effect: AppEffect) => void): () => void {
    this.#effectListeners.add(listener);
    return () => this.#effectListeners.delete(listener);
  }

  /** Sends an action, now or once the link is back. Returns its number, to compare with `ack`. */
  act(node: string, name: string, ...args: Json[]): number {
    const action: AppAction = { type: "act", seq: ++this.#lastSeq, node, name, args };
    this.#unanswered.push(action);
    if (this.status.get() === "online") this.#send(action);
    return action.seq;
  }

  /** Adds to the session's trace. It is dropped while offline. */
  report(report: PageReport): void {
    if (this.status.get() === "online") this.#send({ type: "report", report });
  }

  /** Shows a recorded tree, on a link that has never been started. */
  showRecorded(nodes: readonly AppNode[]): void {
    this.#expectsWhole = true;
    this.#apply({ type: "patch", serial: 0, ack: 0, nodes, removed: [], effects: [] });
  }

  #connect(): void {
    this.#drop();
    const socket = new WebSocket(this.#options.socketUrl);
    this.#socket = socket;
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    const { app, path, display, token } = this.#options;
    socket.onopen = () =>
      this.#send({
        type: "open",
        app,
        path: path(),
        display: display(),
        token: token(),
        resume: this.#key,
        timeZone,
        locale: navigator.language,
      });
    socket.onmessage = (event) => this.#receive(JSON.parse(event.data));
    socket.onclose = () => this.#retry();
    this.#heard = true;
    this.#timer = setTimeout(() => this.#checkPulse(), PING_MILLIS);
  }

  #checkPulse(): void {
    if (!this.#heard) {
      this.#retry();
      return;
    }
    this.#heard = false;
    this.#send({ type: "ping" });
    this.#timer = setTimeout(() => this.#checkPulse(), PING_MILLIS);
  }

  #drop(): void {
    clearTimeout(this.#timer);
    if (this.#socket) {
      this.#socket.onclose = null;
      this.#socket.onmessage = null;
      this.#socket.close();
    }
    if (this.status.get() === "online") this.status.set("offline");
  }

  #retry(): void {
    this.#drop();
    this.#timer = setTimeout(() => this.#connect(), backOffMillis(this.#failures++));
  }

  #send(request: AppRequest): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(request));
  }

  #receive(update: AppUpdate): void {
    this.#heard = true;
    if (update.type === "opened") {
      if (!this.#key) this.generation.set(this.generation.get() + 1);
      const token = this.token();
      if (!this.#key && token) this.#options.onToken(token);
      this.#key = update.key;
      this.#expectsWhole = true;
      this.failure.set(undefined);
      this.status.set("online");
      this.recordedRun.set(update.recorded ? update.key.run : undefined);
      for (const action of this.#unanswered) this.#send(action);
    } else if (update.type === "patch") {
      this.#apply(update);
    } else if (update.type === "token") {
      this.#options.onToken(update.token);
    } else if (update.type === "reload") {
      this.restart();
    } else if (update.type === "error") {
      this.#refused(update);
    }
  }

  #refused(failure: AppFailure): void {
    if (failure.code === "unauthorized") {
      this.#drop();
      this.#options.onSignedOut(failure.message);
      return;
    }
    // One of these may be what the server failed on, and would make it fail again.
    if (this.status.get() === "online") this.#unanswered = [];
    this.failure.set(failure);
    if (!isTemporary(failure.code)) this.#drop();
  }

  #apply(patch: AppPatch): void {
    // A patch that was on its way to the last socket may come first, and has no root.
    const isWhole = this.#expectsWhole && patch.nodes.some((node) => node.id === ROOT);
    const removed = isWhole ? [...this.#nodes.keys()] : patch.removed;
    if (isWhole) this.#expectsWhole = false;
    this.#failures = 0;
    for (const id of removed) this.#nodes.delete(id);
    for (const node of patch.nodes) this.#nodes.set(node.id, node);
    for (const id of [...removed, ...patch.nodes.map((node) => node.id)]) {
      for (const listener of this.#listeners.get(id) ?? []) listener();
    }
    this.#unanswered = this.#unanswered.filter((action) => action.seq > patch.ack);
    this.ack.set(Math.max(this.ack.get(), patch.ack));
    this.patches.set(patch.serial);
    for (const effect of patch.effects) this.#options.onArrival?.(effect);
    // Effects wait for React to draw the patch, since one may be for a node that is new in it.
    if (patch.effects.length > 0) setTimeout(() => this.#announce(patch.effects));
  }

  #announce(effects: readonly AppEffect[]): void {
    for (const effect of effects) {
      for (const listener of [...this.#effectListeners]) listener(effect);
    }
  }
}
