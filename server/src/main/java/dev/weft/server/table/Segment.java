package dev.weft.server.table;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VarCharVector;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@link Chunk#ROWS} cells of one column in Arrow vectors, never changed once built.
 *
 * <p>Numbers are 64-bit floats. Other keys are stored as their distance from {@code origin}, in the
 * narrowest signed integers that fit. Text is integers that index the segment's own dictionary, so
 * segments are built, stored and freed independently of each other.
 */
// A read that throws touches no memory afterwards, so the fences need no finally block.
@SuppressWarnings("ReachabilityFenceUsage")
public final class Segment {
  private final BaseFixedWidthVector cells;
  private final @Nullable VarCharVector dictionary;
  private final long origin;
  private final int length;
  private final int emptyCount;
  private final int width;
  private final boolean floating;

  // Plain views of the vectors' memory. Arrow's own getters check a reference count on each call.
  private final ByteBuffer data;
  private final @Nullable ByteBuffer validity;
  private final ByteBuffer entryOffsets;
  private final ByteBuffer entryBytes;

  /** Takes over the vectors. */
  Segment(
      BaseFixedWidthVector cells, int emptyCount, long origin, @Nullable VarCharVector dictionary) {
    this.cells = cells;
    this.emptyCount = emptyCount;
    this.origin = origin;
    this.dictionary = dictionary;
    length = cells.getValueCount();
    width = cells.getTypeWidth();
    floating = cells instanceof Float8Vector;
    data = ArrowMemory.view(cells.getDataBuffer());
    validity = emptyCount == 0 ? null : ArrowMemory.view(cells.getValidityBuffer());
    entryOffsets = dictionary == null ? data : ArrowMemory.view(dictionary.getOffsetBuffer());
    entryBytes = dictionary == null ? data : ArrowMemory.view(dictionary.getDataBuffer());
    ArrowMemory.closeWith(this, cells);
    if (dictionary != null) {
      ArrowMemory.closeWith(this, dictionary);
    }
  }

  public int length() {
    return length;
  }

  public long sizeBytes() {
    long dictionaryBytes = dictionary == null ? 0 : entryOffsets.capacity() + entryBytes.capacity();
    return data.capacity() + dictionaryBytes;
  }

  BaseFixedWidthVector cells() {
    return cells;
  }

  @Nullable VarCharVector dictionary() {
    return dictionary;
  }

  int emptyCount() {
    return emptyCount;
  }

  long origin() {
    return origin;
  }

  /** The key or dictionary code at an offset below the length. */
  long read(int offset) {
    long stored =
        switch (width) {
          case 1 -> data.get(offset);
          case 2 -> data.getShort(offset << 1);
          case 4 -> data.getInt(offset << 2);
          default -> data.getLong(offset << 3);
        };
    boolean empty = validity != null && isEmpty(validity, offset);
    Reference.reachabilityFence(this);
    if (empty) {
      return Keys.EMPTY;
    }
    return floating ? Keys.flipNegative(stored) : origin + stored;
  }

  /** As {@link #read(int)} for the ascending {@code slots[0, count)}, with one loop per width. */
  void read(int[] slots, int count, long[] out) {
    if (count > 0 && slots[count - 1] - slots[0] == count - 1) {
      readRun(slots[0] & Chunk.MASK, count, out);
    } else {
      switch (width) {
        case 1 -> readBytes(slots, count, out);
        case 2 -> readShorts(slots, count, out);
        case 4 -> readInts(slots, count, out);
        default -> readLongs(slots, count, out);
      }
    }
    if (validity != null) {
      for (int i = 0; i < count; i++) {
        out[i] = isEmpty(validity, slots[i] & Chunk.MASK) ? Keys.EMPTY : out[i];
      }
    }
    Reference.reachabilityFence(this);
  }

  int entryCount() {
    return dictionary == null ? 0 : dictionary.getValueCount();
  }

  void entry(int code, Utf8 into) {
    int start = entryOffsets.getInt(code << 2);
    int size = entryOffsets.getInt((code + 1) << 2) - start;
    entryBytes.get(start, into.resize(size), 0, size);
    Reference.reachabilityFence(this);
  }

  /** Neighbours are copied out at once, which spares a check of the bounds for each. */
  private void readRun(int first, int count, long[] out) {
    if (width == Long.BYTES) {
      data.asLongBuffer().get(first, out, 0, count);
      for (int i = 0; i < count; i++) {
        out[i] = floating ? Keys.flipNegative(out[i]) : origin + out[i];
      }
      return;
    }
    NarrowRun.OF_THREAD.get().read(data, width, first, count, origin, out);
  }

  private void readBytes(int[] slots, int count, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = origin + data.get(slots[i] & Chunk.MASK);
    }
  }

  private void readShorts(int[] slots, int count, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = origin + data.getShort((slots[i] & Chunk.MASK) << 1);
    }
  }

  private void readInts(int[] slots, int count, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = origin + data.getInt((slots[i] & Chunk.MASK) << 2);
    }
  }

  private void readLongs(int[] slots, int count, long[] out) {
    for (int i = 0; i < count; i++) {
      long stored = data.getLong((slots[i] & Chunk.MASK) << 3);
      out[i] = floating ? Keys.flipNegative(stored) : origin + stored;
    }
  }

  private static boolean isEmpty(ByteBuffer validity, int offset) {
    return (validity.get(offset >> 3) >> (offset & 7) & 1) == 0;
  }
}
