package dev.weft.server.files.values;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Words;

/**
 * Short cuts past a {@link CellScanner} for the spellings that programs write, which fill nearly
 * all big files. Each gives the key that a scanner would, or {@link #UNUSUAL}.
 */
public final class QuickKeys {
  /** The text may or may not fit; ask the scanner. */
  public static final long UNUSUAL = Keys.EMPTY;

  private static final int MAX_DIGITS = 15;
  private static final int DATE_LENGTH = "2026-01-29".length();
  private static final int DATETIME_LENGTH = "2026-01-29 13:05:00".length();
  private static final long DAY_SECONDS = 86_400;
  private static final long ZEROS = Words.repeat('0');

  // Shapes of eight bytes. Against its shape, a digit leaves its value and a mark leaves zero.
  private static final long YEAR_AND_MONTH = shape("0000-00-");
  private static final long MONTH_AND_DAY = shape("00-00-00");
  private static final long TIME = shape("00:00:00");

  // The bytes that hold the marks.
  private static final long MARKS_AROUND_MONTH = 0xFF0000FF00000000L;
  private static final long MARKS_BETWEEN_PAIRS = 0x0000FF0000FF0000L;

  private QuickKeys() {}

  public static long of(ColumnType type, byte[] text, int from, int to) {
    return switch (type) {
      case INTEGER -> integer(text, from, to);
      case NUMBER -> number(text, from, to);
      case DATE -> date(text, from, to);
      case DATETIME -> datetime(text, from, to);
      default -> UNUSUAL;
    };
  }

  /** Such as {@code -120}. */
  static long integer(byte[] text, int from, int to) {
    if (from == to) {
      return UNUSUAL;
    }
    // Arithmetic in place of branches, since signs come in no order that a processor could predict.
    int minus = (((text[from] & 0xFF) ^ '-') - 1) >>> 31;
    int start = from + minus;
    if (start == to || to - start > MAX_DIGITS || (text[start] == '0' && to - start > 1)) {
      return UNUSUAL;
    }
    long value = digits(text, start, to);
    return value < 0 ? UNUSUAL : value * (1 - 2 * minus);
  }

  /** Such as {@code -1.25}, where the decimal mark is known to be a point. */
  static long number(byte[] text, int from, int to) {
    int point = from;
    while (point < to && text[point] != '.') {
      point++;
    }
    long whole = integer(text, from, point);
    if (whole == UNUSUAL || to - from > MAX_DIGITS + 1 || point == to - 1) {
      return UNUSUAL;
    }
    if (point == to) {
      return Keys.ofNumber((double) whole);
    }
    long fraction = digits(text, point + 1, to);
    double scale = NumberScanner.EXACT_POWERS[to - point - 1];
    double size = ((double) Math.abs(whole) * scale + (double) fraction) / scale;
    return fraction < 0 ? UNUSUAL : Keys.ofNumber(text[from] == '-' ? -size : size);
  }

  /** Such as {@code 2026-01-29}. */
  static long date(byte[] text, int from, int to) {
    return to - from == DATE_LENGTH ? day(text, from) : UNUSUAL;
  }

  /** Such as {@code 2026-01-29 13:05:00}, or with a T. */
  static long datetime(byte[] text, int from, int to) {
    int time = from + DATE_LENGTH + 1;
    if (to - from != DATETIME_LENGTH || (text[time - 1] != ' ' && text[time - 1] != 'T')) {
      return UNUSUAL;
    }
    long clock = Words.at(text, time) ^ TIME;
    long day = day(text, from);
    int hour = pair(clock, 0);
    int minute = pair(clock, 3);
    int second = pair(clock, 6);
    if (!fits(clock, MARKS_BETWEEN_PAIRS) || day == UNUSUAL) {
      return UNUSUAL;
    }
    if (hour > 23 || minute > 59 || second > 59) {
      return UNUSUAL;
    }
    return (day * DAY_SECONDS + (hour * 60L + minute) * 60 + second) * 1000;
  }

  private static long day(byte[] text, int from) {
    long start = Words.at(text, from) ^ YEAR_AND_MONTH;
    long end = Words.at(text, from + 2) ^ MONTH_AND_DAY;
    if (!fits(start, MARKS_AROUND_MONTH) || !areDigits(end)) {
      return UNUSUAL;
    }
    return DateScanner.epochDay(pair(start, 0) * 100 + pair(start, 2), pair(end, 3), pair(end, 6));
  }

  /** The number that two neighbouring bytes of digits' values make. */
  private static int pair(long values, int index) {
    return (int) ((values * 10 + (values >>> 8)) >>> (8 * index)) & 0xFF;
  }

  /** Of one to sixteen bytes. Negative unless all are digits. */
  private static long digits(byte[] text, int from, int to) {
    if (to - from <= Long.BYTES) {
      return fewDigits(text, from, to - from);
    }
    long high = fewDigits(text, from, to - from - Long.BYTES);
    long low = fewDigits(text, to - Long.BYTES, Long.BYTES);
    return (high | low) < 0 ? -1 : high * 100_000_000 + low;
  }

  /** Joins neighbours three times. A loop would end where no processor could predict. */
  private static long fewDigits(byte[] text, int from, int count) {
    long ones = (Words.head(text, from, count) ^ ZEROS) << (Long.SIZE - 8 * count);
    long twos = (ones * 10 + (ones >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (twos * 100 + (twos >>> 16)) & 0x0000FFFF0000FFFFL;
    long value = (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
    return areDigits(ones) ? value : -1;
  }

  private static boolean fits(long values, long marks) {
    return areDigits(values) && (values & marks) == 0;
  }

  /** Whether each byte is below ten. The sum takes any other past 127. */
  private static boolean areDigits(long values) {
    return ((values | (values + Words.repeat(128 - 10))) & Words.HIGH_BITS) == 0;
  }

  private static long shape(String text) {
    return Words.at(text.getBytes(US_ASCII), 0);
  }
}
