package dev.weft.grammar;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Text taken from a file, perhaps with entities decoded and comments left out.
 *
 * @param offsets where in the file each character came from, and then where the text ends
 */
public record Excerpt(SourceFile file, String text, int[] offsets) {
  public static Excerpt of(SourceFile file, int start, int end) {
    return new Excerpt(
        file, file.text().substring(start, end), IntStream.rangeClosed(start, end).toArray());
  }

  public static Excerpt of(SourceFile file) {
    return of(file, 0, file.text().length());
  }

  public int offsetOf(int index) {
    return offsets[Math.max(0, Math.min(index, text.length()))];
  }

  /** With text around it that is not in the file, and is placed at its two ends. */
  public Excerpt between(String before, String after) {
    String whole = before + text + after;
    int[] places =
        IntStream.rangeClosed(0, whole.length())
            .map(at -> offsetOf(at - before.length()))
            .toArray();
    return new Excerpt(file, whole, places);
  }

  public Excerpt followedBy(Excerpt next) {
    IntStream own = Arrays.stream(offsets, 0, text.length());
    int[] both = IntStream.concat(own, Arrays.stream(next.offsets)).toArray();
    return new Excerpt(file, text + next.text, both);
  }
}
