package dev.weft.server.files.values;

/**
 * Keeps a spreadsheet from running a CSV file's text as a formula, by an apostrophe before it. Text
 * that already looks guarded gets one more, so that taking one off always restores it.
 */
public final class FormulaGuard {
  private static final String TRIGGERS = "=+-@\t\r";

  private FormulaGuard() {}

  public static String guard(String text) {
    int at = 0;
    while (at < text.length() && isSkipped(text.charAt(at))) {
      at++;
    }
    return at < text.length() && TRIGGERS.indexOf(text.charAt(at)) >= 0 ? "'" + text : text;
  }

  /** Whether {@code utf8[from, to)} is text that {@link #guard} changed. */
  public static boolean isGuarded(byte[] utf8, int from, int to) {
    int at = from;
    while (at < to && isSkipped(utf8[at])) {
      at++;
    }
    return at < to && utf8[from] == '\'' && TRIGGERS.indexOf(utf8[at]) >= 0;
  }

  private static boolean isSkipped(int letter) {
    return letter == '\'' || letter == ' ' || letter == '\n';
  }
}
