package dev.weft.server.rules;

import dev.weft.grammar.rules.Operator;

/** Compares two terms on the same {@link Scale}, neither of which need be constant. */
record MeasureCheck(Term left, Operator operator, Term right) implements Check {
  @Override
  public boolean test(Cursor at) {
    return verdict(left.measure(at), right.measure(at), outcomes()) == 1;
  }

  @Override
  public RowFilter.Scan scan(Scratch scratch) {
    int outcomes = outcomes();
    return (slots, count) -> {
      double[] a = scratch.borrowNumbers(count);
      double[] b = scratch.borrowNumbers(count);
      left.measure(scratch, slots, count, a);
      right.measure(scratch, slots, count, b);
      int kept = keep(a, b, outcomes, slots, count);
      scratch.giveBack(a);
      scratch.giveBack(b);
      return kept;
    };
  }

  @Override
  public int cost() {
    return 4;
  }

  /** Bits 0, 1 and 2 say whether the check holds when the left is equal, greater and less. */
  private int outcomes() {
    return (Comparing.holds(operator, 0) ? 1 : 0)
        | (Comparing.holds(operator, 1) ? 2 : 0)
        | (Comparing.holds(operator, -1) ? 4 : 0);
  }

  private static int keep(double[] a, double[] b, int outcomes, int[] slots, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      kept += verdict(a[i], b[i], outcomes);
    }
    return kept;
  }

  /** 1 or 0, read from the bits of the difference, because a branch would be a coin toss. */
  private static int verdict(double a, double b, int outcomes) {
    long bits = Double.doubleToRawLongBits(a - b);
    long size = bits & Long.MAX_VALUE;
    int differs = (int) (-size >>> 63);
    int isNumber = (int) ((size - 0x7ff0000000000001L) >>> 63);
    return (outcomes >> (differs << (int) (bits >>> 63))) & isNumber;
  }
}
