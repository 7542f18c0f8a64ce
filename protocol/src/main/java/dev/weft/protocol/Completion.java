package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** What may be typed at a caret. A suggestion replaces the UTF-16 units {@code [from, to)}. */
public record Completion(int from, int to, List<Suggestion> suggestions) {
  /** {@code label} is what the list shows, {@code insert} what is typed. */
  public record Suggestion(String label, String insert, SuggestionKind kind, String detail) {}

  public enum SuggestionKind {
    KEYWORD,
    OPERATOR,
    COLUMN,
    GRID,
    PRESET,
    FORMATTER,
    OPTION,
    COLOR,
    VALUE;

    @JsonValue
    public String wireName() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
