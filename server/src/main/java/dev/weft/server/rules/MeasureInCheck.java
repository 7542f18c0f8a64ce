package dev.weft.server.rules;

import dev.weft.server.table.Keys;
import java.util.List;

/** Asks whether the result of a calculation is in a list. */
record MeasureInCheck(Term subject, KeySet keys) implements Check {
  static Check of(Term subject, List<Object> items) {
    List<KeySet> points =
        items.stream()
            .filter(Double.class::isInstance)
            .map(number -> KeySet.range(Keys.of(number), Keys.of(number)))
            .toList();
    return new MeasureInCheck(subject, KeySet.union(points));
  }

  @Override
  public boolean test(Cursor at) {
    return keys.contains(Keys.ofNumber(subject.measure(at)));
  }

  @Override
  public RowFilter.Scan scan(Scratch scratch) {
    return (slots, count) -> {
      double[] results = scratch.borrowNumbers(count);
      subject.measure(scratch, slots, count, results);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        slots[kept] = slots[i];
        kept += keys.contains(Keys.ofNumber(results[i])) ? 1 : 0;
      }
      scratch.giveBack(results);
      return kept;
    };
  }

  @Override
  public int cost() {
    return 6;
  }
}
