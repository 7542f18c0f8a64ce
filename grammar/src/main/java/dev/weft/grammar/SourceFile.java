package dev.weft.grammar;

/** A named text, and the way from an offset in it to a line and column. */
public record SourceFile(String name, String text) {
  public Span spanAt(int offset) {
    int at = Math.min(offset, text.length());
    int line = 1 + (int) text.chars().limit(at).filter(letter -> letter == '\n').count();
    return new Span(at, at, line, at - startOfLine(at) + 1);
  }

  /** The whole line that holds the offset. */
  public String lineAt(int offset) {
    int at = Math.min(offset, text.length());
    int end = text.indexOf('\n', at);
    return text.substring(startOfLine(at), end < 0 ? text.length() : end).stripTrailing();
  }

  private int startOfLine(int offset) {
    return text.lastIndexOf('\n', offset - 1) + 1;
  }
}
