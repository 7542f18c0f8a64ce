package dev.weft.server.files.write;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.weft.protocol.Json;
import dev.weft.server.table.Values;
import java.io.IOException;
import java.io.OutputStream;

/** Writes an array of objects by column name, one on each line. */
public final class JsonExport {
  private JsonExport() {}

  public static void write(Sheet sheet, OutputStream out) throws IOException {
    ObjectWriter values =
        Json.mapper().writer().without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE);
    try (JsonGenerator json = Json.mapper().createGenerator(out)) {
      json.setRootValueSeparator(null);
      json.writeRaw('[');
      for (int row = 0; row < sheet.rowCount(); row++) {
        json.writeRaw(row == 0 ? "\n" : ",\n");
        json.writeStartObject();
        for (int column = 0; column < sheet.columnCount(); column++) {
          json.writeFieldName(sheet.name(column));
          values.writeValue(json, Values.toJson(sheet.value(row, column)));
        }
        json.writeEndObject();
      }
      json.writeRaw("\n]\n");
    }
  }
}
