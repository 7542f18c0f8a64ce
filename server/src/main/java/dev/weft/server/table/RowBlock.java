package dev.weft.server.table;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some neighbouring rows of a {@link RowOrder}. An untouched block is a whole page of ascending
 * slots and lists nothing. Blocks never change, so two orders that share one agree on its rows.
 */
final class RowBlock {
  private final int id;
  private final int size;
  private final int @Nullable [] slots;

  private RowBlock(int id, int size, int @Nullable [] slots) {
    this.id = id;
    this.size = size;
    this.slots = slots;
  }

  static RowBlock untouched(int page, int size) {
    return new RowBlock(page, size, null);
  }

  static RowBlock listing(int id, int[] slots) {
    return new RowBlock(id, slots.length, slots);
  }

  int id() {
    return id;
  }

  int size() {
    return size;
  }

  boolean isUntouched() {
    return slots == null;
  }

  int slotAt(int index) {
    return slots == null ? (id << RowOrder.PAGE_SHIFT) + index : slots[index];
  }

  int indexOf(int slot) {
    if (slots == null) {
      return slot & RowOrder.PAGE_MASK;
    }
    int index = 0;
    while (slots[index] != slot) {
      index++;
    }
    return index;
  }

  /** The caller must not change the array. */
  int[] slots() {
    return slots != null ? slots : IntStream.range(slotAt(0), slotAt(0) + size).toArray();
  }
}
