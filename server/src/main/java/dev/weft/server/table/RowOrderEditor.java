package dev.weft.server.table;

import static dev.weft.server.table.RowOrder.ABSENT;
import static dev.weft.server.table.RowOrder.PAGE;
import static dev.weft.server.table.RowOrder.PAGE_MASK;
import static dev.weft.server.table.RowOrder.PAGE_SHIFT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the next version of a {@link RowOrder}, copying each page that it changes once. */
final class RowOrderEditor {
  private final List<RowBlock> blocks;
  private final int oldSlotCount;
  private final BitSet copiedPages = new BitSet();
  private int[] @Nullable [] homes;
  private int slotCount;
  private int nextBlockId;

  RowOrderEditor(RowBlock[] blocks, int[] @Nullable [] homes, int slotCount, int nextBlockId) {
    this.blocks = new ArrayList<>(Arrays.asList(blocks));
    this.homes = homes.clone();
    this.slotCount = slotCount;
    this.nextBlockId = nextBlockId;
    oldSlotCount = slotCount;
  }

  /** Inserts into the block at an index, which is -1 if there are no blocks. */
  void insert(int blockIndex, int offset, int[] added) {
    RowBlock old =
        blockIndex < 0 ? RowBlock.listing(nextBlockId++, new int[0]) : blocks.remove(blockIndex);
    int[] oldSlots = old.slots();
    int[] all = new int[oldSlots.length + added.length];
    System.arraycopy(oldSlots, 0, all, 0, offset);
    System.arraycopy(added, 0, all, offset, added.length);
    System.arraycopy(oldSlots, offset, all, offset + added.length, oldSlots.length - offset);
    for (int slot : added) {
      setHome(slot, old.id());
    }

    int pieceCount = RowOrder.pagesFor(all.length);
    List<RowBlock> pieces = new ArrayList<>();
    for (long piece = 0; piece < pieceCount; piece++) {
      int from = (int) (piece * all.length / pieceCount);
      int to = (int) ((piece + 1) * all.length / pieceCount);
      int[] slots = Arrays.copyOfRange(all, from, to);
      pieces.add(piece == 0 ? RowBlock.listing(old.id(), slots) : newBlock(slots));
    }
    blocks.addAll(Math.max(0, blockIndex), pieces);
  }

  void remove(int[] removed, int[] blockIndexes) {
    for (int slot : removed) {
      setHome(slot, ABSENT);
    }
    for (int index : blockIndexes) {
      RowBlock old = blocks.get(index);
      int[] kept = IntStream.of(old.slots()).filter(slot -> !isAbsent(slot)).toArray();
      blocks.set(index, RowBlock.listing(old.id(), kept));
    }
    blocks.removeIf(block -> block.size() == 0);
  }

  /** Adds a block at the end. */
  void append(int[] slots) {
    blocks.add(newBlock(slots));
  }

  /** Adds a whole page of ascending slots at the end. */
  void appendPage(int page) {
    homes[page] = null;
    blocks.add(RowBlock.untouched(page, PAGE));
  }

  RowOrder done() {
    return new RowOrder(blocks.toArray(RowBlock[]::new), homes, slotCount, nextBlockId);
  }

  private RowBlock newBlock(int[] slots) {
    int id = nextBlockId++;
    for (int slot : slots) {
      setHome(slot, id);
    }
    return RowBlock.listing(id, slots);
  }

  private boolean isAbsent(int slot) {
    int[] page = homes[slot >> PAGE_SHIFT];
    return page != null && page[slot & PAGE_MASK] == ABSENT;
  }

  private void setHome(int slot, int blockId) {
    slotCount = Math.max(slotCount, slot + 1);
    int pageNumber = slot >> PAGE_SHIFT;
    if (pageNumber >= homes.length) {
      homes = Arrays.copyOf(homes, pageNumber + 1);
    }
    int[] page = homes[pageNumber];
    if (page == null || !copiedPages.get(pageNumber)) {
      page = page == null ? implicitPage(pageNumber) : page.clone();
      homes[pageNumber] = page;
      copiedPages.set(pageNumber);
    }
    page[slot & PAGE_MASK] = blockId;
  }

  private int[] implicitPage(int pageNumber) {
    int[] page = new int[PAGE];
    int used = Math.max(0, Math.min(PAGE, oldSlotCount - (pageNumber << PAGE_SHIFT)));
    Arrays.fill(page, 0, used, pageNumber);
    Arrays.fill(page, used, PAGE, ABSENT);
    return page;
  }
}
