package dev.weft.server.view;

import dev.weft.server.rules.RowFilter;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** Keeps the rows on one side of a pivot row in a view's order, and the pivot itself. */
final class Bound implements RowFilter.Scan {
  private static final RowFilter.Scan KEEP_ALL = (slots, count) -> count;

  private final Table table;
  private final int droppedSide;
  private final RowFilter.Scan roughCut;
  private final List<KeyComparer> comparers = new ArrayList<>();
  private final RowOrder.Positions positions;
  private final int pivotPosition;
  private final LongAdder dropped;

  private final long[] verdicts = new long[RowSet.BATCH];
  private final long[] tiedVerdicts = new long[RowSet.BATCH];
  private final int[] tiedSlots = new int[RowSet.BATCH];
  private final int[] tiedIndexes = new int[RowSet.BATCH];

  /** Writes -1, 0 or 1 for each slot: before the pivot in this key, level with it, or after. */
  private interface KeyComparer {
    void compare(int[] slots, int count, long[] verdicts);
  }

  /**
   * @param droppedSide -1 to drop the rows before the pivot, 1 to drop those after it
   * @param dropped counts the rows that were dropped
   */
  Bound(Table table, List<SortKey> keys, int pivot, int droppedSide, LongAdder dropped) {
    this.table = table;
    this.droppedSide = droppedSide;
    this.dropped = dropped;
    positions = table.order().positions();
    pivotPosition = positions.of(pivot);
    for (SortKey key : keys) {
      comparers.add(key.text() ? textComparer(key, pivot) : keyComparer(key, pivot));
    }
    comparers.add(this::comparePositions);
    roughCut = keys.isEmpty() ? KEEP_ALL : roughCut(keys.get(0), pivot);
  }

  @Override
  public int keep(int[] slots, int count) {
    int left = roughCut.keep(slots, count);
    int kept = left == 0 ? 0 : keepExactly(slots, left);
    dropped.add(count - kept);
    return kept;
  }

  /** Drops what the first key alone rules out, which for a first page is nearly everything. */
  private RowFilter.Scan roughCut(SortKey key, int pivot) {
    Column column = table.column(key.column());
    long pivotKey = column.chunkOf(pivot).read(pivot);
    if (key.text() || pivotKey == Keys.EMPTY) {
      return KEEP_ALL;
    }
    int sign = key.descending() ? -droppedSide : droppedSide;
    return (slots, count) -> {
      column.chunkOf(slots[0]).read(slots, count, verdicts);
      return keepUpTo(verdicts, sign, pivotKey * sign, slots, count);
    };
  }

  /** An empty key is the least long with either sign, so its row stays for the exact test. */
  private static int keepUpTo(long[] keys, int sign, long limit, int[] slots, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      // The halves' difference cannot overflow, and the one key too many that they let through is
      // tested later.
      kept += (int) (~((limit >> 1) - ((keys[i] * sign) >> 1)) >>> 63);
    }
    return kept;
  }

  private int keepExactly(int[] slots, int count) {
    comparers.get(0).compare(slots, count, verdicts);
    int tied = findTies(slots, count);
    for (int key = 1; key < comparers.size() && tied > 0; key++) {
      comparers.get(key).compare(tiedSlots, tied, tiedVerdicts);
      tied = settleTies(tied);
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      // One unless the verdict is the dropped side. A branch here would be a coin toss.
      kept += (int) ((verdicts[i] * droppedSide - 1) >>> 63);
    }
    return kept;
  }

  private int findTies(int[] slots, int count) {
    int tied = 0;
    for (int i = 0; i < count; i++) {
      if (verdicts[i] == 0) {
        tiedSlots[tied] = slots[i];
        tiedIndexes[tied++] = i;
      }
    }
    return tied;
  }

  private int settleTies(int count) {
    int tied = 0;
    for (int i = 0; i < count; i++) {
      verdicts[tiedIndexes[i]] = tiedVerdicts[i];
      if (tiedVerdicts[i] == 0) {
        tiedSlots[tied] = tiedSlots[i];
        tiedIndexes[tied++] = tiedIndexes[i];
      }
    }
    return tied;
  }

  private void comparePositions(int[] slots, int count, long[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Integer.signum(positions.of(slots[i]) - pivotPosition);
    }
  }

  private KeyComparer keyComparer(SortKey key, int pivot) {
    Column column = table.column(key.column());
    long pivotKey = column.chunkOf(pivot).read(pivot);
    return (slots, count, out) -> {
      column.chunkOf(slots[0]).read(slots, count, out);
      compareKeys(out, count, pivotKey, key.descending() ? -1 : 1);
    };
  }

  private static void compareKeys(long[] keys, int count, long pivot, int direction) {
    if (pivot == Keys.EMPTY) {
      for (int i = 0; i < count; i++) {
        keys[i] = keys[i] == Keys.EMPTY ? 0 : -1;
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      long key = keys[i];
      // The sign of key - pivot, which the difference alone could get wrong by overflowing.
      long difference = key - pivot;
      long less = (difference ^ ((key ^ pivot) & (difference ^ key))) >> 63;
      long verdict = less | ((difference | -difference) >>> 63);
      keys[i] = key == Keys.EMPTY ? 1 : verdict * direction;
    }
  }

  private KeyComparer textComparer(SortKey key, int pivot) {
    Column column = table.column(key.column());
    byte[] pivotText = key.collated(table, pivot);
    int direction = key.descending() ? -1 : 1;
    Utf8 text = new Utf8();
    EntryMemo memo =
        new EntryMemo(
            (chunk, code) -> {
              if (pivotText == null) {
                return -1;
              }
              Collation.read(chunk, code, text);
              return Integer.signum(text.compareTo(pivotText)) * direction;
            });
    return (slots, count, out) -> {
      Chunk chunk = column.chunkOf(slots[0]);
      chunk.read(slots, count, out);
      memo.answer(chunk, out, count, pivotText == null ? 0 : 1);
    };
  }
}
