package dev.weft.server.rules;

import dev.weft.server.table.Chunk;
import dev.weft.server.table.Table;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The working memory of one scan. Buffers are borrowed and given back, so a filter needs as many as
 * it is deep, however long it is.
 */
final class Scratch {
  private static final int MEMO_BUDGET_BYTES = 8 << 20;

  private final Table table;
  private final Deque<int[]> spareSlots = new ArrayDeque<>();
  private final Deque<double[]> spareNumbers = new ArrayDeque<>();
  private long[] keys = {};
  private byte[] marks = {};
  private int memoBytes;

  Scratch(Table table) {
    this.table = table;
  }

  Table table() {
    return table;
  }

  /** The keys or dictionary codes of some cells, valid until the next call. */
  long[] read(int column, int[] slots, int count) {
    if (keys.length < count) {
      keys = new long[roomFor(count)];
    }
    table.column(column).chunkOf(slots[0]).read(slots, count, keys);
    return keys;
  }

  int[] borrowSlots(int count) {
    int[] spare = spareSlots.poll();
    return spare != null && spare.length >= count ? spare : new int[roomFor(count)];
  }

  double[] borrowNumbers(int count) {
    double[] spare = spareNumbers.poll();
    return spare != null && spare.length >= count ? spare : new double[roomFor(count)];
  }

  void giveBack(int[] slots) {
    spareSlots.push(slots);
  }

  void giveBack(double[] numbers) {
    spareNumbers.push(numbers);
  }

  /**
   * Takes a subset out of {@code slots[0, count)} and counts the rest. Marking the subset is faster
   * than merging the two, where each step would wait for the one before.
   */
  int subtract(int[] slots, int count, int[] subset, int subsetCount) {
    if (marks.length == 0) {
      marks = new byte[Chunk.ROWS];
    }
    byte[] marked = marks;
    for (int i = 0; i < subsetCount; i++) {
      marked[subset[i] & (Chunk.ROWS - 1)] = 1;
    }
    int left = 0;
    for (int i = 0; i < count; i++) {
      int slot = slots[i];
      int offset = slot & (Chunk.ROWS - 1);
      slots[left] = slot;
      left += 1 - marked[offset];
      marked[offset] = 0;
    }
    return left;
  }

  /** Whether a test may take this much more to remember its results. */
  boolean reserveMemo(int bytes) {
    boolean fits = memoBytes + bytes <= MEMO_BUDGET_BYTES;
    if (fits) {
      memoBytes += bytes;
    }
    return fits;
  }

  private static int roomFor(int count) {
    return Math.max(16, Integer.highestOneBit(count - 1) << 1);
  }
}
