package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Refusal;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.files.ExportFormat;
import dev.weft.server.files.ExportSource;
import dev.weft.server.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;

/** Writes rows that are in no grid as a file. */
public final class Exports {
  private Exports() {}

  /** The body is the file in Base64. It blocks. */
  public static Response write(Request.Export export) throws IOException {
    if (export.names().isEmpty()) {
      throw Refusal.invalid("No column is bound to a field, so there is nothing to export.");
    }
    Table table = LooseRows.tableOf(export.names(), export.rows());
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ExportFormat.named(export.format()).write(ExportSource.whole(export.title(), table), file);
    return Response.of(TextNode.valueOf(Base64.getEncoder().encodeToString(file.toByteArray())));
  }
}
