package dev.weft.server.files.values;

import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Keys;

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
  private static final int NOT_DIGITS = 100_000;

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
    int minus = text[from] == '-' ? 1 : 0;
    int start = from + minus;
    if (start == to || to - start > MAX_DIGITS || (text[start] == '0' && to - start > 1)) {
      return UNUSUAL;
    }
    long value = digits(text, start, to);
    // Arithmetic in place of a branch, since signs come in no order that a processor could predict.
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
    if (to - from != DATETIME_LENGTH
        || (text[time - 1] != ' ' && text[time - 1] != 'T')
        || text[time + 2] != ':'
        || text[time + 5] != ':') {
      return UNUSUAL;
    }
    long day = day(text, from);
    int hour = pair(text, time);
    int minute = pair(text, time + 3);
    int second = pair(text, time + 6);
    if (day == UNUSUAL || hour > 23 || minute > 59 || second > 59) {
      return UNUSUAL;
    }
    return (day * DAY_SECONDS + (hour * 60L + minute) * 60 + second) * 1000;
  }

  private static long day(byte[] text, int from) {
    int year = pair(text, from) * 100 + pair(text, from + 2);
    int month = pair(text, from + 5);
    if (text[from + 4] != '-' || text[from + 7] != '-' || year > 9999) {
      return UNUSUAL;
    }
    return DateScanner.epochDay(year, month, pair(text, from + 8));
  }

  /** Too large for any part of a date unless both are digits. */
  private static int pair(byte[] text, int at) {
    int tens = text[at] - '0';
    int ones = text[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? NOT_DIGITS : tens * 10 + ones;
  }

  /** Negative unless all are digits. */
  private static long digits(byte[] text, int from, int to) {
    long value = 0;
    int faults = 0;
    for (int i = from; i < to; i++) {
      int digit = text[i] - '0';
      faults |= digit | (9 - digit);
      value = value * 10 + digit;
    }
    return faults < 0 ? -1 : value;
  }
}
