package dev.weft.grammar.rules;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the grammar allows at a place in unfinished text.
 *
 * @param from the start of the word or string being typed, which a suggestion replaces
 * @param typed that word up to the caret, without its quote
 * @param keywords keywords and signs that fit, as they are typed
 * @param wanted the kinds of names and values that fit, which only the grid can list
 * @param scope the header above, if it has no mistake
 * @param call the style or format whose brackets the caret is in
 * @param subject the left side of the comparison whose right side the caret is in
 */
public record Caret(
    int from,
    int to,
    String typed,
    boolean inQuotes,
    List<String> keywords,
    Set<Wanted> wanted,
    @Nullable Scope scope,
    @Nullable OpenCall call,
    @Nullable Operand subject) {

  public enum Wanted {
    COLUMN_NAME,
    /** A whole {@code col.name}. */
    COLUMN_OPERAND,
    ROW_NUMBER,
    PRESET,
    FORMAT_TYPE,
    OPTION_NAME,
    OPTION_VALUE,
    MAPPING_KEY,
    SUBJECT_VALUE
  }

  /**
   * A call as far as it is written.
   *
   * @param options those so far and in order, each with its value if that is text, or else ""
   */
  public record OpenCall(
      boolean isStyle,
      @Nullable String preset,
      @Nullable String type,
      Map<String, String> options) {}

  public static Caret inRules(String source, int offset) {
    return CaretFinder.find(source, offset, false);
  }

  public static Caret inFilter(String source, int offset) {
    return CaretFinder.find(source, offset, true);
  }
}
