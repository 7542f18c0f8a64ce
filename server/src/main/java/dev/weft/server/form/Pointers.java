package dev.weft.server.form;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The JSON Pointers by which fields name their place in a form's data. */
public final class Pointers {
  private static final Pattern SEGMENT = Pattern.compile("[^.\\[\\]]+");
  private static final int MAX_INDEX = 10_000;

  private Pointers() {}

  /** The pointer for a path such as {@code phones[0].number}. */
  public static String ofPath(String path) {
    return ofKeys(SEGMENT.matcher(path).results().map(MatchResult::group).toList());
  }

  /** The pointer for keys that may hold any character. */
  public static String ofKeys(List<String> keys) {
    return keys.stream()
        .map(key -> "/" + key.replace("~", "~0").replace("/", "~1"))
        .collect(Collectors.joining());
  }

  /** As an author would write it. */
  public static String pathOf(String pointer) {
    return pointer.substring(1).replace('/', '.').replace("~1", "/").replace("~0", "~");
  }

  /** Whether the first is the second, or a part of it. */
  public static boolean isWithin(String inner, String outer) {
    return inner.equals(outer) || inner.startsWith(outer + "/");
  }

  public static boolean overlap(String one, String other) {
    return isWithin(one, other) || isWithin(other, one);
  }

  /** Writes a copy of the value, and makes the objects on the way to it. */
  public static void put(ObjectNode data, String pointer, JsonNode value) {
    putInto(data, JsonPointer.compile(pointer), value.deepCopy());
  }

  private static JsonNode putInto(JsonNode holder, JsonPointer rest, JsonNode value) {
    if (rest.matches()) {
      return value;
    }
    int index = rest.getMatchingIndex();
    if (!holder.isObject() && index >= 0 && index < MAX_INDEX) {
      ArrayNode array = holder instanceof ArrayNode old ? old : Json.mapper().createArrayNode();
      while (array.size() <= index) {
        array.addNull();
      }
      array.set(index, putInto(array.get(index), rest.tail(), value));
      return array;
    }
    ObjectNode object = holder instanceof ObjectNode old ? old : Json.mapper().createObjectNode();
    String key = rest.getMatchingProperty();
    return object.set(key, putInto(object.path(key), rest.tail(), value));
  }

  /** Removes a member of an object. An array keeps its length. */
  public static void remove(ObjectNode data, String pointer) {
    JsonPointer whole = JsonPointer.compile(pointer);
    if (data.at(whole.head()) instanceof ObjectNode holder) {
      holder.remove(whole.last().getMatchingProperty());
    }
  }
}
