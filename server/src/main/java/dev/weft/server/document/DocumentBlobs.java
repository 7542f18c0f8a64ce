package dev.weft.server.document;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.weft.server.cluster.SharedState;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.JournalException;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Digests;
import dev.weft.server.table.Segment;
import java.util.Optional;

/** One document's blobs in the journal, named by their content and with a copy in the cluster. */
final class DocumentBlobs implements BlobStore {
  private final String doc;
  private final Journal journal;
  private final SharedState shared;
  private final Segments segments;

  /**
   * The stored segments that are in this node's memory. Through them an import, the open grid, an
   * export and a past version all share one copy, and a checkpoint writes only what is new.
   */
  static final class Segments {
    private record Stored(String doc, String name) {}

    // Their upkeep is less work than waking another thread for it.
    private final Cache<Stored, Segment> byName =
        Caffeine.newBuilder().executor(Runnable::run).weakValues().build();
    private final Cache<Segment, Stored> names =
        Caffeine.newBuilder().executor(Runnable::run).weakKeys().build();

    /** The name under which a document has stored a segment, if it has. */
    Optional<String> nameIn(String doc, Segment segment) {
      return Optional.ofNullable(names.getIfPresent(segment))
          .filter(stored -> stored.doc().equals(doc))
          .map(Stored::name);
    }

    private void remember(Stored stored, Segment segment) {
      byName.put(stored, segment);
      names.put(segment, stored);
    }
  }

  DocumentBlobs(String doc, Journal journal, SharedState shared, Segments segments) {
    this.doc = doc;
    this.journal = journal;
    this.shared = shared;
    this.segments = segments;
  }

  @Override
  public String put(byte[] bytes) {
    String name = Digests.name(bytes);
    journal.putBlob(doc, name, bytes);
    share(name, bytes);
    return name;
  }

  @Override
  public byte[] get(String name) {
    return shared.get(doc, name).orElseGet(() -> readFromJournal(name));
  }

  @Override
  public String putSegment(Segment segment) {
    Segments.Stored stored = segments.names.getIfPresent(segment);
    if (stored == null || !stored.doc().equals(doc)) {
      stored = new Segments.Stored(doc, BlobStore.super.putSegment(segment));
      segments.remember(stored, segment);
    }
    return stored.name();
  }

  @Override
  public Segment getSegment(String name) {
    Segments.Stored stored = new Segments.Stored(doc, name);
    Segment segment = segments.byName.getIfPresent(stored);
    if (segment == null) {
      segment = BlobStore.super.getSegment(name);
      segments.remember(stored, segment);
    }
    return segment;
  }

  private byte[] readFromJournal(String name) {
    byte[] bytes = checked(journal, doc, name);
    share(name, bytes);
    return bytes;
  }

  static byte[] checked(Journal journal, String doc, String name) {
    byte[] bytes = journal.blob(doc, name).orElse(null);
    if (bytes == null || !Digests.name(bytes).equals(name)) {
      throw new JournalException(
          "The journal is damaged: blob %s of document %s is %s."
              .formatted(name, doc, bytes == null ? "missing" : "altered"));
    }
    return bytes;
  }

  /** On a lone member, a copy would only hold each open table twice. */
  private void share(String name, byte[] bytes) {
    if (shared.hasOtherMembers()) {
      shared.put(doc, name, bytes);
    }
  }
}
