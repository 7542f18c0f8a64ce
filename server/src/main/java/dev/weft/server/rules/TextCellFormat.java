package dev.weft.server.rules;

import dev.weft.protocol.Limits;
import dev.weft.server.table.Values;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Changes the letter case of any value's text, and cuts it to a number of code points. */
record TextCellFormat(String transform, int maxLength, String ellipsis) implements CellFormat {
  static final List<Option> OPTIONS =
      List.of(
          Option.oneOf("transform", "The letter case", "uppercase", "lowercase", "capitalize"),
          Option.whole("max_length", "Characters to keep", Limits.CELL_CHARACTERS, "20", "50"),
          Option.text("ellipsis", "Follows text that was cut", "…", "..."));

  static CellFormat of(Settings settings) {
    return new TextCellFormat(
        settings.text("transform", ""),
        (int) settings.number("max_length", Integer.MAX_VALUE),
        settings.text("ellipsis", "..."));
  }

  @Override
  public @Nullable String show(@Nullable Object value, GridLookup grids) {
    if (value == null) {
      return null;
    }
    String text = transformed(Values.toText(value));
    boolean fits = text.length() <= maxLength || text.codePointCount(0, text.length()) <= maxLength;
    return fits ? text : text.substring(0, text.offsetByCodePoints(0, maxLength)) + ellipsis;
  }

  private String transformed(String text) {
    return switch (transform) {
      case "uppercase" -> text.toUpperCase(Locale.ROOT);
      case "lowercase" -> text.toLowerCase(Locale.ROOT);
      case "capitalize" -> capitalized(text.toLowerCase(Locale.ROOT));
      default -> text;
    };
  }

  /** An apostrophe or an accent inside a word does not start a new one. */
  private static String capitalized(String lower) {
    StringBuilder text = new StringBuilder(lower.length());
    boolean inWord = false;
    for (int letter : lower.codePoints().toArray()) {
      text.appendCodePoint(inWord ? letter : Character.toTitleCase(letter));
      boolean joins = letter == '\'' || letter == '’' || isMark(letter);
      inWord = Character.isLetterOrDigit(letter) || (inWord && joins);
    }
    return text.toString();
  }

  private static boolean isMark(int letter) {
    return Character.getType(letter) == Character.NON_SPACING_MARK;
  }
}
