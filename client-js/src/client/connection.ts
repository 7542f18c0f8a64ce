import type { ClientMessage, Problem, ServerMessage, User } from "../protocol";
import { backOffMillis, isTemporary, type Timer } from "./retry";
import { Store } from "./store";

const PROTOCOL = 1;
const HEARTBEAT_MILLIS = 10_000;
const SERVICE_RESTART = 1012;
/** How many tries another node gets to take over before the user hears of an outage. */
const QUIET_ATTEMPTS = 4;

/** What the browser's WebSocket and that of the `ws` package have in common. */
export interface SocketLike {
  send(frame: string): void;
  close(): void;
  addEventListener(type: "open" | "error", listener: () => void): void;
  addEventListener(type: "message", listener: (event: { data: unknown }) => void): void;
  addEventListener(type: "close", listener: (event: { code: number }) => void): void;
}

export interface ConnectionState {
  /** `connecting` and `offline` retry by themselves; `signedOut` waits for a token. */
  readonly status: "signedOut" | "connecting" | "online" | "offline";
  /** Who the server last welcomed. Stays through an outage. */
  readonly user?: User;
  /** By id, the user's level on each grid where it is not their rights. */
  readonly levels?: Readonly<Record<string, number>>;
  /** Why the server turned the token away. */
  readonly problem?: Problem;
}

/** Keeps one greeted socket open, and replaces it when it closes or falls silent. */
export class Connection {
  readonly state = new Store<ConnectionState>({ status: "signedOut" });
  /** The latest token that the server has given in place of the one signed in with. */
  readonly renewedToken = new Store<string | undefined>(undefined);
  readonly #createSocket: () => SocketLike;
  readonly #listeners = new Set<(message: ServerMessage) => void>();
  #token: string | undefined;
  #socket: SocketLike | undefined;
  #timer: Timer | undefined;
  #failures = 0;
  #quietAttempts = 0;
  #silentBeats = 0;

  constructor(createSocket: () => SocketLike) {
    this.#createSocket = createSocket;
  }

  get token(): string | undefined {
    return this.#token;
  }

  get online(): boolean {
    return this.state.get().status === "online";
  }

  /** Every `welcome` starts a new socket, on which the server knows nothing of the last one. */
  onMessage(listener: (message: ServerMessage) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  open(token: string): void {
    this.#token = token;
    this.#failures = 0;
    this.#setStatus("connecting");
    this.#dial();
  }

  /** Takes a later token, unless the one that it renews has meanwhile been given up. */
  renew(earlier: string | undefined, later: string): void {
    if (earlier === undefined || earlier !== this.#token) return;
    this.#token = later;
    this.renewedToken.set(later);
  }

  close(problem?: Problem): void {
    this.#token = undefined;
    this.#hangUp();
    this.state.set({ status: "signedOut", problem });
  }

  /** Drops the message unless online: senders repeat what matters after the next `welcome`. */
  send(message: ClientMessage): void {
    if (this.online) this.#write(message);
  }

  #write(message: ClientMessage): void {
    this.#socket?.send(JSON.stringify(message));
  }

  #dial(): void {
    this.#hangUp();
    const socket = this.#createSocket();
    const isCurrent = () => this.#socket === socket;
    this.#socket = socket;
    this.#silentBeats = 0;
    this.#timer = setTimeout(() => this.#beat(), HEARTBEAT_MILLIS);

    socket.addEventListener("open", () => {
      if (isCurrent()) this.#write({ type: "hello", protocol: PROTOCOL, token: this.#token });
    });
    socket.addEventListener("message", ({ data }) => {
      const frame: ServerMessage | ServerMessage[] = JSON.parse(String(data));
      for (const message of [frame].flat()) {
        if (isCurrent()) this.#receive(message);
      }
    });
    socket.addEventListener("close", ({ code }) => {
      if (isCurrent()) this.#redial(code === SERVICE_RESTART);
    });
    // A close follows every error, but Node throws errors that nobody listens for.
    socket.addEventListener("error", () => {});
  }

  #receive(message: ServerMessage): void {
    this.#silentBeats = 0;
    if (message.type === "welcome") {
      this.#failures = 0;
      this.#quietAttempts = 0;
      this.state.set({ status: "online", user: message.user });
    } else if (message.type === "levels") {
      this.state.set({ ...this.state.get(), levels: message.grids });
    } else if (message.type === "token") {
      this.renew(this.#token, message.token);
    } else if (message.type === "error" && message.sub === undefined) {
      const helloRefused = !this.online && !isTemporary(message.code);
      if (helloRefused || message.code === "unauthorized") {
        this.close({ code: message.code, message: message.message });
      }
    }
    for (const listener of this.#listeners) listener(message);
  }

  /** Counts beats and not time, so that a tab whose timers were throttled is not taken for dead. */
  #beat(): void {
    this.#silentBeats += 1;
    if (!this.online || this.#silentBeats > 2) {
      this.#redial(false);
      return;
    }
    this.send({ type: "ping" });
    this.#timer = setTimeout(() => this.#beat(), HEARTBEAT_MILLIS);
  }

  #redial(draining: boolean): void {
    const handOver = draining && this.online;
    this.#hangUp();
    this.#quietAttempts = handOver ? QUIET_ATTEMPTS : this.#quietAttempts - 1;
    this.#timer = setTimeout(() => this.#dial(), handOver ? 0 : backOffMillis(this.#failures++));
    this.#setStatus(this.#quietAttempts > 0 ? "connecting" : "offline");
  }

  #hangUp(): void {
    clearTimeout(this.#timer);
    const socket = this.#socket;
    this.#socket = undefined;
    socket?.close();
  }

  #setStatus(status: ConnectionState["status"]): void {
    const { user, levels } = this.state.get();
    this.state.set({ status, user, levels });
  }
}
