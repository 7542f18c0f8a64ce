package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.grammar.Spelling;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Row;
import dev.weft.server.app.Response;
import dev.weft.server.files.values.ValueReader;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a grid with these columns into records, and records into cells. */
record Records(List<ColumnInfo> columns) {
  static final String ID = "id";

  private static final Pattern UTC_TIME = Pattern.compile("(\\d{4}-\\d\\d-\\d\\dT[\\d:.]+)Z");

  /** A refusal that says what is wrong with each field, by column name. */
  static final class Misfits extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Map<String, String> fields;

    Misfits(Map<String, String> fields) {
      super(String.join(" ", fields.values()), null, false, false);
      this.fields = fields;
    }

    Response response() {
      Response response = Response.of(new Problem(Code.INVALID, String.valueOf(getMessage())));
      fields.forEach(response.body().withObject("/error/fields")::put);
      return response;
    }
  }

  Optional<ColumnInfo> column(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }

  ColumnInfo require(String name) {
    return column(name).orElseThrow(() -> Refusal.invalid(unknown(name)));
  }

  /** The grid's own {@code id} column, which takes the place of the rows' ids. */
  Optional<ColumnInfo> key() {
    return column(ID);
  }

  String unknown(String name) {
    String cure =
        Spelling.nearest(name, columns.stream().map(ColumnInfo::name).toList())
            .map(near -> " Did you mean " + Problem.quote(near) + "?")
            .orElse("");
    return "There is no column named " + Problem.quote(name) + "." + cure;
  }

  ObjectNode recordOf(Row row) {
    // A key column overwrites this.
    ObjectNode fields = Json.mapper().createObjectNode().put(ID, row.id());
    for (int i = 0; i < columns.size(); i++) {
      fields.set(columns.get(i).name(), row.values().get(i));
    }
    return fields;
  }

  /** The fields of a record as values of their columns, by column id. */
  Map<String, JsonNode> cellsOf(JsonNode given) {
    if (!given.isObject()) {
      throw Refusal.invalid(
          "The body must be a JSON object, with a field for each column to write.");
    }
    Map<String, JsonNode> cells = new LinkedHashMap<>();
    Map<String, String> misfits = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : given.properties()) {
      String name = field.getKey();
      if (name.equals(ID) && key().isEmpty()) {
        continue;
      }
      try {
        ColumnInfo column = require(name);
        cells.put(column.id(), Values.toJson(read(column, field.getValue())));
      } catch (Refusal misfit) {
        misfits.put(name, misfit.problem().message());
      }
    }
    if (!misfits.isEmpty()) {
      throw new Misfits(misfits);
    }
    return cells;
  }

  /** Forms and addresses hold text, which is read as if it had been typed into the cell. */
  static @Nullable Object read(ColumnInfo column, JsonNode given) {
    boolean takesText = Keys.isText(column.type());
    if (!given.isTextual() && !(takesText && (given.isNumber() || given.isBoolean()))) {
      return Values.fromJson(column, given);
    }
    // JSON writes a script's date with a zone, and cells have none.
    Matcher time = UTC_TIME.matcher(given.asText());
    if (!takesText && time.matches()) {
      boolean isDay = column.type() == ColumnType.DATE;
      return read(column, TextNode.valueOf(isDay ? time.group(1).substring(0, 10) : time.group(1)));
    }
    ValueReader reader = new ValueReader(column, null, null);
    reader.learn(given.asText());
    return reader.read(given.asText());
  }
}
