package dev.weft.server.rules;

import dev.weft.server.table.Keys;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Tests the text of a number, date or boolean. Making that text is slow, so a scan remembers the
 * verdicts on the keys that it saw last.
 */
record KeyTextCheck(Term.Cell cell, Predicate<Object> accepts) implements Check {
  private static final int MEMO_BITS = 13;

  @Override
  public boolean test(Cursor at) {
    return holds(at.key(cell.column()));
  }

  @Override
  public RowFilter.Scan scan(Scratch scratch) {
    int size = scratch.reserveMemo((Long.BYTES + 1) << MEMO_BITS) ? 1 << MEMO_BITS : 1;
    long[] seen = new long[size];
    byte[] verdicts = new byte[size];
    Arrays.fill(seen, Keys.EMPTY);
    return (slots, count) -> {
      long[] keys = scratch.read(cell.column(), slots, count);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int place =
            (int) ((keys[i] * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - MEMO_BITS)) & (size - 1);
        if (seen[place] != keys[i]) {
          seen[place] = keys[i];
          verdicts[place] = (byte) (holds(keys[i]) ? 1 : 0);
        }
        slots[kept] = slots[i];
        kept += verdicts[place];
      }
      return kept;
    };
  }

  @Override
  public int cost() {
    return 20;
  }

  private boolean holds(long key) {
    return key != Keys.EMPTY && accepts.test(Keys.toValue(cell.type(), key));
  }
}
