import {
  type ColumnInfo,
  type Command,
  type HistoryAnswer,
  type HistoryRead,
  type ReadTimeline,
  type Receipt,
  type Restore,
  randomId,
  type WeftClient,
} from "../../client";

/** With a row, the history of that row; with a column too, that of one cell. */
export type Focus = Pick<ReadTimeline, "row" | "column">;

/** The document whose past is shown. */
export interface Subject {
  readonly id: string;
  readonly noun: "grid" | "form";
  readonly name: string;
  /** Those that the timeline can be filtered by. */
  readonly columns: readonly ColumnInfo[];
  /** Takes back the restore that became the event `seq`, and says what came of it. */
  undo(restore: Restore, seq: number): Promise<string | undefined>;
}

export type Filters = Pick<ReadTimeline, "row" | "column" | "user" | "since" | "until">;

/** One document's past. Each call throws a `ProblemError` if it is refused. */
export class HistoryApi {
  readonly #client: WeftClient;
  readonly #path: string;

  constructor(client: WeftClient, doc: string) {
    this.#client = client;
    this.#path = `/api/docs/${encodeURIComponent(doc)}`;
  }

  read<Question extends HistoryRead>(
    question: Question,
  ): Promise<Extract<HistoryAnswer, Pick<Question, "type">>> {
    return this.#client.request(`${this.#path}/history`, question);
  }

  /** Not through the outbox: a restore that arrived hours later would be a bad surprise. */
  send(command: Command): Promise<Receipt> {
    return this.#client.request(`${this.#path}/commands`, { id: randomId(), command });
  }
}
