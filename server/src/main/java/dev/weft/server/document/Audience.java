package dev.weft.server.document;

import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The feeds that follow one subject. Each message is encoded once for all of them. */
final class Audience {
  private final Set<Feed> feeds = new LinkedHashSet<>();

  /** The feeds that wait for a snapshot, and the seq that it must have reached. */
  private final Map<Feed, Long> joining = new LinkedHashMap<>();

  void join(Feed feed, long atLeastSeq) {
    feeds.add(feed);
    joining.put(feed, atLeastSeq);
  }

  void publish(long seq, Object message) {
    byte[] json = Json.bytes(message);
    feeds.forEach(feed -> feed.send(seq, false, json));
  }

  /** Sends a snapshot to the feeds that wait for one. It is made only if there are any. */
  void welcome(long seq, Supplier<?> snapshot) {
    byte[] json = null;
    for (var waiting = joining.entrySet().iterator(); waiting.hasNext(); ) {
      Map.Entry<Feed, Long> joiner = waiting.next();
      if (joiner.getValue() <= seq) {
        json = json == null ? Json.bytes(snapshot.get()) : json;
        joiner.getKey().send(seq, true, json);
        waiting.remove();
      }
    }
  }

  void end(Problem problem) {
    feeds.forEach(feed -> feed.end(problem));
  }

  /** Forgets the feeds that have closed, and says whether that was all of them. */
  boolean isGone() {
    feeds.removeIf(Feed::isClosed);
    joining.keySet().removeIf(Feed::isClosed);
    return feeds.isEmpty();
  }
}
