package dev.weft.server.table;

import static dev.weft.server.table.RowOrder.PAGE;
import static dev.weft.server.table.RowOrder.PAGE_MASK;
import static dev.weft.server.table.RowOrder.PAGE_SHIFT;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The stored form of a {@link RowOrder}: a first slot and a length for each ascending run. */
final class RowRuns {
  private RowRuns() {}

  static int[] of(RowOrder order) {
    IntStream.Builder runs = IntStream.builder();
    int first = 0;
    int length = 0;
    for (RowBlock block : order.blocks()) {
      int step = block.isUntouched() ? block.size() : 1;
      for (int i = 0; i < block.size(); i += step) {
        if (block.slotAt(i) != first + length) {
          runs.add(first).add(length);
          first = block.slotAt(i);
          length = 0;
        }
        length += step;
      }
    }
    return runs.add(first).add(length).build().toArray();
  }

  static RowOrder toOrder(int[] runs, int slotCount) {
    if (runs.length == 2 && runs[1] == slotCount) {
      return RowOrder.ascending(slotCount);
    }
    int[] noRows = new int[PAGE];
    Arrays.fill(noRows, RowOrder.ABSENT);
    int[][] homes = new int[RowOrder.pagesFor(slotCount)][];
    Arrays.fill(homes, noRows);
    RowOrderEditor editor = new RowOrderEditor(new RowBlock[0], homes, slotCount, homes.length);

    int[] pending = new int[PAGE];
    int pendingCount = 0;
    for (int run = 0; run < runs.length; run += 2) {
      for (int slot = runs[run], end = slot + runs[run + 1]; slot < end; ) {
        boolean wholePage = (slot & PAGE_MASK) == 0 && end - slot >= PAGE;
        if (pendingCount == PAGE || (wholePage && pendingCount > 0)) {
          editor.append(Arrays.copyOf(pending, pendingCount));
          pendingCount = 0;
        }
        if (wholePage) {
          editor.appendPage(slot >> PAGE_SHIFT);
          slot += PAGE;
        } else {
          pending[pendingCount++] = slot++;
        }
      }
    }
    if (pendingCount > 0) {
      editor.append(Arrays.copyOf(pending, pendingCount));
    }
    return editor.done();
  }
}
