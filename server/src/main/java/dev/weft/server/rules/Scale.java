package dev.weft.server.rules;

import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Keys;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types that compare with each other as numbers. NaN stands for no value. */
enum Scale {
  NUMBER,
  /** Milliseconds from 1970. A date is its midnight. */
  TIME,
  BOOLEAN,
  /** Text and lists, and terms whose type depends on the cell being formatted. */
  NONE;

  private static final double DAY_MILLIS = 86_400_000;
  private static final Pattern ISO =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,3})?)?)?");

  static Scale ofType(ColumnType type) {
    return switch (type) {
      case INTEGER, NUMBER -> NUMBER;
      case DATE, DATETIME -> TIME;
      case BOOLEAN -> BOOLEAN;
      case TEXT, CHOICE, LIST -> NONE;
    };
  }

  static Scale ofValue(@Nullable Object value) {
    if (value instanceof Number) {
      return NUMBER;
    }
    if (value instanceof LocalDate || value instanceof LocalDateTime) {
      return TIME;
    }
    return value instanceof Boolean ? BOOLEAN : NONE;
  }

  /** What a step of one key is worth, in a column whose keys are whole numbers. */
  static double unitOf(ColumnType type) {
    return type == ColumnType.DATE ? DAY_MILLIS : 1;
  }

  /** A date, a datetime or the ISO text of one as a datetime, and anything else as null. */
  static @Nullable LocalDateTime timeOf(@Nullable Object value) {
    if (value instanceof String text && ISO.matcher(text).matches()) {
      try {
        return text.indexOf(':') < 0
            ? LocalDate.parse(text).atStartOfDay()
            : LocalDateTime.parse(text.replace(' ', 'T'));
      } catch (DateTimeParseException noSuchDay) {
        return null;
      }
    }
    if (value instanceof LocalDate date) {
      return date.atStartOfDay();
    }
    return value instanceof LocalDateTime time ? time : null;
  }

  /** Where a value lies on this scale, or NaN if it is of another type. */
  double measure(@Nullable Object value) {
    return switch (this) {
      case NUMBER -> value instanceof Number number ? number.doubleValue() : Double.NaN;
      case TIME -> {
        LocalDateTime time = timeOf(value);
        yield time == null ? Double.NaN : (double) Keys.of(time);
      }
      case BOOLEAN -> value instanceof Boolean ? (double) Keys.of(value) : Double.NaN;
      case NONE -> Double.NaN;
    };
  }
}
