package dev.weft.server.replay.generate;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Request;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the requests of an app's sessions, to say which deed each step goes back to. It takes the
 * steps in the order of their {@link Timeline}.
 */
final class Origins {
  /** An origin that has had this many timers, and waits for another, is a clock or a poll. */
  private static final int ENDLESS_TIMERS = 5;

  /** By then a write has reached every list that it changes. */
  private static final long SPREAD_MILLIS = 3000;

  private record Id(String session, long request) {}

  /** A request, and how far its answers have come. */
  private static final class Call {
    final int origin;
    final ObjectNode request;
    long answeredMillis = Long.MAX_VALUE;

    /** If it follows a draft, the last event that it has been told of. */
    long draftSeq;

    /** If it follows a grid, the writes that it may yet be told of, and the last that it was. */
    final Deque<Call> awaited = new ArrayDeque<>();

    @Nullable Call lastHeard;

    Call(int origin, ObjectNode request) {
      this.origin = origin;
      this.request = request;
    }

    boolean is(Class<? extends Request> kind) {
      return request.path("type").asText().equals(Json.tagOf(kind));
    }

    boolean isAnswered() {
      return answeredMillis != Long.MAX_VALUE;
    }

    boolean isWrite() {
      return is(Request.Repeat.class) || !request.path("method").asText("GET").equals("GET");
    }
  }

  private final Map<Id, Call> calls = new HashMap<>();
  private final List<Call> gridFollowers = new ArrayList<>();
  private final Set<Call> writesUnderWay = new LinkedHashSet<>();

  /** By draft, and then by seq. */
  private final Map<JsonNode, NavigableMap<Long, Integer>> draftOrigins = new HashMap<>();

  /**
   * @param lastDeed the moment of the last one in the step's tab
   * @param seqs by request, the events that the session makes
   */
  int of(String session, Trace.TraceStep step, int lastDeed, int moment, Map<Long, Long> seqs) {
    ObjectNode input = requireNonNull(step.input());
    Call answered =
        input.has("response") ? calls.get(new Id(session, input.path("request").asLong())) : null;
    int origin = answered == null ? lastDeed : ofAnswer(answered, step.millis(), input, moment);
    for (Trace.TraceRequest made : step.requests()) {
      Call call = new Call(origin, made.request());
      calls.put(new Id(session, made.id()), call);
      note(call, made.live(), seqs.get(made.id()));
    }
    return origin;
  }

  private void note(Call call, boolean live, @Nullable Long seq) {
    if (call.is(FormRequest.ChangeDraft.class) && seq != null) {
      originsIn(call).merge(seq, call.origin, Math::min);
    } else if (call.isWrite()) {
      writesUnderWay.add(call);
      gridFollowers.forEach(follower -> follower.awaited.add(call));
    } else if (live && call.is(Request.Fetch.class)) {
      gridFollowers.add(call);
      call.awaited.addAll(writesUnderWay);
    }
  }

  private NavigableMap<Long, Integer> originsIn(Call ofDraft) {
    return draftOrigins.computeIfAbsent(ofDraft.request.path("draft"), first -> new TreeMap<>());
  }

  private int ofAnswer(Call call, long millis, ObjectNode input, int moment) {
    long toldSeq = call.draftSeq;
    call.draftSeq = Math.max(toldSeq, input.at("/response/body/draft/seq").asLong());
    if (!call.isAnswered()) {
      call.answeredMillis = millis;
      writesUnderWay.remove(call);
      return call.origin;
    }
    if (call.is(FormRequest.FollowDraft.class)) {
      return originsIn(call).subMap(toldSeq, false, call.draftSeq, true).values().stream()
          .min(Integer::compare)
          .orElse(moment);
    }
    return ofGridUpdate(call, millis).orElse(moment);
  }

  /** Such an answer does not name its event, so it is put down to the oldest write that fits. */
  private static Optional<Integer> ofGridUpdate(Call follower, long millis) {
    Deque<Call> awaited = follower.awaited;
    while (awaited.size() > 1 && millis - awaited.getFirst().answeredMillis > SPREAD_MILLIS) {
      awaited.removeFirst();
    }
    if (!awaited.isEmpty()) {
      follower.lastHeard = awaited.removeFirst();
    }
    return Optional.ofNullable(follower.lastHeard).map(write -> write.origin);
  }

  /** The origins of what goes on changing by itself. */
  Set<Integer> endless() {
    Map<Integer, List<Call>> timersByOrigin =
        calls.values().stream()
            .filter(call -> call.is(Request.Wait.class))
            .collect(Collectors.groupingBy(call -> call.origin));
    timersByOrigin
        .values()
        .removeIf(
            timers ->
                timers.size() <= ENDLESS_TIMERS || timers.stream().allMatch(Call::isAnswered));
    return timersByOrigin.keySet();
  }
}
