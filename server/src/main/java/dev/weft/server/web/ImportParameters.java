package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.util.List;

/** Reads what the address of an import says. */
final class ImportParameters {
  private static final List<String> TEXT_OPTIONS =
      List.of("sheet", "encoding", "separator", "dateOrder", "decimalMark");

  private ImportParameters() {}

  static String filename(Call call) {
    return call.parameter("filename").orElse("");
  }

  /** The name for a new grid: the one given, or the file's without its ending. */
  static String name(Call call) {
    return call.parameter("name").orElseGet(() -> filename(call).replaceFirst("\\.[^.]*$", ""));
  }

  static ImportOptions options(Call call) {
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    for (String name : TEXT_OPTIONS) {
      call.parameter(name).ifPresent(value -> options.put(name, value));
    }
    if (call.parameter("headerRow").isPresent()) {
      options.put("headerRow", call.numberParameter("headerRow", 0, 0, Limits.ROWS));
    }
    call.parameter("types").ifPresent(json -> options.set("types", types(json)));
    return options.isEmpty()
        ? ImportOptions.DETECT
        : Json.read(Json.bytes(options), ImportOptions.class);
  }

  private static ObjectNode types(String json) {
    try {
      return Json.read(json.getBytes(UTF_8), ObjectNode.class);
    } catch (Refusal malformed) {
      throw Refusal.invalid(
          "'types' must be a JSON object like {\"zip\": \"text\"}, not %s."
              .formatted(Problem.quote(json)));
    }
  }
}
