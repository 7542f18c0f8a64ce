package dev.weft.server.app.tracing;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.server.app.Lifetime;
import dev.weft.server.app.Session;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import dev.weft.server.trace.Entries;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Follows a session's variables, and says how they differ after each step. */
final class Variables {
  private static final int MAX_ITEMS = 200;
  private static final int MAX_CHARACTERS = 20_000;
  private static final int MAX_DIFFERENCES = 20;

  private record Watched(String name, Cell<Value> cell) {}

  private final Consumer<JsonNode> onValue;
  private final Map<String, JsonNode> known = new HashMap<>();
  private final Map<String, Watched> changed = new LinkedHashMap<>();
  private final Set<String> gone = new LinkedHashSet<>();

  /** {@code onValue} gets each new value, before it is recorded. */
  Variables(Consumer<JsonNode> onValue) {
    this.onValue = onValue;
  }

  boolean anyMatch(Predicate<JsonNode> test) {
    return known.values().stream().anyMatch(test);
  }

  void watch(String key, String name, Cell<Value> cell, Lifetime lifetime) {
    Watched watched = new Watched(name, cell);
    gone.remove(key);
    changed.put(key, watched);
    cell.onChange(() -> changed.put(key, watched));
    lifetime.onEnd(
        () -> {
          cell.onChange(() -> {});
          changed.remove(key);
          if (known.containsKey(key)) {
            gone.add(key);
          }
        });
  }

  /** The entry has each variable's whole new value, and the places in which that differs. */
  void noteChanges(Session session, Entries entries, @Nullable Integer cause) {
    ObjectNode details = Entries.details();
    ArrayNode values = details.putArray("variables");
    ArrayNode differences = details.putArray("diff");
    Map<String, Watched> all = new LinkedHashMap<>(changed);
    changed.clear();
    all.forEach(
        (key, watched) -> {
          JsonNode after = jsonOf(watched.cell().last(), session.sandbox());
          JsonNode before = requireNonNullElse(known.put(key, after), MissingNode.getInstance());
          if (!after.equals(before)) {
            onValue.accept(after);
            values
                .addObject()
                .put("key", key)
                .put("name", watched.name())
                .setAll(present("value", after));
            compare(watched.name(), before, after, differences);
          }
        });
    gone.forEach(key -> values.addObject().put("key", key));
    gone.forEach(known::remove);
    gone.clear();
    if (!values.isEmpty()) {
      String names =
          differences
              .valueStream()
              .map(each -> each.path("path").asText())
              .collect(Collectors.joining(", "));
      entries.add(cause, "state:changes", names, details);
    }
  }

  private static Map<String, JsonNode> present(String name, JsonNode value) {
    return value.isMissingNode() ? Map.of() : Map.of(name, value);
  }

  private static JsonNode jsonOf(@Nullable Value value, Sandbox sandbox) {
    if (value != null && value.hasArrayElements() && value.getArraySize() > MAX_ITEMS) {
      return new TextNode("(%d items)".formatted(value.getArraySize()));
    }
    JsonNode json = wholeJsonOf(value, sandbox);
    return json.toString().length() > MAX_CHARACTERS ? new TextNode("(too large to record)") : json;
  }

  static JsonNode wholeJsonOf(@Nullable Value value, Sandbox sandbox) {
    // Reading a component would run its bindings.
    if (value == null || value.canExecute() || sandbox.membersOf(value).isPresent()) {
      return MissingNode.getInstance();
    }
    try {
      return sandbox.json(value);
    } catch (ScriptError cycle) {
      return new TextNode("(cannot be written as JSON)");
    }
  }

  private static void compare(String path, JsonNode before, JsonNode after, ArrayNode found) {
    if (before.equals(after) || found.size() >= MAX_DIFFERENCES) {
      return;
    }
    if (before.isArray() && after.isArray()) {
      for (int i = 0; i < Math.max(before.size(), after.size()); i++) {
        compare(path + "[" + i + "]", before.path(i), after.path(i), found);
      }
    } else if (before.isObject() && after.isObject()) {
      Stream.concat(before.propertyStream(), after.propertyStream())
          .map(Map.Entry::getKey)
          .distinct()
          .forEach(name -> compare(path + "." + name, before.path(name), after.path(name), found));
    } else {
      ObjectNode difference = found.addObject().put("path", path);
      difference.setAll(present("before", before));
      difference.setAll(present("after", after));
    }
  }
}
