package dev.weft.server.replay;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Trace;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One place in which a replay is not as its recording. */
record Mismatch(String place, String recorded, String replayed) {
  static final String NOTHING = "nothing";
  private static final int MAX_CHARACTERS = 300;

  /** The first place in which two values differ. How a number is held makes no difference. */
  static Optional<Mismatch> between(String place, JsonNode then, JsonNode now) {
    if (then.isObject() && now.isObject()) {
      return Stream.concat(then.propertyStream(), now.propertyStream())
          .map(Map.Entry::getKey)
          .distinct()
          .flatMap(name -> between(place + "." + name, then.path(name), now.path(name)).stream())
          .findFirst();
    }
    if (then.isArray() && now.isArray()) {
      return IntStream.range(0, Math.max(then.size(), now.size()))
          .boxed()
          .flatMap(i -> between(place + "[" + i + "]", then.path(i), now.path(i)).stream())
          .findFirst();
    }
    boolean same =
        (then.isNumber() && now.isNumber())
            ? then.doubleValue() == now.doubleValue()
            : then.equals(now);
    return same ? Optional.empty() : Optional.of(new Mismatch(place, brief(then), brief(now)));
  }

  Trace.ReplayDifference at(int step, String cause, boolean masked) {
    return new Trace.ReplayDifference(step, cause, place, recorded, replayed, masked);
  }

  static String brief(JsonNode value) {
    String text = value.isMissingNode() ? NOTHING : value.toString();
    return text.length() > MAX_CHARACTERS ? text.substring(0, MAX_CHARACTERS) + "…" : text;
  }
}
