package dev.weft.server.table;

import java.nio.ByteBuffer;

/** Widens neighbouring cells of one, two or four bytes to keys, through arrays that it keeps. */
final class NarrowRun {
  static final ThreadLocal<NarrowRun> OF_THREAD = ThreadLocal.withInitial(NarrowRun::new);

  private byte[] bytes = {};
  private short[] shorts = {};
  private int[] ints = {};

  private NarrowRun() {}

  void read(ByteBuffer data, int width, int first, int count, long origin, long[] out) {
    if (count > ints.length) {
      bytes = new byte[count];
      shorts = new short[count];
      ints = new int[count];
    }
    switch (width) {
      case 1 -> {
        data.get(first, bytes, 0, count);
        widen(bytes, count, origin, out);
      }
      case 2 -> {
        data.asShortBuffer().get(first, shorts, 0, count);
        widen(shorts, count, origin, out);
      }
      default -> {
        data.asIntBuffer().get(first, ints, 0, count);
        widen(ints, count, origin, out);
      }
    }
  }

  private static void widen(byte[] cells, int count, long origin, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = origin + cells[i];
    }
  }

  private static void widen(short[] cells, int count, long origin, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = origin + cells[i];
    }
  }

  private static void widen(int[] cells, int count, long origin, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = origin + cells[i];
    }
  }
}
