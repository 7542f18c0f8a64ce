package dev.weft.server.grid;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.DateOrder;
import dev.weft.protocol.DecimalMark;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.values.ValueReader;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one column's cells as values of another. It is quickest when the slots ascend. */
final class Converter {
  private final Column source;
  private final boolean sameType;
  private final ValueReader reader;

  /** For the chunk being read, by key or dictionary code. Values repeat in most columns. */
  private final Map<Long, Outcome> outcomes = new HashMap<>();

  private int chunkIndex = -1;

  /** If there is a refusal, the cell does not convert. */
  record Outcome(@Nullable Object value, @Nullable Refusal refusal) {}

  Converter(
      Table table,
      Column source,
      ColumnInfo target,
      @Nullable DateOrder dateOrder,
      @Nullable DecimalMark decimalMark) {
    this.source = source;
    sameType = source.type() == target.type();
    // A number's own text always has a point, whatever the user's files have.
    boolean written = Keys.isText(source.type());
    reader = new ValueReader(target, dateOrder, written ? decimalMark : DecimalMark.POINT);
    if (written && !Keys.isText(target.type())) {
      for (int slot = 0; slot < table.order().slotCount(); slot++) {
        if (table.order().contains(slot) && source.get(slot) instanceof String text) {
          reader.learn(text);
        }
      }
    }
  }

  Outcome at(int slot) {
    if (sameType) {
      return new Outcome(source.get(slot), null);
    }
    if (chunkIndex != slot >> Chunk.SHIFT) {
      chunkIndex = slot >> Chunk.SHIFT;
      outcomes.clear();
    }
    return outcomes.computeIfAbsent(
        source.chunkOf(slot).read(slot), key -> convert(source.get(slot)));
  }

  private Outcome convert(@Nullable Object value) {
    try {
      return new Outcome(value == null ? null : reader.convert(value), null);
    } catch (Refusal misfit) {
      return new Outcome(null, misfit);
    }
  }
}
