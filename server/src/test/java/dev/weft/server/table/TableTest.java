package dev.weft.server.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ColumnType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TableTest {
  @Property(tries = 4, seed = "1")
  void cellsEqualAPlainListThroughEditsAndStorage(@ForAll long seed) {
    Random random = new Random(seed);
    int rowCount = Chunk.ROWS + 700;
    Table table = Tables.random(random, rowCount);
    Table original = table;
    List<List<Object>> originalRows = Tables.rows(original);
    List<List<Object>> model = originalRows.stream().<List<Object>>map(ArrayList::new).toList();

    // Enough edits to fill a patch several times over.
    for (int round = 0; round < 40; round++) {
      Table.Editor editor = table.edit();
      for (int edit = 0; edit < 300; edit++) {
        int slot = random.nextInt(rowCount);
        int column = random.nextInt(table.columns().size());
        Object value = Tables.randomValue(random, table.column(column).type());
        editor.set(slot, column, value);
        model.get(slot).set(column, value);
      }
      table = editor.done();
    }

    MemoryBlobs blobs = new MemoryBlobs();
    Table loaded = TableImage.load(TableImage.store(table, blobs), blobs);
    Table reloaded = TableImage.load(TableImage.store(loaded, blobs), blobs);
    assertThat(Tables.rows(table)).isEqualTo(model);
    assertThat(Tables.rows(reloaded)).isEqualTo(model);
    assertThat(Tables.rows(original)).isEqualTo(originalRows);
  }

  @Property(tries = 20, seed = "2")
  void theOrderEqualsAPlainList(@ForAll long seed) {
    Random random = new Random(seed);
    RowOrder order = RowOrder.ascending(random.nextInt(3) * random.nextInt(6000));
    List<Integer> model = new ArrayList<>(IntStream.range(0, order.size()).boxed().toList());

    for (int step = 0; step < 40; step++) {
      int count = random.nextInt(8) == 0 ? random.nextInt(5000) + 1 : 1;
      int position = random.nextInt(model.size() + 1);
      if (random.nextBoolean()) {
        int[] added = IntStream.range(order.slotCount(), order.slotCount() + count).toArray();
        order = order.insert(position, added);
        model.addAll(position, IntStream.of(added).boxed().toList());
      } else {
        List<Integer> removed = model.subList(position, Math.min(model.size(), position + count));
        order = order.remove(removed.stream().mapToInt(slot -> slot).toArray());
        removed.clear();
      }
      if (random.nextInt(10) == 0) {
        order = RowRuns.toOrder(RowRuns.of(order), order.slotCount());
      }
    }

    int[] expected = model.stream().mapToInt(slot -> slot).toArray();
    int[] positions = IntStream.range(0, expected.length).toArray();
    assertThat(order.slots(0, order.size())).isEqualTo(expected);
    assertThat(IntStream.of(expected).map(order::positionOf).toArray()).isEqualTo(positions);
    assertThat(IntStream.of(expected).map(order.positions()::of).toArray()).isEqualTo(positions);
    int[] rows = new int[order.slotCount()];
    assertThat(Arrays.copyOf(rows, order.rowsAmong(0, rows.length, rows)))
        .isEqualTo(IntStream.of(expected).sorted().toArray());
  }

  @Property(tries = 30, seed = "3")
  void rowsThatADiffLeavesOutKeepTheirCellsAndOrder(@ForAll long seed) {
    Random random = new Random(seed);
    Table before = Tables.random(random, random.nextInt(7000));
    Table after = before;
    for (int edits = random.nextInt(12); edits >= 0; edits--) {
      after = Tables.randomEdit(random, after);
    }

    TableDiff diff = TableDiff.between(before, after);

    assertThat(diff.isEverything()).isFalse();
    assertThat(untouched(after, diff)).isEqualTo(untouched(before, diff));
  }

  private static List<Object> untouched(Table table, TableDiff diff) {
    return IntStream.of(Tables.slots(table))
        .filter(slot -> !diff.touched().contains(slot))
        .<Object>mapToObj(slot -> List.of(slot, Tables.row(table, slot)))
        .toList();
  }

  @Test
  void columnsWithNoValuesAtAllAreStored() {
    TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.values()));
    builder.addRow(new Object[ColumnType.values().length]);
    MemoryBlobs blobs = new MemoryBlobs();

    Table loaded = TableImage.load(TableImage.store(builder.build(), blobs), blobs);

    assertThat(Tables.row(loaded, 0)).hasSize(8).containsOnlyNulls();
  }
}
