package dev.weft.grammar.rules;

import java.util.regex.Pattern;

/** Turns any text or name into source, and back. */
public final class Quoting {
  private static final Pattern WORD = Pattern.compile("(?!tcell_)[a-zA-Z_][a-zA-Z0-9_]*");

  private Quoting() {}

  /** A column's name, in quotes if it needs them. */
  public static String name(String name) {
    return WORD.matcher(name).matches() ? name : text(name);
  }

  public static String text(String text) {
    if (text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
      return '"' + text.replace("\"", "\"\"") + '"';
    }
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return "e\"" + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
  }

  /** The text of a whole string token. */
  static String unquote(String token) {
    if (token.charAt(0) == 'e') {
      return token.substring(2, token.length() - 1).translateEscapes();
    }
    String quote = token.substring(0, 1);
    return token.substring(1, token.length() - 1).replace(quote + quote, quote);
  }
}
