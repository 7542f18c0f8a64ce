package dev.weft.server.replay;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Event;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.Kind;
import dev.weft.server.journal.Checkpoint;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.JournalException;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Replays one document from its first event, and compares it with everything derived from it. */
public final class Verifier<S> {
  /** Ends a replay at the first thing that is wrong. */
  private static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    Fault(String message) {
      super(message, null, false, false);
    }
  }

  private final DocumentStore store;
  private final Journal journal;
  private final Kind<S> kind;
  private final String doc;
  private final BlobStore blobs;
  private final Set<String> soundBlobs = new HashSet<>();
  private S state;
  private long seq;
  private int checkpointCount;
  private long alteredSeq;

  private Verifier(Journal journal, Kind<S> kind, String doc) {
    // A store of its own has nothing cached, so all that is checked comes from the disk.
    store = DocumentStore.alone(journal);
    this.journal = journal;
    this.kind = kind;
    this.doc = doc;
    blobs = store.blobs(doc);
    state = kind.empty();
  }

  /** Every document, and every grid that the catalogue says there should be. */
  public static List<Http.Verdict> all(Journal journal) {
    Map<String, String> names = gridNames(journal);
    SortedSet<String> docs = journal.documents();
    docs.addAll(names.keySet());
    return docs.stream().map(doc -> one(journal, doc, names.get(doc))).toList();
  }

  public static Http.Verdict one(Journal journal, String doc, @Nullable String name) {
    return new Verifier<>(journal, Kind.of(doc), doc).verdict(name);
  }

  private static Map<String, String> gridNames(Journal journal) {
    try {
      return DocumentStore.alone(journal).lookups().now().grids().stream()
          .collect(Collectors.toMap(CatalogueEntry::id, CatalogueEntry::name));
    } catch (RuntimeException damaged) {
      // The catalogue's own verdict says what is wrong with it.
      return Map.of();
    }
  }

  private Http.Verdict verdict(@Nullable String name) {
    String fault = null;
    try {
      replay();
    } catch (Fault found) {
      fault = found.getMessage();
    } catch (JournalException unreadable) {
      fault = "The log cannot be read after event %d. %s".formatted(seq, unreadable.getMessage());
    }
    return new Http.Verdict(doc, name, seq, checkpointCount, fault);
  }

  private void replay() {
    // A server may be writing. Each of these is at least as new as the one before.
    List<Checkpoint> checkpoints = journal.checkpoints(doc);
    Optional<Journal.Summary> summary = journal.summary(doc);
    long head = summary.map(Journal.Summary::seq).orElseGet(() -> journal.head(doc));
    alteredSeq = journal.firstAltered(doc).orElse(0);
    for (Checkpoint checkpoint : checkpoints) {
      long agreedSeq = seq;
      replayTo(checkpoint.seq());
      compare(checkpoint, agreedSeq);
    }
    replayTo(kind.existsWhenEmpty() ? head : Math.max(1, head));
    if (summary.isPresent()
        && !summary.get().json().equals(Json.text(requireNonNullElse(kind.summary(state), "")))) {
      throw new Fault(
          "The state after event %d, the last, differs from its stored summary. Later events may be missing."
              .formatted(seq));
    }
  }

  private void replayTo(long toSeq) {
    store.forEachEvent(doc, seq, toSeq, this::apply);
    if (seq < toSeq) {
      throw missing();
    }
  }

  private void apply(StoredEvent stored) {
    if (stored.seq() != seq + 1) {
      throw missing();
    }
    if (stored.seq() == alteredSeq) {
      throw new Fault(
          "Event %d is damaged: it no longer matches its checksum.".formatted(alteredSeq));
    }
    Optional<String> contradiction;
    try {
      Event event = stored.event();
      kind.blobsOf(event, blobs).stream().filter(soundBlobs::add).forEach(blobs::get);
      contradiction = kind.contradiction(state, event);
      state = kind.evolve(state, event, stored, blobs);
    } catch (RuntimeException failure) {
      throw new Fault("Event %d cannot be replayed. %s".formatted(stored.seq(), causeOf(failure)));
    }
    if (contradiction.isPresent()) {
      throw new Fault("Event %d differs: %s.".formatted(stored.seq(), contradiction.get()));
    }
    seq = stored.seq();
  }

  private void compare(Checkpoint checkpoint, long agreedSeq) {
    S saved;
    try {
      blobs.get(checkpoint.index());
      saved = store.restore(kind, doc, checkpoint).state();
    } catch (RuntimeException failure) {
      throw new Fault(
          "The checkpoint after event %d is damaged. %s".formatted(seq, causeOf(failure)));
    }
    Optional<String> difference = kind.difference(state, saved, seq);
    if (difference.isPresent()) {
      throw new Fault(
          "The state after event %d differs from its checkpoint in %s. Up to event %d they agree."
              .formatted(seq, difference.get(), agreedSeq));
    }
    // The next checkpoint shares most of this one, which makes comparing with it quick.
    state = saved;
    checkpointCount++;
  }

  private Fault missing() {
    return new Fault("Event %d is missing.".formatted(seq + 1));
  }

  private static String causeOf(RuntimeException failure) {
    return failure instanceof Refusal || failure instanceof JournalException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }
}
