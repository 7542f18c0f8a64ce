package dev.weft.server.files.values;

import dev.weft.server.table.Text;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the reader and the writer of workbooks must agree on. */
public final class XlsxText {
  /**
   * Starts an XML comment that lists an export's column types. A program that saves the workbook
   * again drops it, as it should, since the columns may have changed.
   */
  public static final String TYPES_COMMENT = "weft column types: ";

  /** Serial numbers count days from here, from March 1900 on. */
  public static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** 1 March 1900. Before it, programs disagree, because Excel has a 29 February in that year. */
  public static final int FIRST_SURE_SERIAL = 61;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern LIKE_ESCAPE = Pattern.compile("_x\\p{XDigit}{4}");

  private XlsxText() {}

  /** For XML content and attributes. What XML can't hold is written as {@code _x000D_}. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      switch (letter) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        case '\n', '\t' -> escaped.append(letter);
        case '_' ->
            escaped.append(
                LIKE_ESCAPE.matcher(text).region(i, text.length()).lookingAt() ? "_x005F_" : "_");
        default -> {
          if (letter < ' ' || letter >= 0xFFFE) {
            escaped.append("_x%04X_".formatted((int) letter));
          } else {
            escaped.append(letter);
          }
        }
      }
    }
    return escaped.toString();
  }

  /** Undoes {@code _x000D_} and the like, in text that an XML parser has read. */
  public static String unescape(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    String plain =
        ESCAPE
            .matcher(text)
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(match.group(1), 16))));
    return Text.isWellFormed(plain) ? plain : text;
  }
}
