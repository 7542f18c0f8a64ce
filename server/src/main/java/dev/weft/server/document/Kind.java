package dev.weft.server.document;

import dev.weft.protocol.Event;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import org.jspecify.annotations.Nullable;

/**
 * What differs between a grid and the catalogue. States never change, so all but {@link #readers}
 * may be called on any thread.
 */
public interface Kind<S> {
  static Kind<?> of(String doc) {
    return doc.equals(Catalogue.ID) ? CatalogueKind.INSTANCE : GridKind.INSTANCE;
  }

  /** The state before the first event. */
  S empty();

  /** Whether a document with no events can be read. */
  boolean existsWhenEmpty();

  /** The event that a command causes, or a {@link Refusal}. */
  Event decide(Version<S> current, Submission submission, Occasion occasion);

  /** {@code stored} is the same event as the log has it. */
  S evolve(S state, Event event, StoredEvent stored, BlobStore blobs);

  byte[] save(S state, BlobStore blobs);

  S load(byte[] saved, BlobStore blobs);

  /** A small record for the journal to keep beside the log, or null. */
  @Nullable Object summary(S state);

  /** The memory that closing the document would free, roughly. */
  long sizeBytes(S state);

  /** Serves reads and subscriptions on the owner's loop, starting from a version. */
  Readers<S> readers(String doc, Version<S> version, DocumentStore store, Scheduler scheduler);
}
