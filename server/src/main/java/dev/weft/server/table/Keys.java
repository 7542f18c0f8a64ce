package dev.weft.server.table;

import dev.weft.protocol.ColumnType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Converts between the values of non-text columns and keys: longs that sort as the values do. */
public final class Keys {
  /** Stands for an empty cell, among keys and among dictionary codes. */
  public static final long EMPTY = Long.MIN_VALUE;

  private Keys() {}

  /** Whether cells of this type are dictionary codes instead of keys. */
  public static boolean isText(ColumnType type) {
    return type == ColumnType.TEXT || type == ColumnType.CHOICE || type == ColumnType.LIST;
  }

  /** Where a dictionary code stands in an array that begins with a place for {@link #EMPTY}. */
  public static int placeOf(long code) {
    // Of EMPTY only the sign bit is set, so it comes to 0 without a branch.
    return (int) code + 1 + (int) (code >> 63);
  }

  public static long ofNumber(double number) {
    // Adding zero turns minus zero into zero.
    return flipNegative(Double.doubleToRawLongBits(number + 0.0));
  }

  public static double toNumber(long key) {
    return Double.longBitsToDouble(flipNegative(key));
  }

  /** Turns a double's bits into its key, and back. */
  static long flipNegative(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** Booleans are 0 and 1, dates count days from 1970, and datetimes milliseconds. */
  public static long of(Object value) {
    if (value instanceof Long integer) {
      return integer;
    }
    if (value instanceof Double number) {
      return ofNumber(number);
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (value instanceof LocalDate date) {
      return date.toEpochDay();
    }
    if (value instanceof LocalDateTime time) {
      return time.toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    throw new IllegalArgumentException("No key for " + value.getClass());
  }

  public static Object toValue(ColumnType type, long key) {
    return switch (type) {
      case INTEGER -> Long.valueOf(key);
      case NUMBER -> Double.valueOf(toNumber(key));
      case BOOLEAN -> Boolean.valueOf(key != 0);
      case DATE -> LocalDate.ofEpochDay(key);
      case DATETIME -> LocalDateTime.ofInstant(Instant.ofEpochMilli(key), ZoneOffset.UTC);
      case TEXT, CHOICE, LIST -> throw new IllegalArgumentException(type + " has no keys");
    };
  }
}
