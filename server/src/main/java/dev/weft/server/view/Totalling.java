package dev.weft.server.view;

import dev.weft.protocol.ColumnTotals;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridAnswer.TotalsAnswer;
import dev.weft.protocol.GridRead.ReadTotals;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Adds up one column, a batch at a time. Integers are summed exactly. Fractions are summed by
 * Neumaier's method, which carries what each addition rounded away.
 */
public final class Totalling {
  private final Column column;
  private int count;
  private long minKey = Long.MAX_VALUE;
  private long maxKey = Long.MIN_VALUE;

  // An integer has at most 54 bits, so the sums of its two halves cannot overflow.
  private long highSum;
  private long lowSum;
  private double sum;
  private double roundedAway;

  private Totalling(Column column) {
    this.column = column;
  }

  public static TotalsAnswer of(Table table, ViewPlan plan, long seq, ReadTotals read) {
    List<Totalling> totals =
        read.columns().stream().distinct().map(id -> new Totalling(table.column(id))).toList();
    RowSet rows = rowsOf(table, plan, read);
    long[] keys = new long[RowSet.BATCH];
    rows.forEachBatch((slots, count) -> totals.forEach(total -> total.add(slots, count, keys)));
    return new TotalsAnswer(seq, rows.size(), totals.stream().map(Totalling::result).toList());
  }

  private static RowSet rowsOf(Table table, ViewPlan plan, ReadTotals read) {
    int offset = Objects.requireNonNullElse(read.offset(), 0);
    int limit = Objects.requireNonNullElse(read.limit(), Integer.MAX_VALUE);
    RowSet all = RowSet.matching(table, plan.filters());
    if (offset == 0 && limit >= all.size()) {
      return all;
    }
    BitSet selected = new BitSet();
    IntStream.of(Selection.stretch(table, plan, offset, limit).slots()).forEach(selected::set);
    return all.narrow(() -> List.of((slots, count) -> keepAmong(selected, slots, count)));
  }

  private static int keepAmong(BitSet selected, int[] slots, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      kept += selected.get(slots[i]) ? 1 : 0;
    }
    return kept;
  }

  private void add(int[] slots, int slotCount, long[] keys) {
    column.chunkOf(slots[0]).read(slots, slotCount, keys);
    int filled = 0;
    for (int i = 0; i < slotCount; i++) {
      keys[filled] = keys[i];
      filled += keys[i] == Keys.EMPTY ? 0 : 1;
    }
    count += filled;
    if (column.type() == ColumnType.NUMBER) {
      addFractions(keys, filled);
    }
    if (!Keys.isText(column.type())) {
      addKeys(keys, filled);
    }
  }

  private void addKeys(long[] keys, int filled) {
    for (int i = 0; i < filled; i++) {
      minKey = Math.min(minKey, keys[i]);
      maxKey = Math.max(maxKey, keys[i]);
      highSum += keys[i] >> Integer.SIZE;
      lowSum += keys[i] & 0xFFFF_FFFFL;
    }
  }

  private void addFractions(long[] keys, int filled) {
    for (int i = 0; i < filled; i++) {
      double value = Keys.toNumber(keys[i]);
      double next = sum + value;
      roundedAway += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
      sum = next;
    }
  }

  private ColumnTotals result() {
    ColumnType type = column.type();
    Double total =
        switch (type) {
          case INTEGER, BOOLEAN ->
              BigInteger.valueOf(highSum)
                  .shiftLeft(Integer.SIZE)
                  .add(BigInteger.valueOf(lowSum))
                  .doubleValue();
          case NUMBER ->
              Double.isFinite(sum + roundedAway) ? Double.valueOf(sum + roundedAway) : null;
          case TEXT, CHOICE, LIST, DATE, DATETIME -> null;
        };
    boolean ordered = count > 0 && !Keys.isText(type) && type != ColumnType.BOOLEAN;
    return new ColumnTotals(
        column.info().id(),
        count,
        total,
        ordered && total != null ? total / count : null,
        ordered ? Values.toJson(Keys.toValue(type, minKey)) : null,
        ordered ? Values.toJson(Keys.toValue(type, maxKey)) : null,
        null);
  }
}
