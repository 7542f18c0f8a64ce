package dev.weft.server.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The styles and formats of one column, row or cell, each list with the strongest first. */
final class Ranking {
  /** A style or a format. Among those whose check holds, the highest rank wins. */
  record Candidate<T>(long rank, Check check, T look) {}

  private final List<Candidate<Map<String, String>>> styles = new ArrayList<>();
  private final List<Candidate<CellFormat>> formats = new ArrayList<>();

  /** A narrower scope counts most, then having a condition, then coming later. */
  static long rank(int narrowness, boolean conditional, int sequence) {
    return ((2L * narrowness + (conditional ? 1 : 0)) << Integer.SIZE) + sequence;
  }

  /** The first candidate that holds and outranks the best so far, or else that one. */
  static <T> @Nullable Candidate<T> best(
      List<Candidate<T>> candidates, Cursor at, @Nullable Candidate<T> soFar) {
    for (int i = 0; i < candidates.size(); i++) {
      Candidate<T> candidate = candidates.get(i);
      if (soFar != null && candidate.rank() < soFar.rank()) {
        break;
      }
      if (candidate.check().test(at)) {
        return candidate;
      }
    }
    return soFar;
  }

  List<Candidate<Map<String, String>>> styles() {
    return styles;
  }

  List<Candidate<CellFormat>> formats() {
    return formats;
  }

  void sort() {
    Comparator<Candidate<?>> strongestFirst = (a, b) -> Long.compare(b.rank(), a.rank());
    styles.sort(strongestFirst);
    formats.sort(strongestFirst);
  }
}
