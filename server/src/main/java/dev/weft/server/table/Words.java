package dev.weft.server.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at once, as one little-endian long. */
public final class Words {
  public static final long HIGH_BITS = 0x8080808080808080L;
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  public static long at(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  /** The first bytes of a text, at most eight, with zeros in place of those that it lacks. */
  public static long head(byte[] bytes, int from, int length) {
    if (from > bytes.length - Long.BYTES) {
      return headNearEnd(bytes, from, length);
    }
    // In two steps, because a shift by 64 would shift nothing.
    int halfShift = 4 * Math.min(length, Long.BYTES);
    return at(bytes, from) & ~(-1L << halfShift << halfShift);
  }

  private static long headNearEnd(byte[] bytes, int from, int length) {
    long word = 0;
    for (int i = length - 1; i >= 0; i--) {
      word = word << 8 | (bytes[from + i] & 0xFF);
    }
    return word;
  }

  public static long repeat(int letter) {
    return LOW_BITS * letter;
  }

  /**
   * Sets the high bit of the first zero byte, and perhaps of later bytes, but of no earlier one.
   */
  public static long zeros(long word) {
    return (word - LOW_BITS) & ~word & HIGH_BITS;
  }

  /** The index of the first byte that is marked. */
  public static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }
}
