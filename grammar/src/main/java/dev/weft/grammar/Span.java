package dev.weft.grammar;

/**
 * A stretch of source text. Offsets count UTF-16 units from 0 and the end is exclusive. The line
 * and column are those of the start, and count from 1.
 */
public record Span(int start, int end, int line, int column) {
  public static final Span START = new Span(0, 0, 1, 1);

  public Span through(Span last) {
    return new Span(start, last.end, line, column);
  }

  /** The empty span at the end of this one, which must lie on one line. */
  public Span after() {
    return new Span(end, end, line, column + end - start);
  }
}
