package dev.weft.server.files.values;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Reads a date, perhaps with a time: 2024-07-04, 4.7.2024, 7/4/2024 1:05 PM, 4 July 2024, Jul 4,
 * 2024. The clock is taken as written, whatever zone follows it.
 */
final class DateScanner extends CellScanner {
  private static final long DAY_MILLIS = 86_400_000;
  private static final int NONE = -1;
  private static final long NO_DAY = QuickKeys.UNUSUAL;

  /** The epoch day on which each month starts, from January of year 0 on. */
  private static final int[] MONTH_STARTS = monthStarts();

  /** As in spreadsheets, 29 is 2029 and 30 is 1930. */
  private static final int FIRST_SHORT_YEAR = 1930;

  private static final String[] MONTHS =
      Stream.of(Month.values())
          .map(month -> month.name().toLowerCase(Locale.ROOT))
          .toArray(String[]::new);

  /** By convention. */
  private final long[] days = new long[SECOND + 1];

  private int timeMillis;
  private byte[] text = {};
  private int at;
  private int end;
  private int flags;

  /** How many digits the last number had. */
  private int width;

  DateScanner(boolean lenient) {
    super(lenient);
  }

  @Override
  public long key(int convention, boolean wide) {
    return wide ? days[convention] * DAY_MILLIS + timeMillis : days[convention];
  }

  @Override
  int scanTrimmed(byte[] cell, int from, int to) {
    text = cell;
    at = from;
    end = to;
    flags = 0;
    timeMillis = 0;
    if (!(isDigit(text[at]) ? readDateFromNumber() : readDateFromMonth())) {
      return 0;
    }
    if (at < end) {
      if (!readTime() || at < end) {
        return 0;
      }
      flags |= lenient && timeMillis == 0 ? 0 : wideIn(EITHER);
    }
    int fits = (days[FIRST] == NO_DAY ? 0 : FIRST) | (days[SECOND] == NO_DAY ? 0 : SECOND);
    return flags | fits | (fits == EITHER && days[FIRST] != days[SECOND] ? DIFFERS : 0);
  }

  private boolean readDateFromNumber() {
    int first = number(4);
    int firstWidth = width;
    if (at == end || firstWidth == 3) {
      return false;
    }
    byte mark = text[at++];
    if (mark != '-' && mark != '/' && mark != '.' && mark != ' ') {
      return false;
    }
    if (mark == '.') {
      skip(' ');
    }
    int second = number(2);
    boolean named = second == NONE;
    if (named) {
      second = monthName();
      skip(',');
    }
    if (second == NONE || (mark == ' ' && !named) || !(skip(mark) || (named && skip(' ')))) {
      return false;
    }
    if (firstWidth == 4) {
      int day = number(2);
      // 2024.1.2 is as likely a version.
      boolean version = mark == '.' && !lenient && (width < 2 || text[at - 5] == '.');
      return !version && setDay(first, second, day);
    }
    if (mark == '.') {
      skip(' ');
    }
    int year = year();
    if (named) {
      return setDay(year, second, first);
    }
    days[FIRST] = epochDay(year, second, first);
    days[SECOND] = epochDay(year, first, second);
    return true;
  }

  private boolean readDateFromMonth() {
    int month = monthName();
    if (month == NONE || !(skip(' ') || skip('-') || skip('/'))) {
      return false;
    }
    int day = number(2);
    boolean comma = skip(',');
    return (skip(' ') || skip('-') || skip('/') || comma) && setDay(year(), month, day);
  }

  private int monthName() {
    int start = at;
    while (at < end && Character.isLetter(text[at])) {
      at++;
    }
    for (int month = 0; month < MONTHS.length && at - start >= 3; month++) {
      if (startsWord(text, start, at, MONTHS[month])) {
        skip('.');
        return month + 1;
      }
    }
    return NONE;
  }

  private int year() {
    int year = number(4);
    if (width == 2) {
      flags |= SHORT_YEAR;
      return FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
    }
    return width == 4 && year >= 1000 ? year : NONE;
  }

  private boolean setDay(int year, int month, int day) {
    days[FIRST] = epochDay(year, month, day);
    days[SECOND] = days[FIRST];
    return true;
  }

  /** For a year of at most four digits. */
  static long epochDay(int year, int month, int day) {
    if (year == NONE || month < 1 || month > 12 || day < 1) {
      return NO_DAY;
    }
    int index = year * 12 + month - 1;
    int epochDay = MONTH_STARTS[index] + day - 1;
    return epochDay < MONTH_STARTS[index + 1] ? epochDay : NO_DAY;
  }

  private static int[] monthStarts() {
    int[] starts = new int[10_000 * 12 + 1];
    starts[0] = (int) LocalDate.of(0, 1, 1).toEpochDay();
    Month[] months = Month.values();
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + months[(i - 1) % 12].length(Year.isLeap((i - 1) / 12));
    }
    return starts;
  }

  private boolean readTime() {
    if (!skip('T')) {
      skip(',');
      if (!skipBlanks()) {
        return false;
      }
    }
    int hour = number(2);
    int minute = skip(':') ? sixtieth() : NONE;
    int second = skip(':') ? sixtieth() : 0;
    int millis = skip('.') || skip(',') ? fractionMillis() : 0;
    if (at < end) {
      skipBlanks();
      hour = readHalfDay(hour);
      skipBlanks();
      readZone();
    }
    timeMillis = ((hour * 60 + minute) * 60 + second) * 1000 + millis;
    return hour != NONE && hour < 24 && minute != NONE && second != NONE && millis != NONE;
  }

  private int sixtieth() {
    int value = number(2);
    return width == 2 && value < 60 ? value : NONE;
  }

  private int fractionMillis() {
    int millis = number(3);
    for (int place = width; place < 3 && millis != NONE; place++) {
      millis *= 10;
    }
    // A finer time can't be stored, so it is cut only where the user asked for a datetime.
    while (at < end && (lenient ? isDigit(text[at]) : text[at] == '0')) {
      at++;
    }
    return millis;
  }

  private int readHalfDay(int hour) {
    boolean morning = skipWord("am");
    if (!morning && !skipWord("pm")) {
      return hour;
    }
    return hour < 1 || hour > 12 ? NONE : hour % 12 + (morning ? 0 : 12);
  }

  /** Leaves an offset unread if dropping it would lose something. */
  private void readZone() {
    if (skipWord("z") || skipWord("utc") || skipWord("gmt")) {
      flags |= UTC;
      return;
    }
    int start = at;
    if (skip('+') || skip('-')) {
      int hours = number(2);
      skip(':');
      int minutes = at < end ? sixtieth() : 0;
      if (hours == 0 && minutes == 0) {
        flags |= UTC;
      } else if (!lenient || hours == NONE || minutes == NONE) {
        at = start;
      }
    }
  }

  private int number(int maxDigits) {
    int start = at;
    int stop = Math.min(end, start + maxDigits);
    int position = start;
    int value = 0;
    while (position < stop && isDigit(text[position])) {
      value = value * 10 + (text[position++] - '0');
    }
    at = position;
    width = position - start;
    return position == start ? NONE : value;
  }

  private boolean skip(int letter) {
    if (at < end && text[at] == letter) {
      at++;
      return true;
    }
    return false;
  }

  private boolean skipBlanks() {
    int start = at;
    at = Blanks.skip(text, at, end);
    return at > start;
  }

  private boolean skipWord(String word) {
    boolean found = at + word.length() <= end && startsWord(text, at, at + word.length(), word);
    at += found ? word.length() : 0;
    return found;
  }
}
