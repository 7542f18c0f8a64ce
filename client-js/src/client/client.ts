import type {
  CatalogueEntry,
  Folder,
  PageReport,
  Problem,
  SavedView,
  ServerMessage,
  TrashItem,
  View,
} from "../protocol";
import { Connection, type ConnectionState, type SocketLike } from "./connection";
import { requestJson } from "./http";
import type { CommandStore } from "./keeper";
import { LiveGrid, type Read } from "./live-grid";
import { Outbox } from "./outbox";
import { PresenceChannel } from "./presence";
import { type Readable, Store } from "./store";
import { type Subscriber, Subscriptions, type Target } from "./subscriptions";

export interface ClientOptions {
  /** The server's address, such as `http://127.0.0.1:8080` or `https://example.com/weft`. */
  readonly url: string;
  /** Needed where there is no global WebSocket, as in Node 20. */
  readonly createSocket?: (url: string) => SocketLike;
  /** Keeps unanswered commands when the client is gone. Without one they are in memory only. */
  readonly store?: CommandStore;
}

export interface Catalogue {
  /** Absent until the server has answered. */
  readonly grids?: readonly CatalogueEntry[];
  readonly folders?: readonly Folder[];
  readonly trash?: readonly TrashItem[];
  readonly views?: readonly SavedView[];
  readonly problem?: Problem;
}

/** One user's session with a server. */
export class WeftClient {
  readonly connection: Readable<ConnectionState>;
  readonly catalogue: Readable<Catalogue>;
  /** Changes whenever the server renews the session. Keep it, to sign in with the next time. */
  readonly renewedToken: Readable<string | undefined>;
  readonly outbox: Outbox;
  readonly #url: string;
  readonly #connection: Connection;
  readonly #subscriptions: Subscriptions;
  readonly #catalogue = new Store<Catalogue>({});
  #leaveCatalogue: (() => void) | undefined;

  constructor({ url, store, createSocket = (address) => new WebSocket(address) }: ClientOptions) {
    this.#url = url.replace(/\/+$/, "");
    const socketUrl = this.urlOf("/ws").replace(/^http/, "ws");
    this.#connection = new Connection(() => createSocket(socketUrl));
    this.#subscriptions = new Subscriptions(this.#connection);
    this.outbox = new Outbox(this.#connection, store);
    this.connection = this.#connection.state;
    this.catalogue = this.#catalogue;
    this.#connection.onMessage(({ type }) => {
      // Somebody who could list nothing may now have been given a grid.
      if (type === "levels" && this.#catalogue.get().problem) this.#watchCatalogue();
    });
    this.renewedToken = this.#connection.renewedToken;
  }

  /** Signs in. With a fresh token for the same user, open grids and pending commands carry on. */
  connect(token: string): void {
    this.#connection.open(token);
    this.#watchCatalogue();
  }

  get token(): string | undefined {
    return this.#connection.token;
  }

  disconnect(): void {
    this.#connection.close();
    this.#catalogue.set({});
  }

  openGrid(id: string, view: View = {}): LiveGrid {
    const path = `/api/grids/${encodeURIComponent(id)}/read`;
    const read: Read = (question) => this.request(path, question);
    return new LiveGrid(
      { subscriptions: this.#subscriptions, outbox: this.outbox, read },
      id,
      view,
    );
  }

  /** Shows this user among those who have the document open, until it is closed. */
  openPresence(doc: string): PresenceChannel {
    return new PresenceChannel(this.#connection, this.#subscriptions, doc);
  }

  /** Follows any window or topic, across reconnects, until the returned function is called. */
  watch(target: Target, subscriber: Subscriber): () => void {
    return this.#subscriptions.add(target, subscriber);
  }

  /** Adds to the trace of a page that shows a grid. It is dropped while offline. */
  report(doc: string, report: PageReport): void {
    this.#connection.send({ type: "report", doc, report });
  }

  /** Hears every message from the server, until the returned function is called. */
  onMessage(listener: (message: ServerMessage) => void): () => void {
    return this.#connection.onMessage(listener);
  }

  /** The headers that sign an HTTP request in. */
  authorization(): Record<string, string> {
    return { Authorization: `Bearer ${this.#connection.token ?? ""}` };
  }

  /** Calls a JSON route: a GET, or with a body a POST. Throws a `ProblemError` if refused. */
  request<T>(path: string, body?: object): Promise<T> {
    const { token } = this.#connection;
    return requestJson(this.urlOf(path), this.authorization(), body, (later) =>
      this.#connection.renew(token, later),
    );
  }

  /** The full address of a route. */
  urlOf(path: string): string {
    return this.#url + path;
  }

  /** An address that downloads the grid without a token, valid for a minute. */
  async exportLink(id: string, format: string, view?: View, raw?: boolean): Promise<string> {
    const path = `/api/grids/${encodeURIComponent(id)}/export-link`;
    const { url } = await this.request<{ url: string }>(path, { format, view, raw });
    return this.urlOf(url);
  }

  #watchCatalogue(): void {
    this.#leaveCatalogue?.();
    this.#catalogue.set({ ...this.#catalogue.get(), problem: undefined });
    this.#leaveCatalogue = this.#subscriptions.add(
      { doc: "catalogue" },
      {
        onUpdate: (update) => {
          if (update.type === "catalogue") this.#catalogue.set(update);
        },
        onProblem: (problem) => this.#catalogue.set({ problem }),
      },
    );
  }
}
