package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Names;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a table of rows that are in no grid, for the code that works on tables. */
public final class LooseRows {
  private static final List<ColumnType> NARROW_TYPES =
      List.of(
          ColumnType.NUMBER,
          ColumnType.BOOLEAN,
          ColumnType.LIST,
          ColumnType.DATE,
          ColumnType.DATETIME);

  private LooseRows() {}

  /** Each column gets the narrowest type that all its values fit. Names are made unique. */
  public static Table tableOf(List<String> names, List<List<JsonNode>> rows) {
    List<ColumnInfo> columns = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (String wanted : names) {
      int index = columns.size();
      String name = Names.numbered(wanted.isBlank() ? "column" : wanted, taken);
      taken.add(name);
      List<JsonNode> cells = rows.stream().map(row -> row.get(index)).toList();
      columns.add(
          NARROW_TYPES.stream()
              .map(type -> new ColumnInfo("c" + index, name, type))
              .filter(column -> cells.stream().allMatch(cell -> fits(column, cell)))
              .findFirst()
              .orElse(new ColumnInfo("c" + index, name, ColumnType.TEXT)));
    }
    return tableWith(columns, rows);
  }

  /** As {@link #tableOf}, where the types are known. */
  public static Table tableWith(List<ColumnInfo> columns, List<List<JsonNode>> rows) {
    TableBuilder table = new TableBuilder(columns);
    for (List<JsonNode> row : rows) {
      table.addRow(
          IntStream.range(0, columns.size())
              .mapToObj(index -> read(columns.get(index), row.get(index)))
              .toArray());
    }
    return table.build();
  }

  private static boolean fits(ColumnInfo column, JsonNode cell) {
    try {
      read(column, cell);
      return true;
    } catch (Refusal misfit) {
      return false;
    }
  }

  private static @Nullable Object read(ColumnInfo column, JsonNode cell) {
    if (cell.isNull() || cell.isMissingNode() || "".equals(cell.textValue())) {
      return null;
    }
    JsonNode value = cell;
    if (column.type() == ColumnType.TEXT && !cell.isTextual()) {
      value = TextNode.valueOf(cell.toString());
    } else if (column.type() == ColumnType.DATETIME) {
      // JSON writes a script's date with a zone, and cells have none.
      value = TextNode.valueOf(cell.asText().replaceFirst("Z$", ""));
    }
    return Values.fromJson(column, value);
  }
}
