package dev.weft.server.replay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import dev.weft.server.grid.Audit;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.MemoryGrid;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.MemoryBlobs;
import dev.weft.server.trace.SentCommand;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides the commands of a session on a grid again, each in the state that it met. What everybody
 * else did is applied as it was recorded.
 */
final class GridRerun {
  private final User user;
  private final MemoryGrid grid;
  private final Map<Long, Attempt> acceptedBySeq = new HashMap<>();

  /** The rejected ones that have yet to be rejected again. */
  private final List<Attempt> rejected = new ArrayList<>();

  /** By step. */
  private final NavigableMap<Integer, Trace.ReplayDifference> differences = new TreeMap<>();

  private GridRerun(User user, Trace.GridExcerpt excerpt) {
    this.user = user;
    BlobStore blobs = new MemoryBlobs();
    try {
      excerpt.blobs().values().forEach(blob -> blobs.put(Base64.getDecoder().decode(blob)));
    } catch (IllegalArgumentException notBase64) {
      throw Refusal.invalid("The grid that goes with the sessions is damaged.");
    }
    grid = new MemoryGrid(blobs, Grid.load(blobs.get(excerpt.state()), blobs), excerpt.seq());
  }

  /** The first step that differs. */
  static Optional<Trace.ReplayDifference> of(
      Trace.RecordedSession session, Trace.@Nullable GridExcerpt excerpt) {
    List<Attempt> attempts = Attempt.in(session);
    if (attempts.isEmpty()) {
      return Optional.empty();
    }
    if (excerpt == null) {
      throw new Refusal(
          Code.NOT_FOUND, "The grid of session %s is missing.".formatted(session.info().id()));
    }
    return new GridRerun(session.info().user(), excerpt).run(attempts, excerpt.events());
  }

  private Optional<Trace.ReplayDifference> run(List<Attempt> attempts, List<ObjectNode> events) {
    for (Attempt attempt : attempts) {
      if (attempt.isAccepted()) {
        acceptedBySeq.putIfAbsent(attempt.seq(), attempt);
      } else {
        rejected.add(attempt);
      }
    }
    long sinceMillis = Long.MIN_VALUE;
    for (ObjectNode json : events) {
      StoredEvent next = StoredEvent.fromJson(json);
      if (next.seq() != grid.seq() + 1 || !(next.event() instanceof GridEvent event)) {
        throw missing(grid.seq() + 1);
      }
      retryRejected(sinceMillis, next.timeMillis());
      Attempt cause = acceptedBySeq.remove(next.seq());
      if (cause != null) {
        compare(cause, event).ifPresent(mismatch -> note(cause, mismatch));
      }
      grid.apply(new Person(next.user(), next.user()), event);
      sinceMillis = next.timeMillis();
    }
    if (!acceptedBySeq.isEmpty()) {
      throw missing(Collections.min(acceptedBySeq.keySet()));
    }
    retryRejected(sinceMillis, Long.MAX_VALUE);
    return differences.values().stream().findFirst();
  }

  private static Refusal missing(long seq) {
    return Refusal.invalid("The grid that goes with the sessions lacks event %d.".formatted(seq));
  }

  private Optional<Mismatch> compare(Attempt attempt, GridEvent recorded) {
    GridEvent now;
    try {
      now = decide(attempt);
    } catch (Refusal refusal) {
      return Optional.of(
          new Mismatch("the answer", "accepted", "rejected: " + refusal.getMessage()));
    }
    // Large changes name blobs, and the same cells can be stored in more than one way.
    Person by = Person.of(user);
    return Mismatch.between(
            "event", Json.mapper().valueToTree(recorded), Json.mapper().valueToTree(now))
        .filter(
            mismatch ->
                now.getClass() != recorded.getClass()
                    || Audit.difference(
                            grid.after(by, now), grid.after(by, recorded), attempt.seq())
                        .isPresent());
  }

  /** The grid was in its present state between these times. */
  private void retryRejected(long sinceMillis, long untilMillis) {
    for (Attempt attempt : List.copyOf(rejected)) {
      if (attempt.earliestMillis() > untilMillis || attempt.latestMillis() < sinceMillis) {
        continue;
      }
      String then = "rejected: " + attempt.answer().text();
      try {
        var unused = decide(attempt);
        note(attempt, new Mismatch("the answer", then, "accepted"));
      } catch (Refusal refusal) {
        if (refusal.problem().code() == attempt.code()) {
          rejected.remove(attempt);
          differences.remove(attempt.step());
        } else {
          note(attempt, new Mismatch("the answer", then, "rejected: " + refusal.getMessage()));
        }
      }
    }
  }

  private GridEvent decide(Attempt attempt) {
    SentCommand sent = attempt.sent();
    return grid.decide(new User(user.id(), user.name(), sent.level()), sent.command(), sent.mask());
  }

  private void note(Attempt attempt, Mismatch mismatch) {
    String cause = Json.tagOf(attempt.sent().command().getClass());
    differences.put(attempt.step(), mismatch.at(attempt.step(), cause, false));
  }
}
