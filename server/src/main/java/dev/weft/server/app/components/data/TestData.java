package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.weft.protocol.Json;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.script.ScriptError;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;

/** Made-up records, for trying a layout before there is data. */
final class TestData {
  private static final int MAX_ROWS = 10_000;
  private static final List<String> TEAMS = List.of("Amber", "Indigo", "Moss", "Ochre", "Slate");

  static final ComponentType TYPE =
      new ComponentType(
              "TestData",
              "Made-up records with `id`, `first`, `last`, `user`, `email`, `team`, `amount`, `joined` and `active`.")
          .serverProperty("rows", PropertyKind.NUMBER, "How many: 100, and at most 10,000.")
          .serverProperty("seed", PropertyKind.NUMBER, "Another number gives other records.")
          .member("value", "The records.")
          .invisible()
          .controlledBy(
              self ->
                  self.api()
                      .value(
                          "value", self.lifetime().value(() -> self.sandbox().of(recordsFor(self))))
                      .value("loaded", () -> true));

  private TestData() {}

  private static JsonNode recordsFor(Instance self) {
    int rows = self.props().integer("rows", 100);
    if (rows > MAX_ROWS) {
      throw new ScriptError(
          "TestData makes at most %d rows. Import a file for more.".formatted(MAX_ROWS));
    }
    Random random = new Random(self.props().integer("seed", 1));
    ArrayNode records = Json.mapper().createArrayNode();
    for (int id = 1; id <= rows; id++) {
      records
          .addObject()
          .put("id", id)
          .put("first", "First " + (100 + random.nextInt(900)))
          .put("last", "Last " + (100 + random.nextInt(900)))
          .put("user", "user" + id)
          .put("email", "user" + id + "@example.com")
          .put("team", TEAMS.get(random.nextInt(TEAMS.size())))
          .put("amount", random.nextInt(100_000) / 100.0)
          .put("joined", LocalDate.of(2020, 1, 1).plusDays(random.nextInt(2000)).toString())
          .put("active", random.nextBoolean());
    }
    return records;
  }
}
