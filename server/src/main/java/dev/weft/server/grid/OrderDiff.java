package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.BlockAdded;
import dev.weft.protocol.GridEvent.BlockDeleted;
import dev.weft.protocol.GridEvent.RowPlace;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsRestored;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What lies between two orders of one grid's rows. Sets of rows are by slot. */
final class OrderDiff {
  /** From this length on, a run of rows is recorded as a block instead of a list. */
  private static final int BLOCK_ROWS = 1000;

  private OrderDiff() {}

  static BitSet rowsOf(RowOrder order) {
    BitSet rows = new BitSet(order.slotCount());
    for (int slot = 0; slot < order.slotCount(); slot++) {
      if (order.contains(slot)) {
        rows.set(slot);
      }
    }
    return rows;
  }

  static BitSet without(BitSet rows, BitSet others) {
    BitSet left = (BitSet) rows.clone();
    left.andNot(others);
    return left;
  }

  /**
   * The most rows that stand in the same order in both: a longest increasing subsequence of their
   * positions, by patience sorting. It takes one pass when few have moved.
   */
  static BitSet unmoved(RowOrder from, RowOrder to) {
    int[] slots = IntStream.of(from.slots(0, from.size())).filter(to::contains).toArray();
    int[] positions = IntStream.of(slots).map(to.positions()::of).toArray();
    // For each length, the lowest position that ends a sequence of it, and that row's index.
    int[] endPositions = new int[slots.length];
    int[] ends = new int[slots.length];
    int[] previous = new int[slots.length];
    int length = 0;
    for (int i = 0; i < slots.length; i++) {
      boolean longest = length == 0 || endPositions[length - 1] < positions[i];
      int pile =
          longest ? length++ : -Arrays.binarySearch(endPositions, 0, length, positions[i]) - 1;
      endPositions[pile] = positions[i];
      ends[pile] = i;
      previous[i] = pile == 0 ? -1 : ends[pile - 1];
    }
    BitSet unmoved = new BitSet();
    for (int i = length == 0 ? -1 : ends[length - 1]; i >= 0; i = previous[i]) {
      unmoved.set(slots[i]);
    }
    return unmoved;
  }

  /** Events that turn one order into the other. A row that has moved is taken out and put back. */
  static List<GridEvent> between(RowOrder from, RowOrder to) {
    BitSet unmoved = unmoved(from, to);
    List<GridEvent> events = removal(from, without(rowsOf(from), unmoved));
    List<GridEvent> backwards = removal(to, without(rowsOf(to), unmoved));
    Collections.reverse(backwards);
    for (GridEvent event : backwards) {
      if (event instanceof BlockDeleted block) {
        events.add(new BlockAdded(block.firstRow(), block.from()));
      } else if (event instanceof RowsDeleted deleted) {
        events.add(new RowsRestored(deleted.rows(), deleted.from()));
      }
    }
    return events;
  }

  private static List<GridEvent> removal(RowOrder start, BitSet rows) {
    List<GridEvent> events = new ArrayList<>();
    RowOrder order = start;
    IntStream.Builder listed = IntStream.builder();
    int[] slots = start.slots(0, rows.isEmpty() ? 0 : start.size());
    int removed = 0;
    for (int first = 0, end; first < slots.length; first = end) {
      end = first + 1;
      if (!rows.get(slots[first])) {
        continue;
      }
      while (end < slots.length && slots[end] == slots[end - 1] + 1 && rows.get(slots[end])) {
        end++;
      }
      if (end - first < BLOCK_ROWS) {
        Arrays.stream(slots, first, end).forEach(listed);
        continue;
      }
      int position = first - removed;
      Long after = position == 0 ? null : Table.idOf(order.slotAt(position - 1));
      events.add(
          new BlockDeleted(Table.idOf(slots[first]), new RowPlace(end - first, after, position)));
      order = order.remove(Arrays.copyOfRange(slots, first, end));
      removed += end - first;
    }
    int[] rest = listed.build().toArray();
    if (rest.length > 0) {
      RowPlaces places = new RowPlaces(order, rest);
      events.add(new RowsDeleted(places.ids(), places.places()));
    }
    return events;
  }

  /**
   * Brings rows of an earlier order back, each below the nearest row above it that is still there.
   */
  static RowsRestored comeback(RowOrder then, RowOrder now, BitSet rows) {
    List<Long> ids = new ArrayList<>();
    List<RowPlace> places = new ArrayList<>();
    Long anchor = null;
    int position = 0;
    int count = 0;
    for (int slot : then.slots(0, then.size())) {
      if (rows.get(slot)) {
        ids.add(Table.idOf(slot));
        count++;
      } else if (now.contains(slot)) {
        if (count > 0) {
          places.add(new RowPlace(count, anchor, position));
          count = 0;
        }
        anchor = Table.idOf(slot);
        position++;
      }
    }
    if (count > 0) {
      places.add(new RowPlace(count, anchor, position));
    }
    return new RowsRestored(ids, places);
  }
}
