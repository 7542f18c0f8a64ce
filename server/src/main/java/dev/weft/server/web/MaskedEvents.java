package dev.weft.server.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Event;
import java.util.List;
import java.util.Set;

/**
 * Takes hidden columns out of a grid's events. It lets through only the types that it knows to be
 * clean, so a new one is withheld until it is added here.
 */
record MaskedEvents(Set<String> hidden) {
  private static final Set<String> ABOUT_CELLS =
      Set.of("gridCreated", "cellsSet", "rowsInserted", "pasted");
  private static final Set<String> REVERSALS = Set.of("undone", "redone", "restored");
  private static final Set<String> WITHOUT_CELLS =
      Set.of(
          "rowsDeleted",
          "rowsRestored",
          "rowsMoved",
          "blockAdded",
          "blockDeleted",
          "changeSkipped",
          "trashedSet",
          "versionNamed");

  /** It changes the event, and returns what is to be shown. */
  ObjectNode clean(ObjectNode event) {
    String type = event.path("type").asText();
    if (hidden.isEmpty() || WITHOUT_CELLS.contains(type)) {
      return event;
    }
    if (ABOUT_CELLS.contains(type)) {
      removeNaming(event.path("cells"), "column");
      removeNaming(event.path("columns"), "id");
      event.path("rows").forEach(row -> ((ObjectNode) row.path("values")).remove(hidden));
      return event.without(List.of("data", "fork"));
    }
    if (REVERSALS.contains(type)) {
      event.path("changes").forEach(change -> clean((ObjectNode) change));
      return event.without("summary");
    }
    boolean aboutShownColumn =
        type.startsWith("column")
            && event.has("column")
            && !hidden.contains(event.path("column").asText());
    return aboutShownColumn
        ? event
        : event.retain("seq", "time", "user", "commandId", Event.USER_NAME).put("type", "withheld");
  }

  private void removeNaming(JsonNode list, String field) {
    if (list instanceof ArrayNode items) {
      items.removeIf(item -> hidden.contains(item.path(field).asText()));
    }
  }
}
