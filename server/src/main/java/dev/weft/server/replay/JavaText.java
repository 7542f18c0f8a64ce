package dev.weft.server.replay;

/** Puts users' text into Java source, where it stays text in whatever encoding that is read. */
final class JavaText {
  private JavaText() {}

  static String literal(String text) {
    return '"' + escaped(text).replace("\"", "\\\"") + '"';
  }

  /** For JSON, whose quotes then need no escapes. It ends in a bracket, and has no line breaks. */
  static String block(String json, String indent) {
    return "\"\"\"\n" + indent + escaped(json).replace("\"\"\"", "\"\"\\\"") + "\"\"\"";
  }

  /** The compiler reads escapes even in a comment, so backslashes are doubled there too. */
  static String comment(String text) {
    return "// " + escaped(text);
  }

  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    text.chars()
        .forEach(
            c -> {
              if (c == '\\') {
                escaped.append("\\\\");
              } else if (c < ' ') {
                escaped.append("\\%03o".formatted(c));
              } else if (c > '~') {
                escaped.append("\\u%04x".formatted(c));
              } else {
                escaped.append((char) c);
              }
            });
    return escaped.toString();
  }
}
