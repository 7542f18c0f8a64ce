package dev.weft.server.files.values;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Json;
import dev.weft.server.table.Text;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A list in one cell of text: items with commas between them, or a JSON array of strings. */
public final class ListText {
  private static final Pattern BETWEEN_ITEMS = Pattern.compile("[,\\n\\x1f]");

  private ListText() {}

  /** Null if there are no items. */
  public static @Nullable List<String> read(String text) {
    List<String> items = text.startsWith("[") ? readJson(text) : null;
    if (items == null) {
      items =
          BETWEEN_ITEMS.splitAsStream(text).map(String::strip).filter(ListText::isItem).toList();
    }
    return items.isEmpty() ? null : items;
  }

  /** The plainest text that reads back as the same list. */
  public static String write(List<?> items) {
    String plain = Values.toText(items);
    return items.equals(read(plain)) ? plain : Json.text(items);
  }

  /** Whether a list can hold this text. */
  public static boolean isItem(String text) {
    return !text.isEmpty() && text.indexOf(0x1f) < 0 && Text.isWellFormed(text);
  }

  private static @Nullable List<String> readJson(String text) {
    List<String> items = new ArrayList<>();
    try {
      for (JsonNode item : Json.mapper().readTree(text)) {
        if (!item.isTextual() || !isItem(item.textValue())) {
          return null;
        }
        items.add(item.textValue());
      }
    } catch (JsonProcessingException notJson) {
      return null;
    }
    return List.copyOf(items);
  }
}
