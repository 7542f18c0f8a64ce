package dev.weft.server.table;

/** The one meaning of "in any letter case", for filters, search, sorting and names. */
public final class Text {
  private Text() {}

  /** Lower case, one character at a time, so that the result never depends on its neighbours. */
  public static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(codePoint)));
      i += Character.charCount(codePoint);
    }
    return folded.toString();
  }

  /** False if the text has half of a surrogate pair, which UTF-8 cannot store. */
  public static boolean isWellFormed(String text) {
    return text.codePoints().noneMatch(c -> Character.getType(c) == Character.SURROGATE);
  }
}
