package dev.weft.server.files.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.weft.protocol.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a JSON file are.
 *
 * @param lines whether each value at the top is a row, as in JSON Lines
 * @param wrapperKey the key of the one top object that holds the array of rows, if so
 * @param otherKeys the keys beside it
 * @param arrayRows whether rows are arrays, which need a header row, and not objects
 */
record JsonShape(
    boolean lines, @Nullable String wrapperKey, List<String> otherKeys, boolean arrayRows) {
  private static final Pattern NAME = Pattern.compile("(?is).*\\.(json|jsonl|ndjson)");
  private static final Pattern COMMENTS =
      Pattern.compile("^(?:\\s*+(?://.*+|/\\*(?s:.*?)\\*/)){1,100}");
  private static final Pattern ANY_SIGN = Pattern.compile("^\\s*[\\[{]|\\{\\s*\"");
  private static final Pattern CERTAIN_OPENING =
      Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*([\\[{\"]|]\\s*$))");
  private static final Pattern ARRAY_OF_ARRAYS = Pattern.compile("\\s*\\[\\s*\\[");
  private static final Pattern LINES_OF_ARRAYS =
      Pattern.compile("\\s*\\[[^\\r\\n]*]\\s*[\\r\\n]\\[");

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.JSON_DEPTH)
                  .maxStringLength(Limits.CELL_CHARACTERS)
                  .build())
          // Python writes NaN, and people write comments and a last comma.
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  /** A CSV header may start with a bracket too, as in {@code [id],[name]}. */
  static boolean isJson(String head, String filename) {
    String start = COMMENTS.matcher(head).replaceFirst("");
    return CERTAIN_OPENING.matcher(start).lookingAt()
        || (NAME.matcher(filename).matches() && ANY_SIGN.matcher(start).find());
  }

  static JsonShape of(TextFile text, String commentedHead) throws IOException {
    String head = COMMENTS.matcher(commentedHead).replaceFirst("");
    if (head.stripLeading().startsWith("{")) {
      return ofObjects(text);
    }
    boolean lines = LINES_OF_ARRAYS.matcher(head).lookingAt();
    return new JsonShape(
        lines, null, List.of(), lines || ARRAY_OF_ARRAYS.matcher(head).lookingAt());
  }

  static JsonParser parser(InputStream utf8) throws IOException {
    return FACTORY.createParser(utf8);
  }

  /** An object that is alone in its file and has an array of objects is only their wrapper. */
  private static JsonShape ofObjects(TextFile text) throws IOException {
    List<String> otherKeys = new ArrayList<>();
    String wrapperKey = null;
    int mostRows = 0;
    try (JsonParser json = parser(text.decode(text.openBytes()))) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME && otherKeys.size() < Limits.COLUMNS) {
        String key = json.currentName();
        otherKeys.add(key);
        if (json.nextToken() != JsonToken.START_ARRAY) {
          json.skipChildren();
          continue;
        }
        for (int rows = 0; json.nextToken() != JsonToken.END_ARRAY; json.skipChildren()) {
          if (json.currentToken() == JsonToken.START_OBJECT && ++rows > mostRows) {
            mostRows = rows;
            wrapperKey = key;
          }
        }
      }
      wrapperKey = json.nextToken() == null ? wrapperKey : null;
    } catch (JsonProcessingException brokenOrCutOff) {
      // Reading the rows meets the same fault, and reports it unless this is only a preview.
    }
    otherKeys.remove(wrapperKey);
    return new JsonShape(wrapperKey == null, wrapperKey, otherKeys, false);
  }
}
