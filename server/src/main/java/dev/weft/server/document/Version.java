package dev.weft.server.document;

import dev.weft.server.journal.StoredEvent;

/**
 * A document's state after event {@code seq}.
 *
 * @param tail the events since the last checkpoint that this node knows of
 */
public record Version<S>(S state, long seq, Tail tail) {
  Version<S> next(S evolved, StoredEvent event) {
    return new Version<>(evolved, event.seq(), tail.with(event));
  }
}
