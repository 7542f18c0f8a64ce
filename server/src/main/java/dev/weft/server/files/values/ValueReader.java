package dev.weft.server.files.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.DateOrder;
import dev.weft.protocol.DecimalMark;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Values;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads typed or pasted text as a value of one column, as {@link Values} describes them. It takes
 * what an import takes for a column whose type was chosen. Not for several threads.
 */
public final class ValueReader {
  private static final Pattern FULL_WIDTH = Pattern.compile("[\\x{FF01}-\\x{FF5E}]+");

  private final ColumnInfo column;
  private final @Nullable CellScanner scanner;
  private int conventions;

  /**
   * Without a date order, 04/07/2024 is refused as ambiguous. Without a decimal mark, 1,234 is a
   * whole number and 1,5 a fraction.
   */
  public ValueReader(
      ColumnInfo column, @Nullable DateOrder dateOrder, @Nullable DecimalMark decimalMark) {
    this.column = column;
    scanner = Keys.isText(column.type()) ? null : CellScanner.of(column.type(), true);
    conventions = CellScanner.conventions(column.type(), dateOrder, decimalMark);
  }

  /**
   * Lets a text settle the date order or decimal mark, if it can and that is still open. Show the
   * reader all of a pasted column before reading any of it, and 25/12/2024 will decide 04/07/2024.
   */
  public void learn(String text) {
    if (scanner != null && conventions == CellScanner.EITHER) {
      int fitting = scan(scanner, text) & CellScanner.EITHER;
      conventions = fitting == 0 ? conventions : fitting;
    }
  }

  /** Settles what the texts have left open. Call it after the last {@link #learn}. */
  public void prefer(@Nullable DateOrder dateOrder, @Nullable DecimalMark decimalMark) {
    if (conventions == CellScanner.EITHER) {
      conventions = CellScanner.conventions(column.type(), dateOrder, decimalMark);
    }
  }

  /** Null for an empty cell. Throws a {@link Refusal} that says what the column takes. */
  public @Nullable Object read(String text) {
    ColumnType type = column.type();
    if (scanner == null) {
      boolean list = type == ColumnType.LIST;
      return Values.fromJson(column, Values.toJson(list ? ListText.read(text) : text));
    }
    int flags = scan(scanner, text);
    if (flags == CellScanner.BLANK) {
      return null;
    }
    // The convention comes first: 1.500 in a column of integers is a slip, not fifteen hundred.
    int open = flags & conventions;
    int convention = Integer.lowestOneBit(open);
    if ((CellScanner.fitting(flags, type) & convention) == 0) {
      throw Refusal.invalid(
          "Column %s takes %s, not %s."
              .formatted(Problem.quote(column.name()), describe(type), Problem.quote(text)));
    }
    boolean dated = type == ColumnType.DATE || type == ColumnType.DATETIME;
    if (dated && open == CellScanner.EITHER && (flags & CellScanner.DIFFERS) != 0) {
      throw Refusal.invalid(
          "%s in column %s could have the day or the month first. Write it like 2026-01-29."
              .formatted(Problem.quote(text), Problem.quote(column.name())));
    }
    return Keys.toValue(type, scanner.key(convention, CellScanner.isWide(type)));
  }

  /**
   * Turns a value of any type into one of this column's, or refuses if some of it would be lost.
   */
  public @Nullable Object convert(@Nullable Object value) {
    ColumnType type = column.type();
    boolean numeric = type == ColumnType.INTEGER || type == ColumnType.NUMBER;
    if (value instanceof Boolean flag && numeric) {
      return read(flag ? "1" : "0");
    }
    if (value instanceof Number && numeric) {
      return Values.fromJson(column, Values.toJson(value));
    }
    return read(value instanceof List<?> items ? ListText.write(items) : Values.toText(value));
  }

  /** What a type takes, to complete a sentence such as "This is not …". */
  public static String describe(ColumnType type) {
    return switch (type) {
      case TEXT, CHOICE -> "text";
      case INTEGER -> "a whole number";
      case NUMBER -> "a number";
      case BOOLEAN -> "true or false";
      case DATE -> "a date";
      case DATETIME -> "a date and time";
      case LIST -> "a list";
    };
  }

  private static int scan(CellScanner scanner, String text) {
    // East Asian input methods type digits and signs in full width.
    byte[] utf8 =
        FULL_WIDTH
            .matcher(text)
            .replaceAll(
                wide ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)))
            .getBytes(UTF_8);
    return scanner.scan(utf8, 0, utf8.length);
  }
}
