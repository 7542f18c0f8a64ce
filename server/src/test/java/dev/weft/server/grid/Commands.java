package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridCommand.CellEdit;
import dev.weft.protocol.Json;
import dev.weft.server.table.Table;
import dev.weft.server.table.Tables;
import dev.weft.server.table.Values;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Makes commands in tests. */
public final class Commands {
  private Commands() {}

  public static JsonNode json(Object value) {
    return value == null ? NullNode.getInstance() : Json.mapper().valueToTree(value);
  }

  public static GridCommand setCell(long row, String column, Object value) {
    return new GridCommand.SetCells(List.of(new CellEdit(row, column, json(value), null)));
  }

  public static GridCommand setCell(long row, String column, Object value, Object expect) {
    return new GridCommand.SetCells(List.of(new CellEdit(row, column, json(value), json(expect))));
  }

  public static GridCommand insertRow(Long before, String column, Object value) {
    return new GridCommand.InsertRows(List.of(Map.of(column, json(value))), before);
  }

  public static GridCommand deleteRow(long row) {
    return new GridCommand.DeleteRows(List.of(row));
  }

  /** Mostly acceptable, but it may name a row that has been deleted. */
  public static GridCommand random(Random random, Table table) {
    long row = 1L + random.nextInt(table.order().slotCount());
    ColumnInfo column = table.infos().get(random.nextInt(table.infos().size()));
    JsonNode value = Values.toJson(Tables.randomValue(random, column.type()));
    return switch (random.nextInt(10)) {
      case 0 -> deleteRow(row);
      case 1, 2 -> insertRow(random.nextBoolean() ? row : null, column.id(), value);
      default -> setCell(row, column.id(), value);
    };
  }
}
