import type { Submit } from "../protocol";
import type { Connection } from "./connection";
import { backOffMillis, type Timer } from "./retry";

const ANSWER_TIMEOUT_MILLIS = 30_000;

interface Flight {
  readonly message: Submit;
  failures: number;
  resend?: Timer;
}

/**
 * The one command of each document that is on its way, so that a resend can never overtake a later
 * command. A resend keeps its id, so the server applies it once.
 */
export class Flights {
  readonly #connection: Connection;
  readonly #flights = new Map<string, Flight>();

  constructor(connection: Connection) {
    this.#connection = connection;
    connection.state.subscribe(() => {
      if (!connection.online) for (const doc of [...this.#flights.keys()]) this.end(doc);
    });
  }

  /** The id of the document's command in flight. */
  current(doc: string): string | undefined {
    return this.#flights.get(doc)?.message.id;
  }

  start({ id, doc, command }: Submit): void {
    const flight: Flight = { message: { type: "command", id, doc, command }, failures: 0 };
    this.#flights.set(doc, flight);
    this.#send(flight);
  }

  backOff(doc: string): void {
    const flight = this.#flights.get(doc);
    if (flight) this.#resendAfter(backOffMillis(flight.failures++), flight);
  }

  end(doc: string): void {
    clearTimeout(this.#flights.get(doc)?.resend);
    this.#flights.delete(doc);
  }

  #send(flight: Flight): void {
    this.#resendAfter(ANSWER_TIMEOUT_MILLIS, flight);
    this.#connection.send(flight.message);
  }

  #resendAfter(millis: number, flight: Flight): void {
    clearTimeout(flight.resend);
    flight.resend = setTimeout(() => this.#send(flight), millis);
  }
}
