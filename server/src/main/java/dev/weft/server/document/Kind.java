package dev.weft.server.document;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Event;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Json;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Refusal;
import dev.weft.server.access.Access;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Mask;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What differs between a grid, a draft and the catalogue. States never change, so all but {@link
 * #readers} may be called on any thread.
 */
public interface Kind<S> {
  static Kind<?> of(String doc) {
    if (Documents.isDraft(doc)) {
      return DraftKind.INSTANCE;
    }

    if (doc.equals(Access.ID)) {
      return AccessKind.INSTANCE;
    }
    if (Documents.isCatalogue(doc)) {
      return doc.equals(Catalogue.ID) ? CatalogueKind.INSTANCE : CatalogueKind.OF_COPY;
    }
    return GridKind.INSTANCE;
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

  /** Puts events into words for a reader who may not see the {@code hidden} columns. */
  default Narrator narrator(S state, ReadTimeline asked, Set<String> hidden, LogSearch log) {
    if (asked.row() != null || asked.column() != null) {
      throw Refusal.invalid("This document has no rows or columns.");
    }
    return Narrator::plainly;
  }

  default List<NamedVersion> versions(S state) {
    return List.of();
  }

  /** Names what an event concerns, so that the timeline's filters can find it in an index. */
  default void label(Event event, Consumer<String> labels, LongConsumer rows) {}

  /** The blobs that an event needs. An exported log holds them, and a check reads them. */
  default List<String> blobsOf(Event event, BlobStore blobs) {
    return List.of();
  }

  /** How an event disagrees with the state that it is applied to, if it does. */
  default Optional<String> contradiction(S state, Event event) {
    return Optional.empty();
  }

  /** The first thing that differs between two states after the same event. */
  default Optional<String> difference(S replayed, S saved, long seq) {
    return asTree(replayed).equals(asTree(saved)) ? Optional.empty() : Optional.of("its contents");
  }

  /** As {@link #readers}, for users from whom something is kept. Null if nothing here can be. */
  default @Nullable Readers<S> maskedReaders(
      String doc, Version<S> version, DocumentStore store, Scheduler scheduler, Mask mask) {
    return null;
  }

  /** By way of text, so that a number is the same whichever Java type held it. */
  private JsonNode asTree(S state) {
    return Json.read(Json.bytes(state), JsonNode.class);
  }
}
