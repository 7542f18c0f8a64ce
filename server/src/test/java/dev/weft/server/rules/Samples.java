package dev.weft.server.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Display;
import dev.weft.protocol.Json;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small grid of orders, and a grid of cities for enums to read. */
final class Samples {
  static final Table ORDERS =
      table(
          "amount:number, unit price:integer, status:choice, country:text, city:integer, tags:list, due:date",
          new Object[] {-5.0, 10L, "open", "FR", 1L, List.of("a", "b"), LocalDate.of(2026, 3, 1)},
          new Object[] {20.0, 30L, "late", "JP", 3L, List.of("b"), null},
          new Object[] {null, 20L, "late", null, 9L, null, null});
  static final Table CITIES =
      table(
          "id:integer, name:text, land:text",
          new Object[] {2L, "Paris", "FR"},
          new Object[] {1L, "Rouen", "FR"},
          new Object[] {10L, "Arles", "FR"},
          new Object[] {3L, "Osaka", "JP"});

  private Samples() {}

  /** The columns are written as "name:type, name:type". */
  static Table table(String columns, Object[]... rows) {
    List<ColumnInfo> infos = new ArrayList<>();
    for (String column : columns.split(", ", -1)) {
      String[] parts = column.split(": ?", -1);
      infos.add(
          new ColumnInfo(
              "c" + (infos.size() + 1),
              parts[0],
              ColumnType.valueOf(parts[1].toUpperCase(Locale.ROOT))));
    }
    TableBuilder builder = new TableBuilder(infos);
    Stream.of(rows).forEach(builder::addRow);
    return builder.build();
  }

  static Table edited(Table table, int slot, int column, Object value) {
    Table.Editor editor = table.edit();
    editor.set(slot, column, value);
    return editor.done();
  }

  static GridLookup cities(Table cities) {
    return new GridLookup() {
      @Override
      public Table table(String gridName) {
        return gridName.equals("cities") ? cities : null;
      }

      @Override
      public List<String> names() {
        return List.of("cities");
      }
    };
  }

  static Rules rules(String... lines) {
    return Rules.compile(String.join("\n", lines), ORDERS.infos(), Presets.BUILT_IN);
  }

  static <T> T json(String singleQuoted, Class<T> type) {
    return Json.read(singleQuoted.replace('\'', '"').getBytes(UTF_8), type);
  }

  /** One property of a column's displays, in the grid's order, with "" for none. */
  static List<String> shown(
      Rules rules, Table table, GridLookup grids, int column, String property) {
    Painter painter = rules.painter(table, grids);
    return IntStream.of(Tables.slots(table))
        .mapToObj(slot -> Optional.ofNullable(painter.cell(slot, column)))
        .map(
            display ->
                property.equals("text")
                    ? display.map(Display::text)
                    : display.map(Display::style).map(style -> style.get(property)))
        .map(found -> found.orElse(""))
        .toList();
  }
}
