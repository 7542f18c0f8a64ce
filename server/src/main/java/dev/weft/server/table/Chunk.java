package dev.weft.server.table;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.ColumnType;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column in {@link #ROWS} neighbouring slots: a packed segment, and over it a
 * short sorted patch of edited cells. An edit copies only the patch. When the patch outgrows {@link
 * #MAX_PATCH} the two are packed into a new segment.
 *
 * <p>Scans read a batch of slots at a time as longs: keys, or for text the codes of this chunk's
 * dictionary, so that a test on text runs once per entry and not once per row.
 */
public final class Chunk {
  public static final int SHIFT = 15;
  public static final int ROWS = 1 << SHIFT;
  static final int MASK = ROWS - 1;
  static final int MAX_PATCH = 512;

  private static final int[] NO_OFFSETS = {};
  private static final Object[] NO_VALUES = {};

  private final ColumnType type;
  private final @Nullable Segment base;
  private final int baseLength;
  private final int baseEntries;
  private final int[] patchOffsets;
  private final @Nullable Object[] patchValues;

  Chunk(ColumnType type, @Nullable Segment base) {
    this(type, base, NO_OFFSETS, NO_VALUES);
  }

  Chunk(ColumnType type, @Nullable Segment base, int[] offsets, @Nullable Object[] values) {
    this.type = type;
    this.base = base;
    baseLength = base == null ? 0 : base.length();
    baseEntries = base == null ? 0 : base.entryCount();
    patchOffsets = offsets;
    patchValues = values;
  }

  public @Nullable Object get(int slot) {
    int patched = Arrays.binarySearch(patchOffsets, slot & MASK);
    if (patched >= 0) {
      return patchValues[patched];
    }
    long stored = readBase(slot & MASK);
    if (stored == Keys.EMPTY) {
      return null;
    }
    return Keys.isText(type) ? entryValue((int) stored) : Keys.toValue(type, stored);
  }

  /** The key or dictionary code of one cell, or {@link Keys#EMPTY}. */
  public long read(int slot) {
    int patched = Arrays.binarySearch(patchOffsets, slot & MASK);
    return patched >= 0 ? readPatch(patched) : readBase(slot & MASK);
  }

  /** As {@link #read(int)} for {@code slots[0, count)}, which must ascend within this chunk. */
  public void read(int[] slots, int count, long[] out) {
    int stored = count;
    while (stored > 0 && (slots[stored - 1] & MASK) >= baseLength) {
      out[--stored] = Keys.EMPTY;
    }
    if (base != null) {
      base.read(slots, stored, out);
    }
    if (count == 0) {
      return;
    }
    int firstSlot = slots[0] & ~MASK;
    for (int patched = 0; patched < patchOffsets.length; patched++) {
      int index = Arrays.binarySearch(slots, 0, count, firstSlot + patchOffsets[patched]);
      if (index >= 0) {
        out[index] = readPatch(patched);
      }
    }
  }

  /** Codes are below this. Two codes may stand for the same text, and some for none in use. */
  public int entryCount() {
    return baseEntries + patchOffsets.length;
  }

  /** False for a code that no read gives, because its cell has been emptied. */
  public boolean hasEntry(int code) {
    return code < baseEntries || patchValues[code - baseEntries] != null;
  }

  /** The text of a code that a read gave. In a list, U+001F stands between the items. */
  public void entry(int code, Utf8 into) {
    if (code < baseEntries) {
      requireNonNull(base).entry(code, into);
    } else {
      into.set(Values.toEntry(requireNonNull(patchValues[code - baseEntries])));
    }
  }

  /** The value of a code that a read gave. */
  public Object entryValue(int code) {
    Utf8 text = new Utf8();
    entry(code, text);
    return Values.fromEntry(type, text.toString());
  }

  @Nullable Segment base() {
    return base;
  }

  int[] patchOffsets() {
    return patchOffsets;
  }

  /** Applies edits, given by slot, all of which lie in this chunk. */
  Chunk with(SortedMap<Integer, @Nullable Object> edits) {
    int[] offsets = new int[patchOffsets.length + edits.size()];
    @Nullable Object[] values = new Object[offsets.length];
    int size = 0;
    int copied = 0;
    for (Map.Entry<Integer, @Nullable Object> edit : edits.entrySet()) {
      int offset = edit.getKey() & MASK;
      int found = Arrays.binarySearch(patchOffsets, copied, patchOffsets.length, offset);
      int before = (found >= 0 ? found : -found - 1) - copied;
      System.arraycopy(patchOffsets, copied, offsets, size, before);
      System.arraycopy(patchValues, copied, values, size, before);
      copied += found >= 0 ? before + 1 : before;
      size += before;
      offsets[size] = offset;
      values[size++] = edit.getValue();
    }
    int rest = patchOffsets.length - copied;
    System.arraycopy(patchOffsets, copied, offsets, size, rest);
    System.arraycopy(patchValues, copied, values, size, rest);
    size += rest;
    Chunk edited = new Chunk(type, base, Arrays.copyOf(offsets, size), Arrays.copyOf(values, size));
    return size > MAX_PATCH ? edited.packed() : edited;
  }

  /** Reports each offset at which the two chunks hold different values. */
  void forEachDifference(Chunk other, IntConsumer offsets) {
    if (base == other.base) {
      forEachPatchDifference(other, offsets);
      return;
    }
    Utf8 mine = new Utf8();
    Utf8 theirs = new Utf8();
    for (int offset = 0, end = Math.max(length(), other.length()); offset < end; offset++) {
      long a = read(offset);
      long b = other.read(offset);
      boolean same = a == b;
      if (Keys.isText(type) && a != Keys.EMPTY && b != Keys.EMPTY) {
        entry((int) a, mine);
        other.entry((int) b, theirs);
        same = Arrays.equals(mine.bytes(), 0, mine.length(), theirs.bytes(), 0, theirs.length());
      }
      if (!same) {
        offsets.accept(offset);
      }
    }
  }

  private void forEachPatchDifference(Chunk other, IntConsumer offsets) {
    int mine = 0;
    int theirs = 0;
    while (mine < patchOffsets.length || theirs < other.patchOffsets.length) {
      int myOffset = mine < patchOffsets.length ? patchOffsets[mine] : ROWS;
      int theirOffset = theirs < other.patchOffsets.length ? other.patchOffsets[theirs] : ROWS;
      int offset = Math.min(myOffset, theirOffset);
      Object myValue = myOffset == offset ? patchValues[mine++] : get(offset);
      Object theirValue = theirOffset == offset ? other.patchValues[theirs++] : other.get(offset);
      if (!Objects.equals(myValue, theirValue)) {
        offsets.accept(offset);
      }
    }
  }

  private int length() {
    int patched = patchOffsets.length == 0 ? 0 : patchOffsets[patchOffsets.length - 1] + 1;
    return Math.max(baseLength, patched);
  }

  private Chunk packed() {
    SegmentBuilder builder = new SegmentBuilder(type);
    Utf8 text = new Utf8();
    int patched = 0;
    for (int offset = 0, end = length(); offset < end; offset++) {
      boolean edited = patched < patchOffsets.length && patchOffsets[patched] == offset;
      long stored = edited ? readPatch(patched++) : readBase(offset);
      if (stored != Keys.EMPTY && Keys.isText(type)) {
        entry((int) stored, text);
        builder.addText(text.bytes(), 0, text.length());
      } else {
        builder.addKey(stored);
      }
    }
    return new Chunk(type, builder.build());
  }

  private long readBase(int offset) {
    return base == null || offset >= baseLength ? Keys.EMPTY : base.read(offset);
  }

  private long readPatch(int index) {
    Object value = patchValues[index];
    if (value == null) {
      return Keys.EMPTY;
    }
    return Keys.isText(type) ? baseEntries + index : Keys.of(value);
  }
}
