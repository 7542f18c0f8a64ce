package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.GridRead;
import dev.weft.protocol.Json;
import dev.weft.server.app.Response;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Question;
import io.vertx.core.Future;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers {@code _choices}: by column name, what enums offer to a row, or to a new one. */
record Dropdowns(Asker asker, Guard guard) {
  static final String PARAMETER = "_choices";
  private static final int MAX_CHOICES = 1000;

  Future<Response> answer(Target target, @Nullable Long row) {
    Map<String, Future<byte[]>> asked = new LinkedHashMap<>();
    for (ColumnInfo column : target.records().columns()) {
      GridRead read = new GridRead.ReadDropdown(row, column.id(), null, MAX_CHOICES);
      asked.put(column.name(), guard.ask(asker.user(), target.grid(), new Question.Read(read)));
    }
    return Future.all(List.copyOf(asked.values())).map(all -> Response.of(byColumn(asked)));
  }

  private static JsonNode byColumn(Map<String, Future<byte[]>> answers) {
    ObjectNode dropdowns = Json.mapper().createObjectNode();
    answers.forEach(
        (name, answer) -> {
          JsonNode dropdown = Json.read(answer.result(), JsonNode.class).path("dropdown");
          if (dropdown.isObject()) {
            dropdowns.set(name, dropdown);
          }
        });
    return dropdowns;
  }
}
