package dev.weft.server.replay.generate;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Trace;
import dev.weft.server.trace.Entries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of several tabs in one order. A place in that order is a moment.
 *
 * <p>A test does one thing at a time and waits, while people do not. So each sight gets an origin:
 * the moment of the deed that set off what led to it. A sight that a deed already done was about to
 * replace is one that a test may never have. Where several deeds may be the origin, the earliest is
 * taken, which errs towards asserting less.
 */
final class Timeline {
  /** A gesture, or with none the opening of the tab. */
  record Deed(Tab tab, PageReport.@Nullable Gesture gesture, int start, int end, long millis) {}

  /** Its moment is that of the step which caused it, and not that at which the report came. */
  record Seen(Tab tab, PageReport.Sight sight, int moment, int origin, long millis) {}

  private record Placed(Tab tab, String session, Trace.TraceStep step) {}

  /** A patch that changed a page, or an event of a grid. */
  private record Change(int moment, int origin) {
    Change with(Change other) {
      return new Change(Math.max(moment, other.moment), Math.min(origin, other.origin));
    }
  }

  final List<Deed> deeds = new ArrayList<>();
  final List<Seen> sights = new ArrayList<>();

  private final Origins origins = new Origins();
  private final Map<String, Integer> lastDeedByTab = new HashMap<>();

  /** By session, and then by serial. */
  private final Map<String, NavigableMap<Long, Change>> patches = new HashMap<>();

  /** By seq. */
  private final NavigableMap<Long, Change> events = new TreeMap<>();

  Timeline(List<Tab> tabs, long endMillis) {
    List<Placed> all = new ArrayList<>();
    Map<String, Map<Long, Long>> seqs = new HashMap<>();
    for (Tab tab : tabs) {
      for (Trace.RecordedSession session : tab.sessions()) {
        session.steps().forEach(step -> all.add(new Placed(tab, session.info().id(), step)));
        seqs.put(session.info().id(), eventsMadeBy(session));
      }
    }
    all.removeIf(placed -> placed.step().millis() > endMillis);
    all.sort(Comparator.comparingLong(placed -> placed.step().millis()));
    for (int moment = 0; moment < all.size(); moment++) {
      Placed placed = all.get(moment);
      take(placed, moment, requireNonNull(seqs.get(placed.session())));
    }
    Set<Integer> endless = origins.endless();
    sights.removeIf(seen -> endless.contains(seen.origin()));
  }

  /**
   * By request, the seq of its event in a grid or a draft. Others may see that event before its
   * sender has the answer, so these are looked up beforehand.
   */
  private static Map<Long, Long> eventsMadeBy(Trace.RecordedSession session) {
    Map<Long, Long> seqs = new HashMap<>();
    for (Trace.TraceStep step : session.steps()) {
      for (Trace.TraceEntry entry : step.entries()) {
        if (entry.event() != null
            && entry.cause() != null
            && entry.kind().equals(Entries.API_COMPLETE)) {
          long request =
              step.input() == null ? entry.cause() : step.input().path("request").asLong();
          seqs.put(request, entry.event().seq());
        }
      }
    }
    return seqs;
  }

  private void take(Placed placed, int moment, Map<Long, Long> seqs) {
    Trace.TraceStep step = placed.step();
    String tab = placed.tab().variable();
    if (lastDeedByTab.putIfAbsent(tab, moment) == null) {
      deeds.add(new Deed(placed.tab(), null, moment, moment, step.millis()));
    }
    int lastDeed = requireNonNull(lastDeedByTab.get(tab));
    if (step.report() instanceof PageReport.Gesture gesture) {
      deeds.add(new Deed(placed.tab(), gesture, moment, moment, step.millis()));
      lastDeedByTab.put(tab, moment);
    } else if (step.report() instanceof PageReport.Sightings seen) {
      Change cause = causeOf(placed, seen.covers(), lastDeed);
      for (PageReport.Sight sight : seen.sights()) {
        sights.add(new Seen(placed.tab(), sight, cause.moment(), cause.origin(), step.millis()));
      }
    } else if (step.input() != null) {
      int origin = origins.of(placed.session(), step, lastDeed, moment, seqs);
      AppUpdate.AppPatch patch = step.patch();
      if (patch != null && !(patch.nodes().isEmpty() && patch.effects().isEmpty())) {
        patchesOf(placed).put(patch.serial(), new Change(moment, origin));
      }
    } else {
      step.requests().stream()
          .flatMap(command -> Stream.ofNullable(seqs.get(command.id())))
          .forEach(seq -> events.put(seq, new Change(moment, lastDeed)));
    }
  }

  private NavigableMap<Long, Change> patchesOf(Placed placed) {
    return patches.computeIfAbsent(placed.session(), first -> new TreeMap<>());
  }

  /** It is never before the tab's own last deed, which may have had a part in it. */
  private Change causeOf(Placed placed, PageReport.@Nullable Arrivals covered, int lastDeed) {
    Change own = new Change(lastDeed, lastDeed);
    if (covered == null) {
      return own;
    }
    boolean isOnGrid = placed.tab().sessions().get(0).info().grid() != null;
    NavigableMap<Long, Change> arrived =
        (isOnGrid ? events : patchesOf(placed)).headMap(covered.upTo(), true);
    long after = Math.min(covered.after(), covered.upTo());
    Optional<Change> fresh = arrived.tailMap(after, false).values().stream().reduce(Change::with);
    if (fresh.isPresent()) {
      return new Change(Math.max(lastDeed, fresh.get().moment()), fresh.get().origin());
    }
    // A toast or an animation follows its patch a little later.
    boolean followsPatch =
        !isOnGrid && !arrived.isEmpty() && arrived.lastEntry().getValue().moment() > lastDeed;
    return followsPatch ? arrived.lastEntry().getValue() : own;
  }
}
