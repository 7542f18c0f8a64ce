package dev.weft.server.files.read;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.values.ListText;
import dev.weft.server.table.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON arrays and JSON Lines. Nested values stay JSON text, but arrays of strings are lists.
 */
final class JsonSource implements RecordSource {
  private static final String SCALAR_COLUMN = "value";
  private static final int MAX_WHOLE_DIGITS = 15;
  private static final int MAX_NESTED_BYTES = 4 * Limits.CELL_CHARACTERS;

  private final MeteredInput file;
  private final JsonParser json;
  private final JsonShape shape;
  private final boolean cutOff;
  private final Map<String, Integer> columnByKey = new LinkedHashMap<>();
  private final BitSet columnsInRow = new BitSet();
  private boolean started;
  private int line;
  private int rowCount;

  JsonSource(TextFile text, JsonShape shape) throws IOException {
    this.shape = shape;
    file = text.openBytes();
    json = JsonShape.parser(text.decode(file));
    cutOff = text.cutOff();
  }

  @Override
  public boolean fill(Block block) throws IOException {
    block.clear();
    try {
      if (!started) {
        started = true;
        enterRows();
      }
      while (!block.isFull()) {
        JsonToken token = json.nextToken();
        if (token == null || token == JsonToken.END_ARRAY) {
          leaveRows();
          return false;
        }
        readRow(block, token);
      }
      return true;
    } catch (JsonProcessingException fault) {
      if (cutOff && file.progress() == 1 && rowCount > 0) {
        block.dropRow();
        return false;
      }
      throw explain(fault);
    }
  }

  private void enterRows() throws IOException {
    if (shape.lines()) {
      return;
    }
    json.nextToken();
    while (shape.wrapperKey() != null && json.nextToken() == JsonToken.FIELD_NAME) {
      boolean found = json.currentName().equals(shape.wrapperKey());
      if (json.nextToken() == JsonToken.START_ARRAY && found) {
        return;
      }
      json.skipChildren();
    }
  }

  private void leaveRows() throws IOException {
    while (!json.getParsingContext().inRoot()) {
      json.nextToken();
    }
    if (json.nextToken() != null) {
      throw Refusal.invalid(
          "The JSON goes on after its rows have ended, on line %d."
              .formatted(json.currentLocation().getLineNr()));
    }
  }

  private void readRow(Block block, JsonToken token) throws IOException {
    line = json.currentTokenLocation().getLineNr();
    rowCount++;
    columnsInRow.clear();
    if (shape.arrayRows() != (token == JsonToken.START_ARRAY)) {
      throw Refusal.invalid(
          "The rows of a JSON file must all be objects or all be arrays, but the one on line %d differs."
              .formatted(line));
    }
    if (token == JsonToken.START_ARRAY) {
      for (int column = 0; json.nextToken() != JsonToken.END_ARRAY; column++) {
        readCell(block, column);
      }
    } else if (token == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        int column = columnOf(json.currentName());
        json.nextToken();
        readCell(block, column);
      }
    } else if (token != JsonToken.VALUE_NULL) {
      readCell(block, columnOf(SCALAR_COLUMN));
    }
    // Arrays are counted and not placed by line, since the header may share its line with the rest.
    block.endRow(shape.arrayRows() ? rowCount : line, !shape.arrayRows());
  }

  private int columnOf(String key) {
    Integer known = columnByKey.get(key);
    int column = known == null ? columnByKey.size() : known;
    if (column == Limits.COLUMNS) {
      throw Block.tooWide(line);
    }
    if (known == null) {
      columnByKey.put(key, column);
    }
    if (columnsInRow.get(column)) {
      throw Refusal.invalid(
          "The object on line %d has the key %s twice.".formatted(line, Problem.quote(key)));
    }
    columnsInRow.set(column);
    return column;
  }

  private void readCell(Block block, int column) throws IOException {
    switch (json.currentToken()) {
      case VALUE_NULL -> {}
      case VALUE_STRING -> block.set(column, CellKind.DATE_OR_TEXT, string(), line);
      case VALUE_TRUE, VALUE_FALSE -> block.set(column, CellKind.BOOLEAN, json.getText(), line);
      case VALUE_NUMBER_FLOAT -> block.set(column, CellKind.NUMBER, json.getText(), line);
      case VALUE_NUMBER_INT -> {
        String text = json.getText();
        int digits = text.length() - (text.startsWith("-") ? 1 : 0);
        block.set(column, digits > MAX_WHOLE_DIGITS ? CellKind.TEXT : CellKind.NUMBER, text, line);
      }
      default -> readNested(block, column);
    }
  }

  private String string() throws IOException {
    String text = json.getText();
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (Text.isWellFormed(text)) {
          break;
        }
        throw Refusal.invalid(
            "A string on line %d has half of a surrogate pair, so it is not valid Unicode."
                .formatted(line));
      }
    }
    return text;
  }

  private void readNested(Block block, int column) throws IOException {
    StringWriter text = new StringWriter();
    boolean list = json.currentToken() == JsonToken.START_ARRAY;
    JsonStreamContext outside = json.getParsingContext().getParent();
    try (JsonGenerator copy = Json.mapper().createGenerator(text)) {
      copy.copyCurrentEvent(json);
      while (!json.getParsingContext().equals(outside)) {
        JsonToken token = json.nextToken();
        list &=
            token == JsonToken.END_ARRAY
                || (token == JsonToken.VALUE_STRING && ListText.isItem(string()));
        if (token.isNumeric()) {
          copy.writeNumber(json.getText());
        } else {
          copy.copyCurrentEvent(json);
        }
        if (text.getBuffer().length() > MAX_NESTED_BYTES) {
          throw new Refusal(
              Code.TOO_LARGE,
              "A cell holds at most %d characters, but a value in the row on line %d has more."
                  .formatted(Limits.CELL_CHARACTERS, line));
        }
      }
    }
    block.set(column, list ? CellKind.LIST : CellKind.TEXT, text.toString(), line);
  }

  private Refusal explain(JsonProcessingException fault) {
    int at = json.currentLocation().getLineNr();
    if (json.getParsingContext().getNestingDepth() >= Limits.JSON_DEPTH) {
      return Refusal.invalid(
          "The JSON is nested more than %d levels deep on line %d."
              .formatted(Limits.JSON_DEPTH, at));
    }
    if (fault instanceof StreamConstraintsException) {
      return new Refusal(
          Code.TOO_LARGE,
          "A key or value on line %d is too long. A cell holds at most %d characters."
              .formatted(at, Limits.CELL_CHARACTERS));
    }
    String message = String.valueOf(fault.getOriginalMessage());
    if (message.contains("end-of-input")) {
      return Refusal.invalid(
          "The JSON ends too early, on line %d. The file may be cut short.".formatted(at));
    }
    // What follows the colon is advice for programmers.
    String cause = message.split(": | \\(for ", 2)[0].replaceAll("\\p{Cntrl}", " ");
    return Refusal.invalid("The JSON is not valid on line %d: %s.".formatted(at, cause));
  }

  @Override
  public @Nullable List<String> names() {
    return shape.arrayRows() ? null : List.copyOf(columnByKey.keySet());
  }

  @Override
  public List<String> warnings() {
    String key = shape.wrapperKey();
    if (key == null || shape.otherKeys().isEmpty()) {
      return List.of();
    }
    return List.of(
        "The rows were taken from %s. Skipped the keys beside it: %s."
            .formatted(Problem.quote(key), Problem.quote(String.join(", ", shape.otherKeys()))));
  }

  @Override
  public double progress() {
    return file.progress();
  }

  @Override
  public void close() throws IOException {
    json.close();
  }
}
