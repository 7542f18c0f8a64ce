package dev.weft.server.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Utf8;
import dev.weft.server.table.Values;
import java.time.LocalDate;

/** Writes keys as the folded form of {@link Values#toText}, without making objects where it can. */
final class KeyText {
  private static final long DAY_MILLIS = 86_400_000;

  private final ColumnType type;
  private final Utf8 text = new Utf8();

  // Neighbouring cells often fall on one day, and working out a date is the slow part.
  private long day = Keys.EMPTY;
  private byte[] dayText = {};

  KeyText(ColumnType type) {
    this.type = type;
  }

  /** Whether some value of the type might contain this folded text. */
  static boolean mayContain(ColumnType type, String folded) {
    String letters =
        switch (type) {
          case INTEGER, DATE -> "-0123456789";
          case NUMBER -> "-0123456789.e+";
          case DATETIME -> "-0123456789t:.";
          case BOOLEAN -> "truefals";
          case TEXT, CHOICE, LIST -> folded;
        };
    return folded.chars().allMatch(letter -> letters.indexOf(letter) >= 0);
  }

  /** The result is valid until the next call. */
  Utf8 of(long key) {
    switch (type) {
      case INTEGER -> writeInteger(key);
      case DATE -> writeDate(key, 0);
      case DATETIME -> writeDateTime(key);
      default -> text.set(Values.toText(Keys.toValue(type, key)));
    }
    return text;
  }

  private void writeInteger(long value) {
    int digits = 1;
    for (long rest = value / 10; rest != 0; rest /= 10) {
      digits++;
    }
    int sign = value < 0 ? 1 : 0;
    text.resize(sign + digits)[0] = '-';
    writeDigits(sign, digits, Math.abs(value));
  }

  private void writeDate(long epochDay, int moreBytes) {
    if (epochDay != day) {
      day = epochDay;
      dayText = LocalDate.ofEpochDay(epochDay).toString().getBytes(UTF_8);
    }
    System.arraycopy(dayText, 0, text.resize(dayText.length + moreBytes), 0, dayText.length);
  }

  private void writeDateTime(long epochMillis) {
    long millis = Math.floorMod(epochMillis, DAY_MILLIS);
    boolean whole = millis % 1000 == 0;
    writeDate(Math.floorDiv(epochMillis, DAY_MILLIS), whole ? 9 : 13);
    writePart(0, 't', 2, millis / 3_600_000);
    writePart(3, ':', 2, millis / 60_000 % 60);
    writePart(6, ':', 2, millis / 1000 % 60);
    if (!whole) {
      writePart(9, '.', 3, millis % 1000);
    }
  }

  private void writePart(int afterDate, char separator, int digits, long value) {
    text.bytes()[dayText.length + afterDate] = (byte) separator;
    writeDigits(dayText.length + afterDate + 1, digits, value);
  }

  private void writeDigits(int start, int digits, long value) {
    long rest = value;
    for (int i = start + digits - 1; i >= start; i--, rest /= 10) {
      text.bytes()[i] = (byte) ('0' + rest % 10);
    }
  }
}
