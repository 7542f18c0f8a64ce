package dev.weft.server.journal;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * The durable record of all documents. Calls block, may come from any thread, and throw {@link
 * JournalException} when the database fails.
 */
public interface Journal extends AutoCloseable {
  /**
   * Events that continue a document's log.
   *
   * @param summary replaces the document's summary in the same commit, unless it is null
   */
  record Append(String doc, List<StoredEvent> events, @Nullable String summary) {}

  /** What can be said of a document without opening it. */
  record Summary(long seq, String json) {}

  /**
   * Writes all the events to disk, or none. The caller has read the event before the first.
   *
   * @return false if a seq or a command key is already in the document's log
   */
  boolean append(Append append);

  /** The seq of the document's last event, or 0. */
  long head(String doc);

  /** The events after a seq, in order. It stops short of the limit when they are very large. */
  List<StoredEvent> events(String doc, long afterSeq, int limit);

  /** The events that these commands have already caused. */
  List<StoredEvent> eventsOf(String doc, Collection<CommandKey> commands);

  /** The seq of the first event that no longer matches its checksum. It reads the whole log. */
  OptionalLong firstAltered(String doc);

  /** The ids of all documents that have an event or a checkpoint. */
  SortedSet<String> documents();

  Optional<Summary> summary(String doc);

  /** The summaries of all documents that have one, by id. */
  Map<String, Summary> summaries();

  /** Its blob must be stored first. */
  void putCheckpoint(String doc, Checkpoint checkpoint);

  /** The latest checkpoint that is not after the seq. */
  Optional<Checkpoint> checkpoint(String doc, long atMostSeq);

  /** All of a document's checkpoints, the oldest first. */
  List<Checkpoint> checkpoints(String doc);

  /**
   * Stores bytes in pieces, so that other commits get their turn. A name always stands for the same
   * bytes. They are on disk by the time that a later event or checkpoint is.
   */
  void putBlob(String doc, String name, byte[] bytes);

  Optional<byte[]> blob(String doc, String name);

  /** The names of a document's own blobs. */
  Set<String> blobNames(String doc);

  /**
   * Gives a document some of another's blobs, without copying them. They outlive the other.
   *
   * @return false if the other has been erased, so that they may be gone
   */
  boolean borrowBlobs(String doc, String from, Collection<String> names);

  /** The documents that have blobs, all of them written before this time. */
  Set<String> docsWithBlobsBefore(Instant time);

  /** Removes every trace of a document, except for the blobs that others have borrowed. */
  void erase(String doc);

  /** A random value that is made on first use and then the same for every node. */
  String secret(String name);

  @Override
  void close();
}
