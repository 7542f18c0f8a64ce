package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A cell of a diff whose value or look changed. There are many, so it travels as an array. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonSerialize(using = CellChange.Writer.class)
public record CellChange(long row, String column, JsonNode value, @Nullable Display display) {
  /** Leaves out a missing display, where Jackson would write a null. */
  static final class Writer extends JsonSerializer<CellChange> {
    @Override
    public void serialize(CellChange cell, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeStartArray();
      out.writeNumber(cell.row());
      out.writeString(cell.column());
      cell.value().serialize(out, provider);
      if (cell.display() != null) {
        provider.defaultSerializeValue(cell.display(), out);
      }
      out.writeEndArray();
    }
  }
}
