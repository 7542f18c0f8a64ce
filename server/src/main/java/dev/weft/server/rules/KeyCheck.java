package dev.weft.server.rules;

import dev.weft.grammar.rules.Operator;
import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Keys;
import java.util.List;

/** Compares a column of numbers, dates or booleans with constants, or asks if a cell is empty. */
record KeyCheck(int column, KeySet keys) implements Check {
  /** Beyond any key of a whole type, and far from overflowing. */
  private static final double FAR = 0x1p60;

  /** The bound is on the column's {@link Scale}, and the operator is one of the six of order. */
  static KeyCheck comparing(Term.Cell cell, Operator operator, double bound) {
    long firstAtLeast;
    long lastAtMost;
    if (cell.type() == ColumnType.NUMBER) {
      firstAtLeast = Keys.ofNumber(bound);
      lastAtMost = firstAtLeast;
    } else {
      double steps = Math.max(-FAR, Math.min(FAR, bound / Scale.unitOf(cell.type())));
      firstAtLeast = (long) Math.ceil(steps);
      lastAtMost = (long) Math.floor(steps);
    }
    long lowest = Keys.EMPTY + 1;
    KeySet equal = KeySet.range(firstAtLeast, lastAtMost);
    KeySet keys =
        switch (operator) {
          case EQUAL -> equal;
          case NOT_EQUAL -> KeySet.union(List.of(equal, KeySet.EMPTY_CELL)).complement();
          case LESS -> KeySet.range(lowest, firstAtLeast - 1);
          case AT_MOST -> KeySet.range(lowest, lastAtMost);
          case GREATER -> KeySet.range(lastAtMost + 1, Long.MAX_VALUE);
          case AT_LEAST -> KeySet.range(firstAtLeast, Long.MAX_VALUE);
          default -> throw new AssertionError(operator + " is not an order");
        };
    return new KeyCheck(cell.column(), keys);
  }

  @Override
  public boolean test(Cursor at) {
    return keys.contains(at.key(column));
  }

  @Override
  public RowFilter.Scan scan(Scratch scratch) {
    return (slots, count) -> keys.keep(scratch.read(column, slots, count), slots, count);
  }

  @Override
  public int cost() {
    return 2;
  }

  @Override
  public Check negated() {
    return new KeyCheck(column, keys.complement());
  }
}
