package dev.weft.server.replay.generate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Trace;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.replay.Rerun;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What depended on the clock, on random numbers or on a secret, and so will be different when a
 * test runs. It is found by running each session twice, the second time on another day with other
 * dice.
 */
final class Chance {
  /** Back, so that no time that the session was told of seems long ago. Every field differs. */
  private static final long SHIFT_MILLIS =
      -Duration.ofDays(403).plusHours(7).plusMinutes(13).plusMillis(17_321).toMillis();

  private final Set<String> texts = new HashSet<>();
  private final Set<String> fields = new TreeSet<>();

  void learn(Trace.RecordedSession session, AppSource source) {
    try (Rerun same = new Rerun(source, 0);
        Rerun other = new Rerun(source, SHIFT_MILLIS)) {
      for (Trace.TraceStep recorded : session.steps()) {
        compare(same.take(recorded), other.take(recorded));
      }
    }
  }

  private void compare(Trace.TraceStep one, Trace.TraceStep other) {
    if (one.patch() != null && other.patch() != null) {
      Map<String, JsonNode> props = new HashMap<>();
      other.patch().nodes().forEach(node -> props.put(node.id(), node.props()));
      one.patch()
          .nodes()
          .forEach(
              node -> noteDifferences(node.props(), props.getOrDefault(node.id(), node.props())));
      noteDifferences(
          Json.mapper().valueToTree(one.patch().effects()),
          Json.mapper().valueToTree(other.patch().effects()));
    }
    for (int i = 0; i < Math.min(one.requests().size(), other.requests().size()); i++) {
      JsonNode body = one.requests().get(i).request().path("body");
      JsonNode otherBody = other.requests().get(i).request().path("body");
      noteDifferences(body, otherBody);
      noteFields(body, otherBody);
    }
  }

  private void noteFields(JsonNode record, JsonNode other) {
    for (int i = 0; record.isArray() && i < record.size(); i++) {
      noteFields(record.path(i), other.path(i));
    }
    record.forEachEntry(
        (name, value) -> {
          if (!value.equals(other.path(name)) || value.toString().contains(Trace.MASK)) {
            fields.add(name);
          }
        });
  }

  private void noteDifferences(JsonNode one, JsonNode other) {
    if (one.isObject()) {
      one.forEachEntry((name, value) -> noteDifferences(value, other.path(name)));
    } else if (one.isArray()) {
      for (int i = 0; i < one.size(); i++) {
        noteDifferences(one.path(i), other.path(i));
      }
    } else if (!one.equals(other) && !one.asText().isBlank()) {
      texts.add(one.asText().strip().replaceAll("\\s+", " "));
    }
  }

  /** The fields of records that were sent, which are the names of columns. */
  Set<String> fields() {
    return fields;
  }

  boolean isRepeatable(PageReport.Sight sight) {
    String shown = sight.value() + " " + (sight.target() == null ? "" : sight.target().name());
    return !shown.contains(Trace.MASK)
        && !shown.contains("/api/files/")
        && texts.stream().noneMatch(text -> occursIn(shown, text));
  }

  /** A die's 4 is not in 42. */
  private static boolean occursIn(String shown, String text) {
    return shown.contains(text)
        && Pattern.compile(
                "(?<![\\p{L}\\p{N}])"
                    + Pattern.quote(text)
                    + "(?![\\p{L}\\p{N}])|\\p{L}"
                    + Pattern.quote(text))
            .matcher(shown)
            .find();
  }
}
