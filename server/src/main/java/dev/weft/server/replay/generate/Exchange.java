package dev.weft.server.replay.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import dev.weft.server.app.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A request of a recorded session, with its first answer. */
record Exchange(Trace.SessionInfo session, long millis, ObjectNode request, ObjectNode response) {
  boolean is(Class<? extends Request> kind) {
    return request.path("type").asText().equals(Json.tagOf(kind));
  }

  JsonNode body() {
    return response.path("body");
  }

  static List<Exchange> in(Trace.RecordedSession session) {
    Map<Long, ObjectNode> open = new HashMap<>();
    List<Exchange> exchanges = new ArrayList<>();
    for (Trace.TraceStep step : session.steps()) {
      ObjectNode input = step.input();
      if (input != null && input.get("response") instanceof ObjectNode response) {
        Optional.ofNullable(open.remove(input.path("request").asLong()))
            .ifPresent(
                request ->
                    exchanges.add(new Exchange(session.info(), step.millis(), request, response)));
      }
      step.requests().forEach(made -> open.put(made.id(), made.request()));
    }
    return exchanges;
  }
}
