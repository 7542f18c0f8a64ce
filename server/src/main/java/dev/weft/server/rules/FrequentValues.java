package dev.weft.server.rules;

import dev.weft.server.table.Table;
import dev.weft.server.table.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Finds a column's commonest values, from a sample, so that it costs the same at any size. */
final class FrequentValues {
  static final int SAMPLE_ROWS = 20_000;
  static final int MAX_VALUES = 20;
  private static final int MAX_CHARACTERS = 200;

  private FrequentValues() {}

  /** Those whose text contains {@code typed}, commonest first. A list counts each of its items. */
  static List<Object> of(Table table, int column, String typed) {
    Map<Object, Integer> counts = new LinkedHashMap<>();
    int samples = Math.min(SAMPLE_ROWS, table.rowCount());
    // One row from each stretch, at a varying place, so that data with a period cannot hide.
    SplittableRandom places = new SplittableRandom(0);
    for (long i = 0; i < samples; i++) {
      int position =
          (int)
              places.nextLong(i * table.rowCount() / samples, (i + 1) * table.rowCount() / samples);
      Object value = table.column(column).get(table.order().slotAt(position));
      for (Object item : value == null ? List.of() : Comparing.items(value)) {
        if (!(item instanceof String text && text.length() > MAX_CHARACTERS)) {
          counts.merge(item, 1, Integer::sum);
        }
      }
    }
    String wanted = Text.fold(typed);
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Object, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .filter(value -> Comparing.text(value, true).contains(wanted))
        .limit(MAX_VALUES)
        .toList();
  }
}
