package dev.weft.grammar;

/**
 * A mistake in a text.
 *
 * @param message the cause and the cure, to follow "line 1, column 9: "
 * @param overLimit whether the text is too long or too deep, as opposed to wrong
 */
public record Diagnostic(Span span, String message, boolean overLimit) {
  private static final int QUOTED_LENGTH = 60;

  public Diagnostic(Span span, String message) {
    this(span, message, false);
  }

  /** Shows a piece of source inside a message: quoted, short and on one line. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("'");
    text.codePoints()
        .limit(QUOTED_LENGTH)
        .forEach(letter -> shown.appendCodePoint(Character.isISOControl(letter) ? ' ' : letter));
    return shown + (shown.length() <= text.length() ? "…'" : "'");
  }

  public String describe() {
    return "line " + span.line() + ", column " + span.column() + ": " + message;
  }
}
