package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.GridCommand.DeleteRows;
import dev.weft.protocol.GridCommand.DuplicateRows;
import dev.weft.protocol.GridCommand.InsertRows;
import dev.weft.protocol.GridCommand.MoveRows;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Column;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Judges the commands that add, delete and move rows. */
final class RowRules {
  private RowRules() {}

  static RowsInserted insert(Table table, InsertRows command) {
    Require.count(command.rows().size(), "rows");
    Require.count(cellCount(command.rows()), "cells");
    if (command.before() != null) {
      Require.row(table, command.before());
    }
    return new RowsInserted(newRows(table, command.rows(), Values::fromJson), command.before());
  }

  /** An empty row counts as one cell. */
  static long cellCount(List<Map<String, JsonNode>> rows) {
    return rows.stream().mapToLong(row -> Math.max(1, row.size())).sum();
  }

  static List<NewRow> newRows(
      Table table, List<Map<String, JsonNode>> given, CellRules.Reader reader) {
    Require.roomForRows(table, given.size());
    int slot = table.order().slotCount();
    List<NewRow> rows = new ArrayList<>(given.size());
    for (Map<String, JsonNode> row : given) {
      rows.add(new NewRow(Table.idOf(slot++), filledCells(table, row, reader)));
    }
    return rows;
  }

  private static Map<String, JsonNode> filledCells(
      Table table, Map<String, JsonNode> given, CellRules.Reader reader) {
    Map<String, JsonNode> filled = new LinkedHashMap<>();
    given.forEach(
        (columnId, json) -> {
          ColumnInfo column = table.column(columnId).info();
          Object value = reader.read(column, json);
          if (value != null) {
            Require.writable(column);
            filled.put(columnId, Values.toJson(value));
          }
        });
    return filled;
  }

  static RowsDeleted delete(Table table, DeleteRows command) {
    RowPlaces rows = placesOf(table, command.rows());
    return new RowsDeleted(rows.ids(), rows.places());
  }

  static RowsMoved move(Table table, MoveRows command) {
    RowPlaces rows = placesOf(table, command.rows());
    RowOrder order = table.order();
    int target =
        command.before() == null
            ? order.size()
            : order.positionOf(Require.row(table, command.before()));
    return new RowsMoved(rows.ids(), rows.places(), List.of(rows.togetherAt(target)));
  }

  static RowsInserted duplicate(Table table, DuplicateRows command) {
    List<Long> originals = placesOf(table, command.rows()).ids();
    Require.count((long) originals.size() * table.columns().size(), "cells");
    List<Map<String, JsonNode>> copies = new ArrayList<>();
    long characters = 0;
    for (long row : originals) {
      Map<String, JsonNode> copy = new LinkedHashMap<>();
      for (Column column : table.columns()) {
        Object value = column.info().isLocked() ? null : column.get(Table.slotOf(row));
        characters += Values.toText(value).length();
        copy.put(column.info().id(), Values.toJson(value));
      }
      if (characters > Limits.MESSAGE_BYTES) {
        throw new Refusal(
            Code.TOO_LARGE, "These rows hold too much text to duplicate at once. Take fewer.");
      }
      copies.add(copy);
    }
    RowOrder order = table.order();
    int below = order.positionOf(Table.slotOf(originals.get(originals.size() - 1))) + 1;
    Long before = below == order.size() ? null : Table.idOf(order.slotAt(below));
    return new RowsInserted(newRows(table, copies, Values::fromJson), before);
  }

  private static RowPlaces placesOf(Table table, List<Long> rows) {
    Require.count(rows.size(), "rows");
    rows.forEach(row -> Require.row(table, row));
    return new RowPlaces(table.order(), RowPlaces.slotsOf(rows));
  }
}
