package dev.weft.grammar;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that somebody probably meant. */
public final class Spelling {
  private static final int MAX_EDITS = 3;

  private Spelling() {}

  /** The first of the names fewest slips away, if any is close. Letter case is no slip. */
  public static Optional<String> nearest(String typed, Iterable<String> names) {
    String wanted = simplified(typed);
    int fewest = Math.min(MAX_EDITS, (wanted.length() + 2) / 3) + 1;
    String nearest = null;
    for (String name : names) {
      String candidate = simplified(name);
      if (Math.abs(candidate.length() - wanted.length()) < fewest) {
        int edits = edits(wanted, candidate, fewest);
        // Replacing every letter of a short name is no resemblance.
        if (edits < fewest && edits < Math.max(wanted.length(), candidate.length())) {
          fewest = edits;
          nearest = name;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  private static String simplified(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Inserts, deletes, changes and swaps of neighbours, counted no further than {@code enough}. */
  private static int edits(String a, String b, int enough) {
    int[] beforeLast = new int[b.length() + 1];
    int[] last = new int[b.length() + 1];
    int[] row = new int[b.length() + 1];
    Arrays.setAll(last, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      row[0] = i;
      int least = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        row[j] = Math.min(last[j - 1] + change, Math.min(last[j], row[j - 1]) + 1);
        boolean swapped =
            i > 1
                && j > 1
                && a.charAt(i - 1) == b.charAt(j - 2)
                && a.charAt(i - 2) == b.charAt(j - 1);
        if (swapped) {
          row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
        }
        least = Math.min(least, row[j]);
      }
      if (least >= enough) {
        return enough;
      }
      int[] spare = beforeLast;
      beforeLast = last;
      last = row;
      row = spare;
    }
    return last[b.length()];
  }
}
