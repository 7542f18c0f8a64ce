package dev.weft.server.table;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which slots are rows of the grid, and in what order. It never changes.
 *
 * <p>Layout: the order is a list of blocks of at most {@link #PAGE} slots, with the position at
 * which each starts. The way back, from a slot to its block, is a list of pages of block ids. A
 * page is absent while all its slots are still in the block of the same number, so a freshly
 * imported table stores nothing per row.
 *
 * <p>Costs: a look-up is a binary search or a scan of one block. An insert or delete copies one
 * block, one page and the lists, which have an entry per 2,048 rows.
 */
public final class RowOrder {
  static final int PAGE_SHIFT = 11;
  static final int PAGE = 1 << PAGE_SHIFT;
  static final int PAGE_MASK = PAGE - 1;
  static final int ABSENT = -1;

  private final RowBlock[] blocks;
  private final int[] @Nullable [] homes;
  private final int slotCount;
  private final int[] starts;
  private final int[] indexByBlockId;

  // Computed on demand. Two threads may both do so, with the same result.
  private volatile @Nullable Positions positions;

  RowOrder(RowBlock[] blocks, int[] @Nullable [] homes, int slotCount, int blockIdCount) {
    this.blocks = blocks;
    this.homes = homes;
    this.slotCount = slotCount;
    starts = new int[blocks.length + 1];
    indexByBlockId = new int[blockIdCount];
    Arrays.fill(indexByBlockId, ABSENT);
    for (int i = 0; i < blocks.length; i++) {
      starts[i + 1] = starts[i] + blocks[i].size();
      indexByBlockId[blocks[i].id()] = i;
    }
  }

  public static RowOrder ascending(int rowCount) {
    int pages = pagesFor(rowCount);
    RowBlock[] blocks = new RowBlock[pages];
    for (int page = 0; page < pages; page++) {
      blocks[page] = RowBlock.untouched(page, Math.min(PAGE, rowCount - (page << PAGE_SHIFT)));
    }
    return new RowOrder(blocks, new int[pages][], rowCount, pages);
  }

  static int pagesFor(int slotCount) {
    return (slotCount + PAGE_MASK) >> PAGE_SHIFT;
  }

  public int size() {
    return starts[blocks.length];
  }

  /** How many slots have ever been rows. The next new row takes this slot. */
  public int slotCount() {
    return slotCount;
  }

  public boolean contains(int slot) {
    return slot < slotCount && homeOf(slot) != ABSENT;
  }

  public int slotAt(int position) {
    int index = blockIndexAt(Objects.checkIndex(position, size()));
    return blocks[index].slotAt(position - starts[index]);
  }

  /** The slots at the positions {@code [from, to)}. */
  public int[] slots(int from, int to) {
    int[] slots = new int[to - from];
    int index = slots.length == 0 ? 0 : blockIndexAt(from);
    for (int position = from; position < to; position++) {
      if (position == starts[index + 1]) {
        index++;
      }
      slots[position - from] = blocks[index].slotAt(position - starts[index]);
    }
    return slots;
  }

  /** The position of a slot that is a row. To ask about many, use {@link #positions()}. */
  public int positionOf(int slot) {
    int index = blockIndexOf(slot);
    return starts[index] + blocks[index].indexOf(slot);
  }

  /** Writes the ascending slots in {@code [from, to)} that are rows, and returns their number. */
  public int rowsAmong(int from, int to, int[] out) {
    int count = 0;
    int end = Math.min(to, slotCount);
    for (int slot = from; slot < end; ) {
      int[] page = homes[slot >> PAGE_SHIFT];
      int pageEnd = Math.min(end, (slot | PAGE_MASK) + 1);
      for (; slot < pageEnd; slot++) {
        if (page == null || page[slot & PAGE_MASK] != ABSENT) {
          out[count++] = slot;
        }
      }
    }
    return count;
  }

  /** Puts slots that are not rows, whether new or deleted, at a position. */
  public RowOrder insert(int position, int[] slots) {
    RowOrderEditor editor = edit();
    int index = position == size() ? blocks.length - 1 : blockIndexAt(position);
    editor.insert(index, index < 0 ? 0 : position - starts[index], slots);
    return editor.done();
  }

  /** Takes out slots that are rows. Their cells stay where they are. */
  public RowOrder remove(int[] slots) {
    RowOrderEditor editor = edit();
    editor.remove(slots, IntStream.of(slots).map(this::blockIndexOf).distinct().toArray());
    return editor.done();
  }

  /** A look-up of positions in constant time. Making it visits the rows of every edited block. */
  public Positions positions() {
    Positions known = positions;
    if (known == null) {
      known = new Positions();
      positions = known;
    }
    return known;
  }

  /** Whether both have the same rows in the same order, and have given out the same ids. */
  public boolean hasSameRowsAs(RowOrder other) {
    return slotCount == other.slotCount && Arrays.equals(RowRuns.of(this), RowRuns.of(other));
  }

  RowBlock[] blocks() {
    return blocks;
  }

  boolean shares(RowBlock block) {
    int index = block.id() < indexByBlockId.length ? indexByBlockId[block.id()] : ABSENT;
    return index != ABSENT && blocks[index] == block;
  }

  private RowOrderEditor edit() {
    return new RowOrderEditor(blocks, homes, slotCount, indexByBlockId.length);
  }

  private int homeOf(int slot) {
    int[] page = homes[slot >> PAGE_SHIFT];
    return page == null ? slot >> PAGE_SHIFT : page[slot & PAGE_MASK];
  }

  private int blockIndexOf(int slot) {
    return indexByBlockId[homeOf(slot)];
  }

  private int blockIndexAt(int position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }

  /** See {@link #positions()}. */
  public final class Positions {
    private final int[] @Nullable [] pages = new int[homes.length][];

    private Positions() {
      for (int index = 0; index < blocks.length; index++) {
        RowBlock block = blocks[index];
        if (block.isUntouched() && homes[block.id()] == null) {
          continue;
        }
        for (int i = 0; i < block.size(); i++) {
          int slot = block.slotAt(i);
          int[] page = pages[slot >> PAGE_SHIFT];
          if (page == null) {
            page = new int[PAGE];
            pages[slot >> PAGE_SHIFT] = page;
          }
          page[slot & PAGE_MASK] = starts[index] + i;
        }
      }
    }

    /** The position of a slot that is a row. */
    public int of(int slot) {
      int[] page = pages[slot >> PAGE_SHIFT];
      return page == null
          ? starts[indexByBlockId[slot >> PAGE_SHIFT]] + (slot & PAGE_MASK)
          : page[slot & PAGE_MASK];
    }
  }
}
