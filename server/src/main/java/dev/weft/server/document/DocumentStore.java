package dev.weft.server.document;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.weft.protocol.Json;
import dev.weft.server.access.Access;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.cluster.SharedState;
import dev.weft.server.journal.Checkpoint;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.JournalException;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Digests;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Rebuilds documents from checkpoints and events, and writes checkpoints. All calls block. */
public final class DocumentStore {
  private static final String SHARED_HEAD = "head";
  private static final int EVENTS_PER_READ = 5000;
  private static final long CACHED_INDEX_BYTES = 32 << 20;

  /** What the cluster holds of an open document, beside its blobs. */
  record SharedHead(@Nullable Checkpoint checkpoint, List<StoredEvent> events) {}

  private final Journal journal;
  private final SharedState shared;
  private final Metrics metrics;
  private final DocumentBlobs.Segments segments = new DocumentBlobs.Segments();
  private final Cache<String, EventIndex> indexes =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_INDEX_BYTES)
          .weigher((String name, EventIndex index) -> index.sizeBytes())
          .build();
  private final Lookups lookups = new Lookups(this);

  public DocumentStore(Journal journal, SharedState shared, Metrics metrics) {
    this.journal = journal;
    this.shared = shared;
    this.metrics = metrics;
  }

  /** For a process that is no member of the cluster, or for reading past every cache. */
  public static DocumentStore alone(Journal journal) {
    return new DocumentStore(journal, SharedState.NONE, new Metrics());
  }

  public Journal journal() {
    return journal;
  }

  public Lookups lookups() {
    return lookups;
  }

  public BlobStore blobs(String doc) {
    return new DocumentBlobs(doc, journal, shared, segments);
  }

  /** The document after its last event, from the cluster's copy as far as that goes. */
  public <S> Version<S> load(Kind<S> kind, String doc) {
    SharedHead head =
        shared.get(doc, SHARED_HEAD).map(json -> Json.read(json, SharedHead.class)).orElse(null);
    Checkpoint stored = journal.checkpoint(doc, Long.MAX_VALUE).orElse(null);
    // A copy that the cluster still has of an erased document must not bring it back.
    boolean useShared =
        head != null && Objects.equals(head.checkpoint(), stored) && journal.head(doc) > 0;
    Version<S> version = restore(kind, doc, stored);
    if (head != null && useShared) {
      version = replay(kind, doc, version, head.events());
    }
    metrics.loaded(useShared);
    return catchUp(kind, doc, version, Long.MAX_VALUE);
  }

  /** The document after one event, which must exist. */
  public <S> Version<S> loadAt(Kind<S> kind, String doc, long seq) {
    return catchUp(kind, doc, restore(kind, doc, journal.checkpoint(doc, seq).orElse(null)), seq);
  }

  public Access accessAt(long seq) {
    return loadAt(AccessKind.INSTANCE, Access.ID, seq).state();
  }

  public Catalogue catalogueAt(String doc, long seq) {
    return loadAt(CatalogueKind.INSTANCE, doc, seq).state();
  }

  /** Applies the journal's later events, up to a seq. */
  <S> Version<S> catchUp(Kind<S> kind, String doc, Version<S> from, long toSeq) {
    Version<S> version = from;
    while (version.seq() < toSeq) {
      int limit = (int) Math.min(EVENTS_PER_READ, toSeq - version.seq());
      List<StoredEvent> events = journal.events(doc, version.seq(), limit);
      if (events.isEmpty()) {
        break;
      }
      version = replay(kind, doc, version, events);
    }
    return version;
  }

  <S> void checkpoint(Kind<S> kind, String doc, Version<S> version) {
    BlobStore blobs = blobs(doc);
    String blob = blobs.put(compress(kind.save(version.state(), blobs)));
    // Only searches read the index, so the cluster gets no copy.
    long after = journal.checkpoint(doc, version.seq() - 1).map(Checkpoint::seq).orElse(0L);
    byte[] index = buildIndex(kind, doc, after, version.seq());
    String indexName = Digests.name(index);
    journal.putBlob(doc, indexName, index);
    journal.putCheckpoint(doc, new Checkpoint(version.seq(), blob, indexName));
    indexes.put(indexName, new EventIndex(index));
    eraseIfGone(doc);
  }

  private byte[] buildIndex(Kind<?> kind, String doc, long afterSeq, long toSeq) {
    EventIndex.Builder index = new EventIndex.Builder(kind, afterSeq);
    forEachEvent(doc, afterSeq, toSeq, index::add);
    return index.build();
  }

  EventIndex index(String doc, Checkpoint checkpoint) {
    return indexes.get(
        checkpoint.index(), name -> new EventIndex(DocumentBlobs.checked(journal, doc, name)));
  }

  /** Of events that no checkpoint covers yet. It is kept only in memory. */
  EventIndex index(Kind<?> kind, String doc, long afterSeq, long toSeq) {
    return indexes.get(
        doc + " " + afterSeq + " " + toSeq,
        name -> new EventIndex(buildIndex(kind, doc, afterSeq, toSeq)));
  }

  /** Reads the events after one seq and up to another, a page at a time. */
  public void forEachEvent(String doc, long afterSeq, long toSeq, Consumer<StoredEvent> action) {
    for (long seq = afterSeq; seq < toSeq; ) {
      List<StoredEvent> page =
          journal.events(doc, seq, (int) Math.min(EVENTS_PER_READ, toSeq - seq));
      if (page.isEmpty()) {
        return;
      }
      page.forEach(action);
      seq = page.get(page.size() - 1).seq();
    }
  }

  /** Stores a table for a fork, which borrows the segments that its original has stored. */
  String storeFork(String fork, String original, Table table) {
    ForkBlobs blobs = new ForkBlobs(blobs(fork), segment -> segments.nameIn(original, segment));
    String image = TableImage.store(table, blobs);
    if (!journal.borrowBlobs(fork, original, blobs.borrowed())) {
      throw Documents.notFound();
    }
    return image;
  }

  /** Gives the cluster the events since the last checkpoint, for whoever takes over. */
  void share(String doc, Version<?> version) {
    Checkpoint checkpoint = journal.checkpoint(doc, version.seq()).orElse(null);
    long fromSeq = checkpoint == null ? 0 : checkpoint.seq();
    List<StoredEvent> events = version.tail().after(fromSeq).events();
    if (version.seq() > 0 && events.size() == version.seq() - fromSeq) {
      shared.put(doc, SHARED_HEAD, Json.bytes(new SharedHead(checkpoint, events)));
      eraseIfGone(doc);
    }
  }

  /** Removes every trace of a document, from the journal and from the cluster. */
  void erase(String doc) {
    journal.erase(doc);
    shared.erase(doc);
  }

  /** What was being written in the background while a document was erased must not outlive it. */
  private void eraseIfGone(String doc) {
    if (journal.head(doc) == 0) {
      erase(doc);
    }
  }

  /** Erases what imports left behind when their node died before the grid's first event. */
  public void sweep(Instant startedBefore) {
    for (String doc : journal.docsWithBlobsBefore(startedBefore)) {
      if (!Documents.isFile(doc) && journal.head(doc) == 0) {
        journal.erase(doc);
      }
    }
  }

  /** The state that a checkpoint holds, or without one the state before the first event. */
  public <S> Version<S> restore(Kind<S> kind, String doc, @Nullable Checkpoint checkpoint) {
    if (checkpoint == null) {
      return new Version<>(kind.empty(), 0, Tail.EMPTY);
    }
    BlobStore blobs = blobs(doc);
    S state = kind.load(expand(blobs.get(checkpoint.blob())), blobs);
    return new Version<>(state, checkpoint.seq(), Tail.EMPTY);
  }

  <S> Version<S> replay(Kind<S> kind, String doc, Version<S> from, List<StoredEvent> events) {
    BlobStore blobs = blobs(doc);
    Version<S> version = from;
    for (StoredEvent event : events) {
      if (event.seq() != version.seq() + 1) {
        throw new JournalException(
            "The journal is damaged: event %d of document %s is missing."
                .formatted(version.seq() + 1, doc));
      }
      version = version.next(kind.evolve(version.state(), event.event(), event, blobs), event);
    }
    return version;
  }

  private static byte[] compress(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater quick = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(packed, quick, 1 << 16)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      quick.end();
    }
    return packed.toByteArray();
  }

  private static byte[] expand(byte[] packed) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
