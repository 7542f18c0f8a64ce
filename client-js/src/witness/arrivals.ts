import type { Arrivals, PageReport } from "../protocol";

/** Says which of the server's messages had arrived between two looks, and so may explain a sight. */
export class ArrivalCount {
  #lookedAt = 0;
  #covered: Arrivals | undefined;

  /** At each look, with the number of the last message. */
  look(upTo: number): void {
    this.#covered = { after: this.#lookedAt, upTo };
    this.#lookedAt = upTo;
  }

  /** What is told after a gesture is that gesture's doing. */
  stamp(report: PageReport): PageReport {
    const covers = this.#covered;
    this.#covered = undefined;
    return report.type === "sightings" ? { ...report, covers } : report;
  }
}
