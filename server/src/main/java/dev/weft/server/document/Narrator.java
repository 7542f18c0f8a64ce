package dev.weft.server.document;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Event;
import dev.weft.protocol.HistoryAnswer.Story;
import dev.weft.protocol.Json;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a document's events into words for one timeline. */
public interface Narrator {
  /** Null for an event that the timeline's filters leave out. */
  @Nullable Story tell(Event event);

  /** What every event that is told has, among the labels of {@link Kind#label}. */
  default List<AnyOf> wanted() {
    return List.of();
  }

  /** The events that have one of these labels, or concern this row. */
  record AnyOf(Set<String> labels, @Nullable Long row) {}

  /** For a kind that has no words of its own: the event's type, spelled out, and its fields. */
  static Story plainly(Event event) {
    ObjectNode fields = Json.mapper().valueToTree(event);
    String type = fields.remove("type").asText();
    String words = type.replaceAll("(?=\\p{Upper})", " ").toLowerCase(Locale.ROOT);
    return new Story(fields.isEmpty() ? words : words + ": " + fields, List.of());
  }
}
