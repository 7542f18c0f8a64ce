package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds rows to a grid in which a column identifies them. Only the one writer can keep it unique.
 */
final class KeyedRows {
  private KeyedRows() {}

  static GridEvent.RowsInserted insert(Table table, GridCommand.InsertKeyedRows command) {
    Column key = table.column(command.key());
    List<Map<String, JsonNode>> rows = new ArrayList<>();
    Set<Object> given = new HashSet<>();
    // Row ids are never reused, so neither is the key of a deleted row that was numbered like them.
    long highest = table.order().slotCount();
    for (Map<String, JsonNode> row : command.rows()) {
      rows.add(new LinkedHashMap<>(row));
      Object value = keyOf(row, key.info());
      if (value != null && !given.add(value)) {
        throw taken(value);
      }
      highest = Math.max(highest, numberIn(value));
    }
    for (int slot = 0; slot < table.order().slotCount(); slot++) {
      Object value = key.get(slot);
      if (value != null && given.contains(value) && table.order().contains(slot)) {
        throw taken(value);
      }
      highest = Math.max(highest, numberIn(value));
    }
    for (Map<String, JsonNode> row : rows) {
      if (keyOf(row, key.info()) == null) {
        highest++;
        row.put(
            command.key(),
            Values.toJson(Keys.isText(key.type()) ? Long.toString(highest) : (Object) highest));
      }
    }
    return RowRules.insert(table, new GridCommand.InsertRows(rows, command.before()));
  }

  private static @Nullable Object keyOf(Map<String, JsonNode> row, ColumnInfo key) {
    return Values.fromJson(key, row.getOrDefault(key.id(), NullNode.getInstance()));
  }

  private static long numberIn(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length() <= 15 && text.chars().allMatch(c -> c >= '0' && c <= '9')
          ? Long.parseLong(text)
          : 0;
    }
    return value instanceof Number number ? number.longValue() : 0;
  }

  private static Refusal taken(Object value) {
    return new Refusal(
        Code.CONFLICT, "Another record has the id " + Problem.quote(Values.toText(value)) + ".");
  }
}
