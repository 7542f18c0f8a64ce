package dev.weft.server.grid;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.GridEvent.RowPlace;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where some rows stand among the others, so that they can be taken out and later put back. */
final class RowPlaces {
  /** Below this many rows, searching for each is quicker than indexing the positions of all. */
  private static final int FEW_ROWS = 1000;

  /** Above this many places, one pass is quicker than an insert for each. */
  private static final int FEW_PLACES = 64;

  private final RowOrder order;
  private final int[] positions;

  RowPlaces(RowOrder order, int[] slots) {
    this.order = order;
    IntUnaryOperator positionOf = positionsIn(order, slots.length);
    positions = IntStream.of(slots).map(positionOf).sorted().distinct().toArray();
  }

  static int[] slotsOf(List<Long> rows) {
    return rows.stream().mapToInt(Table::slotOf).toArray();
  }

  static int[] slotsOf(long firstRow, int count) {
    return IntStream.range(Table.slotOf(firstRow), Table.slotOf(firstRow) + count).toArray();
  }

  /** In the grid's order. */
  List<Long> ids() {
    return IntStream.of(positions).mapToObj(at -> Table.idOf(order.slotAt(at))).toList();
  }

  /** One for each run of neighbours. */
  List<RowPlace> places() {
    List<RowPlace> places = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= positions.length; end++) {
      if (end == positions.length || positions[end] != positions[end - 1] + 1) {
        places.add(new RowPlace(end - start, idAt(positions[start] - 1), positions[start] - start));
        start = end;
      }
    }
    return places;
  }

  /** The place for all the rows that is just above a position. */
  RowPlace togetherAt(int position) {
    int found = Arrays.binarySearch(positions, position);
    int ownAbove = found >= 0 ? found : -found - 1;
    int above = position - 1;
    for (int own = ownAbove - 1; own >= 0 && positions[own] == above; own--) {
      above--;
    }
    return new RowPlace(positions.length, idAt(above), position - ownAbove);
  }

  private @Nullable Long idAt(int position) {
    return position < 0 ? null : Table.idOf(order.slotAt(position));
  }

  private record Run(int position, int[] slots) {}

  /** Puts slots that are not rows at their places. */
  static RowOrder put(RowOrder order, int[] slots, List<RowPlace> places) {
    IntUnaryOperator positionOf = positionsIn(order, places.size());
    List<Run> runs = new ArrayList<>();
    int used = 0;
    for (RowPlace place : places) {
      Long after = place.after();
      boolean anchored = after != null && order.contains(Table.slotOf(after));
      int position =
          anchored
              ? positionOf.applyAsInt(Table.slotOf(requireNonNull(after))) + 1
              : Math.min(place.position(), order.size());
      runs.add(new Run(position, Arrays.copyOfRange(slots, used, used + place.count())));
      used += place.count();
    }
    runs.sort(Comparator.comparingInt(Run::position));
    if (runs.size() > FEW_PLACES) {
      return interleave(order, runs, slots.length);
    }
    RowOrder result = order;
    for (int i = runs.size() - 1; i >= 0; i--) {
      result = result.insert(runs.get(i).position(), runs.get(i).slots());
    }
    return result;
  }

  private static RowOrder interleave(RowOrder order, List<Run> runs, int addedCount) {
    int from = runs.get(0).position();
    int[] between = order.slots(from, runs.get(runs.size() - 1).position());
    IntBuffer merged = IntBuffer.allocate(between.length + addedCount);
    int copied = 0;
    for (Run run : runs) {
      merged.put(between, copied, run.position() - from - copied).put(run.slots());
      copied = run.position() - from;
    }
    return order.remove(between).insert(from, merged.array());
  }

  private static IntUnaryOperator positionsIn(RowOrder order, int lookUps) {
    return lookUps < FEW_ROWS ? order::positionOf : order.positions()::of;
  }
}
