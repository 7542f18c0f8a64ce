package dev.weft.server.files.values;

import dev.weft.protocol.ColumnType;
import dev.weft.protocol.DateOrder;
import dev.weft.protocol.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * Reads one family of values from UTF-8 text without allocating. Not for several threads.
 *
 * <p>Numbers and dates each have two <em>conventions</em>: decimal point or comma, day or month
 * first. One cell often can't tell which holds, so a scan tries both and reports what fits. Each
 * also has a narrow type (integer, date) and a <em>wide</em> one (number, datetime).
 *
 * <p>A strict scanner is for guessing, and takes only what loses nothing. A lenient one is for when
 * the type is given, and also takes leading zeros, currency signs, yes and no, and so on.
 */
public abstract class CellScanner {
  /** The convention with a decimal point, or the day first. As a flag, the text fits it. */
  public static final int FIRST = 1;

  /** The convention with a decimal comma, or the month first. */
  public static final int SECOND = 2;

  public static final int EITHER = FIRST | SECOND;

  /** The text fits both conventions and has another value in each. */
  public static final int DIFFERS = 16;

  /** It may as well be a phone number or a network address. */
  public static final int CODE_LIKE = 32;

  /** The year has two digits, so its century is a guess. */
  public static final int SHORT_YEAR = 64;

  /** The time is marked as UTC. */
  public static final int UTC = 128;

  /** There is nothing but white space. No other flag comes with this one. */
  public static final int BLANK = 256;

  private static final int WIDE_SHIFT = 2;

  final boolean lenient;

  CellScanner(boolean lenient) {
    this.lenient = lenient;
  }

  /** For any type that has {@link Keys}. */
  public static CellScanner of(ColumnType type, boolean lenient) {
    return switch (type) {
      case INTEGER, NUMBER -> new NumberScanner(lenient);
      case DATE, DATETIME -> new DateScanner(lenient);
      case BOOLEAN -> new BooleanScanner(lenient);
      case TEXT, CHOICE, LIST -> throw new IllegalArgumentException(type + " is not scanned");
    };
  }

  /** The conventions that the user's choices leave open for a type. */
  public static int conventions(
      ColumnType type, @Nullable DateOrder dateOrder, @Nullable DecimalMark decimalMark) {
    if (dateOrder != null && (type == ColumnType.DATE || type == ColumnType.DATETIME)) {
      return dateOrder == DateOrder.DMY ? FIRST : SECOND;
    }
    if (decimalMark != null && (type == ColumnType.INTEGER || type == ColumnType.NUMBER)) {
      return decimalMark == DecimalMark.POINT ? FIRST : SECOND;
    }
    return EITHER;
  }

  public static boolean isWide(ColumnType type) {
    return type == ColumnType.NUMBER || type == ColumnType.DATETIME;
  }

  /** The flag that says that the text needs the wide type in these conventions. */
  public static int wideIn(int conventions) {
    return conventions << WIDE_SHIFT;
  }

  /** The conventions in which scanned text is a value of exactly this type. */
  public static int fitting(int flags, ColumnType type) {
    return (isWide(type) ? flags : flags & ~(flags >> WIDE_SHIFT)) & EITHER;
  }

  /** Scans {@code text[from, to)}, ignoring white space around it, and returns flags. */
  public final int scan(byte[] text, int from, int to) {
    int start = Blanks.skip(text, from, to);
    return start == to ? BLANK : scanTrimmed(text, start, Blanks.skipBack(text, start, to));
  }

  /** As {@link #scan}, for a value that a program wrote into a typed format, such as JSON. */
  public int scanTyped(byte[] text, int from, int to) {
    return scan(text, from, to);
  }

  /** The key of the last text scanned, in a convention that it fits. */
  public abstract long key(int convention, boolean wide);

  abstract int scanTrimmed(byte[] text, int from, int to);

  static boolean isDigit(byte letter) {
    return letter >= '0' && letter <= '9';
  }

  /** Whether {@code text[from, to)} is, in any letter case, the start of a lower-case word. */
  static boolean startsWord(byte[] text, int from, int to, String word) {
    if (to - from > word.length()) {
      return false;
    }
    for (int i = from; i < to; i++) {
      int letter = text[i] >= 'A' && text[i] <= 'Z' ? text[i] + ('a' - 'A') : text[i];
      if (letter != word.charAt(i - from)) {
        return false;
      }
    }
    return true;
  }
}
