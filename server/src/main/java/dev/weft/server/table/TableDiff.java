package dev.weft.server.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which rows differ between two versions of a table. It is found from what the versions share, not
 * from events, so live views need not know what any event does.
 *
 * <p>Every row that is not <em>touched</em> has the same cells in both versions, and such rows are
 * in the same order in both.
 */
public final class TableDiff {
  /** Past this many rows, looking at the table afresh is quicker than following each of them. */
  private static final int MAX_TOUCHED = 10_000;

  private static final int MAX_COMPARED_ROWS = 200_000;

  private final Table before;
  private final Table after;
  private final Set<Integer> touched = new HashSet<>();
  private final BitSet columns = new BitSet();
  private boolean everything;

  private TableDiff(Table before, Table after) {
    this.before = before;
    this.after = after;
  }

  public static TableDiff between(Table before, Table after) {
    TableDiff diff = new TableDiff(before, after);
    diff.everything = !before.infos().equals(after.infos());
    if (!diff.everything && diff.reordered()) {
      diff.compareOrders();
    }
    for (int index = 0; index < after.columns().size() && !diff.isEverything(); index++) {
      diff.compareColumns(index);
    }
    return diff;
  }

  public Table before() {
    return before;
  }

  public Table after() {
    return after;
  }

  /** The columns changed, or too many rows did. The other answers are then incomplete. */
  public boolean isEverything() {
    return everything || touched.size() > MAX_TOUCHED;
  }

  /** The slots that were edited, inserted, deleted or moved. It may hold a few more. */
  public Set<Integer> touched() {
    return touched;
  }

  /** Whether rows may have been inserted, deleted or moved. */
  public boolean reordered() {
    return before.order() != after.order();
  }

  /** Whether a cell changed in any of the columns with these indexes. */
  public boolean touchesAny(BitSet columnIndexes) {
    return columns.intersects(columnIndexes);
  }

  private void compareColumns(int index) {
    Column old = before.column(index);
    Column now = after.column(index);
    int chunkCount = old == now ? 0 : Math.max(old.chunkCount(), now.chunkCount());
    for (int chunk = 0; chunk < chunkCount && !isEverything(); chunk++) {
      if (old.chunk(chunk) != now.chunk(chunk)) {
        int firstSlot = chunk << Chunk.SHIFT;
        old.chunk(chunk)
            .forEachDifference(
                now.chunk(chunk),
                offset -> {
                  touched.add(firstSlot + offset);
                  columns.set(index);
                });
      }
    }
  }

  /** Blocks never swap places, so only the stretches between shared ones need comparing. */
  private void compareOrders() {
    RowBlock[] old = before.order().blocks();
    RowBlock[] now = after.order().blocks();
    int i = 0;
    int j = 0;
    long compared = 0;
    while ((i < old.length || j < now.length) && !everything) {
      int oldEnd = nextShared(old, i, after.order());
      int nowEnd = nextShared(now, j, before.order());
      if (oldEnd > i || nowEnd > j) {
        compared += (long) (oldEnd - i + nowEnd - j) * RowOrder.PAGE;
        everything = compared > 4L * MAX_COMPARED_ROWS;
        if (!everything) {
          compareStretches(slotsOf(old, i, oldEnd), slotsOf(now, j, nowEnd));
        }
      }
      i = oldEnd + 1;
      j = nowEnd + 1;
    }
  }

  private void compareStretches(int[] old, int[] now) {
    int[] oldStaying = staying(old, after.order());
    int[] nowStaying = staying(now, before.order());
    int head = Arrays.mismatch(oldStaying, nowStaying);
    if (head < 0) {
      return;
    }
    int oldEnd = oldStaying.length;
    int nowEnd = nowStaying.length;
    while (oldEnd > head && nowEnd > head && oldStaying[oldEnd - 1] == nowStaying[nowEnd - 1]) {
      oldEnd--;
      nowEnd--;
    }
    // Something in here has moved. Counting all of it as moved is simple, and still right.
    Arrays.stream(oldStaying, head, oldEnd).forEach(touched::add);
    Arrays.stream(nowStaying, head, nowEnd).forEach(touched::add);
  }

  /** Keeps the slots that are rows of the other version too, and marks the rest as touched. */
  private int[] staying(int[] slots, RowOrder other) {
    int kept = 0;
    for (int slot : slots) {
      if (other.contains(slot)) {
        slots[kept++] = slot;
      } else {
        touched.add(slot);
      }
    }
    return Arrays.copyOf(slots, kept);
  }

  private static int nextShared(RowBlock[] blocks, int from, RowOrder other) {
    int index = from;
    while (index < blocks.length && !other.shares(blocks[index])) {
      index++;
    }
    return index;
  }

  private static int[] slotsOf(RowBlock[] blocks, int from, int to) {
    return IntStream.range(from, to)
        .flatMap(index -> IntStream.of(blocks[index].slots()))
        .toArray();
  }
}
