package dev.weft.server.document;

import dev.weft.server.journal.Journal;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import java.util.List;

/**
 * What a decision may look at, beside the state. One serves a whole commit.
 *
 * @param lookBack what the commit may still spend on finding who changed a cell
 */
public record Occasion(
    String doc,
    Journal journal,
    BlobStore blobs,
    long timeMillis,
    LoggedPast.Budget lookBack,
    Lookups lookups,
    DocumentStore store) {
  /** The state after an event of the version, which may be one of this very commit. */
  public <S> S stateAt(Kind<S> kind, Version<?> current, long seq) {
    Version<S> stored = store.loadAt(kind, doc, seq);
    List<StoredEvent> pending =
        current.tail().after(stored.seq()).events().stream()
            .filter(event -> event.seq() <= seq)
            .toList();
    return store.replay(kind, doc, stored, pending).state();
  }
}
