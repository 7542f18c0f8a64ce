import { type Outcome, type RulesInForce, type SetFormatting, Store } from "../../client";

export interface DraftState {
  readonly text: string;
  /** The rules that the text is an edit of. It has unsaved changes if they differ. */
  readonly base: string;
  /** The rules in force, if they have become something else than `base` meanwhile. */
  readonly theirs?: string;
  /** The text that is on its way to the server. */
  readonly saving?: string;
  /** Why the text was refused. */
  readonly refusal?: string;
}

type Submit = (command: SetFormatting) => Promise<Outcome>;

/** The editor's text. It follows the rules in force until it is edited, and erases nobody's work. */
export class RulesDraft {
  readonly state: Store<DraftState>;
  readonly #submit: Submit;
  #savedSeq = 0;

  constructor(submit: Submit, { text, base }: DraftState) {
    this.#submit = submit;
    this.state = new Store({ text, base });
  }

  follow({ seq, source }: Pick<RulesInForce, "seq" | "source">): void {
    if (seq < this.#savedSeq) return;
    const { text, base, saving } = this.state.get();
    if (text === source || (text === base && source !== saving)) {
      this.#update({ text: source, base: source, theirs: undefined, refusal: undefined });
    } else if (source === saving || source === base) {
      this.#update({ base: source, theirs: undefined });
    } else {
      this.#update({ theirs: source });
    }
  }

  type(text: string): void {
    this.#update({ text, refusal: undefined });
  }

  /** Goes back to the rules in force. */
  discard(): void {
    const { base, theirs = base } = this.state.get();
    this.#update({ text: theirs, base: theirs, theirs: undefined, refusal: undefined });
  }

  /** Replaces the rules that the user has been told of, and no others. */
  async save(): Promise<void> {
    const { text, base, theirs = base, saving } = this.state.get();
    if (saving !== undefined || text === theirs) return;
    this.#update({ saving: text, refusal: undefined });
    const outcome = await this.#submit({ op: "setFormatting", source: text, expect: theirs });
    if (outcome.type === "reject") {
      this.#update({ saving: undefined, refusal: outcome.message });
      return;
    }
    this.#savedSeq = outcome.seq;
    const toldAlready = this.state.get().base !== base;
    this.#update({ saving: undefined, ...(!toldAlready && { base: text, theirs: undefined }) });
  }

  #update(change: Partial<DraftState>): void {
    this.state.set({ ...this.state.get(), ...change });
  }
}
