package dev.weft.server.replay.generate;

import dev.weft.protocol.PageReport;
import dev.weft.protocol.PageReport.SightKind;
import dev.weft.server.replay.generate.Timeline.Seen;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses, between two deeds, the sights that a test can count on. */
final class Expectations {
  private static final int MAX_PER_TAB = 8;

  /** A toast that went sooner, by itself, was only a sign of progress. */
  private static final long TOAST_MILLIS = 1000;

  /** All that was seen of one thing, and how much of that has been dealt with. */
  private static final class Strand {
    final Deque<Seen> coming = new ArrayDeque<>();
    @Nullable Seen asserted;
  }

  private final Map<String, Strand> strands = new LinkedHashMap<>();
  private final Predicate<PageReport.Sight> isRepeatable;

  Expectations(List<Seen> sights, Predicate<PageReport.Sight> isRepeatable) {
    this.isRepeatable = isRepeatable;
    for (Seen seen : sights) {
      strands
          .computeIfAbsent(seen.tab().variable() + " " + seen.sight().id(), first -> new Strand())
          .coming
          .add(seen);
    }
  }

  /** What has come about before a moment, and since the last call. A dialog's going counts. */
  List<Seen> before(int moment) {
    List<Seen> due = new ArrayList<>();
    strands.values().forEach(strand -> advance(strand, moment).ifPresent(due::add));
    strands.values().removeIf(strand -> strand.coming.isEmpty());
    due.sort(Comparator.comparing((Seen seen) -> seen.sight().kind()).thenComparing(Seen::moment));
    Map<String, Integer> counts = new HashMap<>();
    return due.stream()
        .filter(seen -> counts.merge(seen.tab().variable(), 1, Integer::sum) <= MAX_PER_TAB)
        .toList();
  }

  private static boolean isProgress(Seen toast, @Nullable Seen next, int moment) {
    return next != null && next.origin() < moment && next.millis() - toast.millis() < TOAST_MILLIS;
  }

  private Optional<Seen> advance(Strand strand, int moment) {
    Seen latest = null;
    while (!strand.coming.isEmpty() && strand.coming.getFirst().moment() < moment) {
      latest = strand.coming.removeFirst();
      Seen next = strand.coming.peekFirst();
      if (latest.sight().kind() == SightKind.TOAST && !isProgress(latest, next, moment)) {
        return Optional.of(latest).filter(toast -> isRepeatable.test(toast.sight()));
      }
    }
    Seen next = strand.coming.peekFirst();
    if (latest == null || (next != null && next.origin() < moment)) {
      return Optional.empty();
    }
    Seen earlier = strand.asserted;
    strand.asserted = latest;
    if (latest.sight().kind() != SightKind.GONE) {
      return Optional.of(latest).filter(seen -> isRepeatable.test(seen.sight()));
    }
    if (earlier == null
        || earlier.sight().kind() != SightKind.DIALOG
        || !latest.sight().value().equals("closed")) {
      return Optional.empty();
    }
    PageReport.Sight closed =
        new PageReport.Sight(latest.sight().id(), SightKind.GONE, earlier.sight().target(), "");
    return Optional.of(
        new Seen(latest.tab(), closed, latest.moment(), latest.origin(), latest.millis()));
  }
}
