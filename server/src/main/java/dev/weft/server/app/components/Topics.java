package dev.weft.server.app.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;
import dev.weft.server.script.Arguments;
import dev.weft.server.script.ScriptError;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries messages between the components of one page that know nothing of each other. */
final class Topics {
  private static final int MAX_DEPTH = 32;

  private final Instance root;
  private final Set<Instance> subscribers = new LinkedHashSet<>();
  private int depth;

  Topics(Instance root) {
    this.root = root;
    root.session().globals().defineFunction("publishTopic", this::publish);
  }

  static void subscribe(Instance self) {
    if (self.props().has("subscribeToTopic")) {
      Topics topics = self.nearest(Topics.class).orElseThrow();
      topics.subscribers.add(self);
      self.lifetime().onEnd(() -> topics.subscribers.remove(self));
    }
  }

  private @Nullable Object publish(Arguments arguments) {
    root.sandbox().requireHandler("publish a topic");
    if (depth >= MAX_DEPTH) {
      throw new ScriptError("Topics are published in a circle. Does a subscriber publish its own?");
    }
    depth++;
    try {
      for (Instance subscriber : List.copyOf(subscribers)) {
        if (topicsOf(subscriber).anyMatch(arguments.text(0)::equals)) {
          subscriber.fire("topicReceived", arguments.get(0), arguments.get(1));
        }
      }
    } finally {
      depth--;
    }
    return null;
  }

  private static Stream<String> topicsOf(Instance subscriber) {
    JsonNode given = subscriber.props().json("subscribeToTopic");
    return (given.isArray() ? given.valueStream() : Stream.of(given)).map(JsonNode::asText);
  }
}
