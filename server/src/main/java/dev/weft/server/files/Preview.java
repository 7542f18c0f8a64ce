package dev.weft.server.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.List;
import java.util.stream.IntStream;

/** What {@code weft inspect} prints. {@code rows} has the first hundred. */
public record Preview(
    List<ColumnInfo> columns, int rowCount, List<List<JsonNode>> rows, List<String> warnings) {
  private static final int ROWS = 100;

  public static Preview of(Imported imported) {
    Table table = imported.table();
    List<List<JsonNode>> rows =
        IntStream.of(table.order().slots(0, Math.min(ROWS, table.rowCount())))
            .mapToObj(slot -> row(table, slot))
            .toList();
    return new Preview(table.infos(), table.rowCount(), rows, imported.warnings());
  }

  private static List<JsonNode> row(Table table, int slot) {
    return table.columns().stream().map(column -> Values.toJson(column.get(slot))).toList();
  }
}
