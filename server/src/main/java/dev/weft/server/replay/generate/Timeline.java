package dev.weft.server.replay.generate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Trace;
import dev.weft.server.trace.Entries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The steps of several tabs in one order. A place in that order is a moment.
 *
 * <p>A test does one thing at a time and waits, while people do not. So each sight gets an origin:
 * the moment of the action that set off what led to it. A sight that an action already under way
 * was about to replace is one that a test may never have. Where two users' writes overlap, the
 * earlier is taken for the origin, which errs towards asserting less.
 */
final class Timeline {
  /** An origin that has had this many timers, and waits for another, is a clock or a poll. */
  private static final int ENDLESS_TIMERS = 5;

  /** A gesture, or with none the opening of the tab. */
  record Deed(Tab tab, PageReport.@Nullable Gesture gesture, int start, int end, long millis) {}

  /** Its moment is that of the step which caused it, and not that at which the report came. */
  record Seen(Tab tab, PageReport.Sight sight, int moment, int origin, long millis) {}

  private record Placed(Tab tab, String session, Trace.TraceStep step) {}

  private record Call(String session, long id) {}

  private record Cause(int moment, int origin) {}

  final List<Deed> deeds = new ArrayList<>();
  final List<Seen> sights = new ArrayList<>();

  private final Map<Call, Integer> unanswered = new HashMap<>();
  private final Set<Call> writes = new HashSet<>();
  private final Set<Call> timers = new HashSet<>();
  private final Map<Integer, Integer> timersByOrigin = new HashMap<>();
  private final Map<String, Cause> latestByTab = new HashMap<>();
  private final Map<String, Integer> lastCommandByTab = new HashMap<>();
  private @Nullable Integer lastWriteOrigin;

  Timeline(List<Tab> tabs, long endMillis) {
    List<Placed> all = new ArrayList<>();
    for (Tab tab : tabs) {
      tab.sessions()
          .forEach(
              session ->
                  session
                      .steps()
                      .forEach(step -> all.add(new Placed(tab, session.info().id(), step))));
    }
    all.removeIf(placed -> placed.step().millis() > endMillis);
    all.sort(Comparator.comparingLong(placed -> placed.step().millis()));
    for (int moment = 0; moment < all.size(); moment++) {
      take(all.get(moment), moment);
    }
    Set<Integer> endless =
        timers.stream()
            .map(unanswered::get)
            .filter(origin -> timersByOrigin.getOrDefault(origin, 0) >= ENDLESS_TIMERS)
            .collect(Collectors.toSet());
    sights.removeIf(seen -> endless.contains(seen.origin()));
  }

  private void take(Placed placed, int moment) {
    Trace.TraceStep step = placed.step();
    String tab = placed.tab().variable();
    if (latestByTab.putIfAbsent(tab, new Cause(moment, moment)) == null) {
      deeds.add(new Deed(placed.tab(), null, moment, moment, step.millis()));
    }
    if (step.report() instanceof PageReport.Gesture gesture) {
      deeds.add(new Deed(placed.tab(), gesture, moment, moment, step.millis()));
      latestByTab.put(tab, new Cause(moment, moment));
    } else if (step.report() instanceof PageReport.Sightings seen) {
      for (PageReport.Sight sight : seen.sights()) {
        Cause cause = causeOf(sight, tab);
        sights.add(new Seen(placed.tab(), sight, cause.moment(), cause.origin(), step.millis()));
      }
    } else if (step.input() != null) {
      int origin = originOf(placed.session(), step.input(), moment);
      step.requests().forEach(request -> noteRequest(placed.session(), request, origin));
      if (step.patch() != null
          && !(step.patch().nodes().isEmpty() && step.patch().effects().isEmpty())) {
        latestByTab.put(tab, new Cause(moment, origin));
      }
    } else if (step.entries().stream().anyMatch(entry -> entry.kind().equals(Entries.API_START))) {
      lastCommandByTab.put(tab, moment);
    }
  }

  /** A grid's page has no patches. Its cells change through the commands of other tabs. */
  private Cause causeOf(PageReport.Sight sight, String tab) {
    Cause own = requireNonNull(latestByTab.get(tab));
    if (sight.kind() != PageReport.SightKind.CELL) {
      return own;
    }
    int command = lastCommandByTab.values().stream().max(Integer::compare).orElse(0);
    return new Cause(Math.max(own.moment(), command), command);
  }

  private int originOf(String session, ObjectNode input, int moment) {
    if (!input.has("response")) {
      return moment;
    }
    Call call = new Call(session, input.path("request").asLong());
    writes.remove(call);
    Integer asked = unanswered.remove(call);
    if (asked == null) {
      // A further answer to a live request, which some write has caused.
      return writes.stream()
          .map(unanswered::get)
          .min(Integer::compare)
          .orElse(requireNonNullElse(lastWriteOrigin, moment));
    }
    if (timers.remove(call)) {
      timersByOrigin.merge(asked, 1, Integer::sum);
    }
    return asked;
  }

  private void noteRequest(String session, Trace.TraceRequest made, int origin) {
    Call call = new Call(session, made.id());
    ObjectNode request = made.request();
    unanswered.put(call, origin);
    if (request.has("command")
        || request.has("fetch")
        || !request.path("method").asText("GET").equals("GET")) {
      writes.add(call);
      lastWriteOrigin = origin;
    } else if (request.has("millis")) {
      timers.add(call);
    }
  }
}
