import type { Command, Completion, LiveGrid, Outcome, WeftClient } from "../../client";

/** What may be typed at an offset of a text. Resolves with nothing if the server cannot say. */
export type Complete = (source: string, offset: number) => Promise<Completion | undefined>;

/** What the formatting tools ask of the server, about one grid. */
export class RulesApi {
  readonly gridId: string;
  readonly read: LiveGrid["read"];
  readonly #client: WeftClient;

  constructor(client: WeftClient, grid: LiveGrid) {
    this.gridId = grid.id;
    this.read = grid.read;
    this.#client = client;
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
