package dev.weft.server.document;

import dev.weft.protocol.Presence;
import dev.weft.protocol.Problem;
import io.vertx.core.Future;
import java.util.List;

/** Serves the reads and subscriptions of one open document, on its owner's loop. */
public interface Readers<S> {
  /**
   * Fetches what showing a version takes from other documents. Unlike the rest, it runs on the
   * thread of the commit that found the version, and may block.
   *
   * @param forReads whether somebody waits who must see every change acknowledged so far
   */
  default void prepare(Version<S> version, boolean forReads) {}

  /** Whether what is shown depends on other documents, which must then be looked at often. */
  default boolean readsOtherDocuments() {
    return false;
  }

  /** Moves on to the version last prepared, which is on disk. It may be the same one again. */
  void advance(Version<S> version);

  /** The answer as JSON, from the current version or a later one. */
  Future<byte[]> answer(Question question);

  /** Adds the feed to the subject's audience if it is new there, and sends it a snapshot. */
  void watch(Subject subject, Feed feed);

  /** Takes a node's report of who has the document open there. */
  default void report(String node, List<Presence> tabs) {}

  /** Ends every subscription. */
  void end(Problem problem);

  /** Called a few times a second. */
  void tick();

  /** Whether anybody is subscribed or waiting for an answer. */
  boolean isBusy();
}
