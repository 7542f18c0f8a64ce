import type { Command, Completion, GridAnswer, GridRead, Outcome, WeftClient } from "../../client";

/** What may be typed at an offset of a text. Resolves with nothing if the server cannot say. */
export type Complete = (source: string, offset: number) => Promise<Completion | undefined>;

/** What the formatting tools ask of the server, about one grid. */
export class RulesApi {
  readonly gridId: string;
  readonly #client: WeftClient;

  constructor(client: WeftClient, gridId: string) {
    this.gridId = gridId;
    this.#client = client;
  }

  read<Question extends GridRead>(question: Question) {
    const path = `/api/grids/${encodeURIComponent(this.gridId)}/read`;
    return this.#client.request<Extract<GridAnswer, Pick<Question, "type">>>(path, question);
  }

  readonly completeRules: Complete = (source, offset) => this.#complete(source, offset, false);
  readonly completeFilter: Complete = (source, offset) => this.#complete(source, offset, true);

  /** For a form that shows a refusal itself, which therefore leaves no notice behind. */
  async submit(command: Command, doc = this.gridId): Promise<Outcome> {
    const { outbox } = this.#client;
    const outcome = await outbox.submit(doc, command);
    if (outcome.type === "reject") outbox.dismiss(outcome.id);
    return outcome;
  }

  #complete(source: string, offset: number, filter: boolean) {
    return this.read({ type: "completion", source, offset, filter }).then(
      ({ completion }) => completion,
      () => undefined,
    );
  }
}
