package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Session;
import java.util.HashMap;
import java.util.Map;

/** What a session has taken in through passwords and sensitive fields. */
final class Secrets {
  private final Session session;

  /** The latest value of each field. It outlives the field, as a variable's copy of it may. */
  private final Map<String, String> texts = new HashMap<>();

  private Secrets(Session session) {
    this.session = session;
  }

  static Secrets of(Instance instance) {
    Instance root = instance.session().root();
    if (root.own(Secrets.class).isEmpty()) {
      root.offer(new Secrets(instance.session()));
    }
    return root.own(Secrets.class).orElseThrow();
  }

  /** Must be called before any script can see the value. */
  void add(String field, JsonNode value) {
    if (!Rules.isEmpty(value)) {
      // A script can turn a secret into anything, so no later value is known to be free of it.
      session.memory().stopKeeping();
      texts.put(field, value.isTextual() ? value.textValue() : value.toString());
    }
  }

  boolean isEmpty() {
    return texts.isEmpty();
  }

  boolean occurIn(JsonNode value) {
    return value.isContainerNode()
        ? value.valueStream().anyMatch(this::occurIn)
        : texts.values().stream().anyMatch(value.asText()::contains);
  }
}
