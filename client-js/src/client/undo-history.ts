import type { ChangeSummary } from "../protocol";
import type { Outbox } from "./outbox";
import { type PendingCommand, rowsNamedBy } from "./pending";

/** What an undo or a redo did, for the user. */
export interface Reversed {
  /** Absent if it was refused, which `outbox.rejected` then explains. */
  readonly message?: string;
  readonly change?: Pick<ChangeSummary, "rows" | "columns">;
}

/**
 * One user's undo and redo in a document. The server keeps the lists. Only a change that was made
 * offline, and so never sent, is taken back here, so that it can be undone without a connection.
 */
export class UndoHistory {
  readonly #outbox: Outbox;
  readonly #doc: string;
  #withdrawn: PendingCommand[] = [];

  constructor(outbox: Outbox, doc: string) {
    this.#outbox = outbox;
    this.#doc = doc;
  }

  /** A new change ends the chance to redo. */
  changed(): void {
    this.#withdrawn = [];
  }

  async undo(): Promise<Reversed> {
    const pending = this.#outbox.withdraw(this.#doc);
    if (!pending) return this.#send("undo", "Undid");
    this.#withdrawn.push(pending);
    return { message: "Undid a change that was waiting to be sent.", change: placeOf(pending) };
  }

  async redo(): Promise<Reversed> {
    const pending = this.#withdrawn.pop();
    if (!pending) return this.#send("redo", "Redid");
    void this.#outbox.submit(this.#doc, pending.command, pending.newRows);
    return { message: "Redid the change.", change: placeOf(pending) };
  }

  async #send(op: "undo" | "redo", verb: string): Promise<Reversed> {
    const outcome = await this.#outbox.submit(this.#doc, { op });
    if (outcome.type === "ack") {
      const { change } = outcome;
      return { message: `${verb} ${change?.description ?? "the change"}.`, change };
    }
    if (outcome.code !== "invalid" || outcome.blocked !== undefined) return {};
    this.#outbox.dismiss(outcome.id);
    return { message: outcome.message };
  }
}

function placeOf({ command }: PendingCommand): Reversed["change"] {
  const columns = "cells" in command ? command.cells.slice(0, 1).map(({ column }) => column) : [];
  return { rows: rowsNamedBy(command).slice(0, 1), columns };
}
