package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Refusal;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.files.ExportFormat;
import dev.weft.server.files.ExportSource;
import dev.weft.server.table.Names;
import dev.weft.server.table.TableBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes rows that are in no grid as a file. */
public final class Exports {
  private Exports() {}

  /** The body is the file in Base64. It blocks. */
  public static Response write(Request.Export export) throws IOException {
    if (export.names().isEmpty()) {
      throw Refusal.invalid("No column is bound to a field, so there is nothing to export.");
    }
    List<ColumnInfo> columns = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (String wanted : export.names()) {
      int index = columns.size();
      String name = Names.numbered(wanted.isBlank() ? "column" : wanted, taken);
      taken.add(name);
      columns.add(
          new ColumnInfo(
              "c" + index,
              name,
              typeOf(
                  export.rows().stream()
                      .map(row -> row.get(index))
                      .filter(cell -> !cell.isNull())
                      .toList())));
    }
    TableBuilder table = new TableBuilder(columns);
    for (List<JsonNode> row : export.rows()) {
      table.addRow(
          IntStream.range(0, columns.size())
              .mapToObj(index -> Records.read(columns.get(index), row.get(index)))
              .toArray());
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ExportFormat.named(export.format())
        .write(ExportSource.whole(export.title(), table.build()), file);
    return Response.of(TextNode.valueOf(Base64.getEncoder().encodeToString(file.toByteArray())));
  }

  private static ColumnType typeOf(List<JsonNode> cells) {
    if (cells.stream().allMatch(JsonNode::isNumber)) {
      return ColumnType.NUMBER;
    }
    if (cells.stream().allMatch(JsonNode::isArray)) {
      return ColumnType.LIST;
    }
    return cells.stream().allMatch(JsonNode::isBoolean) ? ColumnType.BOOLEAN : ColumnType.TEXT;
  }
}
