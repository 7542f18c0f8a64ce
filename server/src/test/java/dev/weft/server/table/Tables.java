package dev.weft.server.table;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes and reads tables in tests. */
public final class Tables {
  private static final List<String> WORDS =
      List.of(
          "red",
          "Red",
          "RED",
          "green",
          "blue",
          "Émile",
          "emile",
          "zoë",
          "東京",
          "a",
          "a b",
          "10",
          "9",
          "a long shared prefix, one",
          "a long shared prefix, two",
          "A LONG SHARED PREFIX",
          "😀");

  private Tables() {}

  /** Columns c1, c2, …, each named after its type. */
  public static List<ColumnInfo> columns(ColumnType... types) {
    return IntStream.range(0, types.length)
        .mapToObj(i -> new ColumnInfo("c" + (i + 1), types[i].wireName(), types[i]))
        .toList();
  }

  /** A table with one column of every type, full of ties and empty cells. */
  public static Table random(Random random, int rowCount) {
    TableBuilder builder = new TableBuilder(columns(ColumnType.values()));
    for (int row = 0; row < rowCount; row++) {
      builder.addRow(
          Stream.of(ColumnType.values()).map(type -> randomValue(random, type)).toArray());
    }
    return builder.build();
  }

  public static Object randomValue(Random random, ColumnType type) {
    if (random.nextInt(8) == 0) {
      return null;
    }
    String word = WORDS.get(random.nextInt(WORDS.size()));
    return switch (type) {
      case TEXT -> random.nextBoolean() ? word : word + random.nextInt(100_000);
      case CHOICE -> word;
      case INTEGER ->
          (Object) (random.nextInt(500) == 0 ? -Values.MAX_INTEGER : random.nextInt(60) - 10L);
      case NUMBER -> (Object) ((random.nextInt(2000) - 1000) / 8.0);
      case BOOLEAN -> (Object) random.nextBoolean();
      case DATE -> LocalDate.of(1969, 6, 1).plusDays(random.nextInt(900));
      case DATETIME ->
          LocalDateTime.of(1969, 12, 31, 0, 0).plusNanos(random.nextInt(900_000) * 250_000_000L);
      case LIST -> random.nextBoolean() ? List.of(word) : List.of(word, "x");
    };
  }

  /** Edits, inserts, deletes or moves a few rows. */
  public static Table randomEdit(Random random, Table table) {
    RowOrder order = table.order();
    int kind = order.size() == 0 ? 0 : random.nextInt(8);
    int[] slots;
    if (kind == 0) {
      slots =
          IntStream.range(order.slotCount(), order.slotCount() + 1 + random.nextInt(4)).toArray();
      order = order.insert(random.nextInt(order.size() + 1), slots);
    } else {
      slots =
          random
              .ints(1 + random.nextInt(4), 0, order.size())
              .distinct()
              .map(order::slotAt)
              .toArray();
    }
    if (kind == 1 || kind == 2) {
      order = order.remove(slots);
      return table.withOrder(
          kind == 1 ? order : order.insert(random.nextInt(order.size() + 1), slots));
    }
    Table.Editor editor = table.withOrder(order).edit();
    for (int slot : slots) {
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int column = random.nextInt(table.columns().size());
        editor.set(slot, column, randomValue(random, table.column(column).type()));
      }
    }
    return editor.done();
  }

  public static List<Object> row(Table table, int slot) {
    return table.columns().stream().map(column -> column.get(slot)).toList();
  }

  /** The values of all rows, in the grid's order. */
  public static List<List<Object>> rows(Table table) {
    return IntStream.of(slots(table)).mapToObj(slot -> row(table, slot)).toList();
  }

  public static int[] slots(Table table) {
    return table.order().slots(0, table.rowCount());
  }
}
