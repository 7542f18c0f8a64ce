package dev.weft.server.rules;

import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A compiled operand. */
sealed interface Term {
  /** Stands for the column of the cell being formatted, in a rule that spans columns. */
  int HERE = -2;

  @Nullable Object value(Cursor at);

  /** The scale that every value is on, if that is known before a cell is read. */
  Scale scale();

  /** Whether the type is that of whichever column is being formatted. */
  default boolean typeVaries() {
    return this instanceof Here || (this instanceof Fixed fixed && fixed.column() == HERE);
  }

  default double measure(Cursor at) {
    return scale().measure(value(at));
  }

  /** As {@link #measure(Cursor)} for a batch of a scan. */
  default void measure(Scratch scratch, int[] slots, int count, double[] out) {
    // In a scan, every term but a cell of the row and arithmetic is the same for all rows.
    Arrays.fill(out, 0, count, measure(new Cursor(scratch.table())));
  }

  record Constant(@Nullable Object constant) implements Term {
    @Override
    public @Nullable Object value(Cursor at) {
      return constant;
    }

    @Override
    public Scale scale() {
      return Scale.ofValue(constant);
    }

    @Override
    public void measure(Scratch scratch, int[] slots, int count, double[] out) {
      Arrays.fill(out, 0, count, scale().measure(constant));
    }
  }

  /** A cell of the row being tested. */
  record Cell(int column, ColumnType type) implements Term {
    @Override
    public @Nullable Object value(Cursor at) {
      return at.table().column(column).get(at.slot());
    }

    @Override
    public Scale scale() {
      return Scale.ofType(type);
    }

    @Override
    public double measure(Cursor at) {
      return measureKey(at.key(column));
    }

    @Override
    public void measure(Scratch scratch, int[] slots, int count, double[] out) {
      long[] keys = scratch.read(column, slots, count);
      for (int i = 0; i < count; i++) {
        out[i] = measureKey(keys[i]);
      }
    }

    private double measureKey(long key) {
      double measure = type == ColumnType.NUMBER ? Keys.toNumber(key) : key * Scale.unitOf(type);
      return key == Keys.EMPTY ? Double.NaN : measure;
    }
  }

  /** The cell being formatted, in a rule that spans columns. */
  record Here() implements Term {
    @Override
    public @Nullable Object value(Cursor at) {
      return at.table().column(at.column()).get(at.slot());
    }

    @Override
    public Scale scale() {
      return Scale.NONE;
    }
  }

  /** The cell at a position of the grid's order. Past the last row it is empty. */
  record Fixed(int column, int position, Scale scale) implements Term {
    @Override
    public @Nullable Object value(Cursor at) {
      Table table = at.table();
      if (position >= table.rowCount()) {
        return null;
      }
      return table
          .column(column == HERE ? at.column() : column)
          .get(table.order().slotAt(position));
    }
  }

  /** It has no value if an operand is not a number, or a step divides by zero or overflows. */
  record Calculation(Term[] operands, char[] operators) implements Term {
    @Override
    public @Nullable Object value(Cursor at) {
      double result = measure(at);
      return Double.isNaN(result) ? null : Double.valueOf(result + 0.0);
    }

    @Override
    public Scale scale() {
      return Scale.NUMBER;
    }

    @Override
    public double measure(Cursor at) {
      double result = number(operands[0], at);
      for (int i = 0; i < operators.length; i++) {
        result = apply(operators[i], result, number(operands[i + 1], at));
      }
      return finite(result);
    }

    @Override
    public void measure(Scratch scratch, int[] slots, int count, double[] out) {
      operands[0].measure(scratch, slots, count, out);
      double[] operand = scratch.borrowNumbers(count);
      for (int step = 0; step < operators.length; step++) {
        operands[step + 1].measure(scratch, slots, count, operand);
        applyToAll(operators[step], out, operand, count);
      }
      scratch.giveBack(operand);
      for (int i = 0; i < count; i++) {
        out[i] = finite(out[i]);
      }
    }

    static double apply(char operator, double a, double b) {
      return switch (operator) {
        case '+' -> a + b;
        case '-' -> a - b;
        case '*' -> a * b;
        default -> a / b;
      };
    }

    /** Turns an infinity into NaN, without a branch. */
    static double finite(double number) {
      return number + number * 0;
    }

    private static double number(Term term, Cursor at) {
      return term.scale() == Scale.NUMBER ? term.measure(at) : Scale.NUMBER.measure(term.value(at));
    }

    /** A loop for each operator, so that each is simple enough to become vector instructions. */
    private static void applyToAll(char operator, double[] a, double[] b, int count) {
      switch (operator) {
        case '+' -> {
          for (int i = 0; i < count; i++) {
            a[i] += b[i];
          }
        }
        case '-' -> {
          for (int i = 0; i < count; i++) {
            a[i] -= b[i];
          }
        }
        case '*' -> {
          for (int i = 0; i < count; i++) {
            a[i] *= b[i];
          }
        }
        default -> {
          for (int i = 0; i < count; i++) {
            a[i] /= b[i];
          }
        }
      }
    }
  }
}
