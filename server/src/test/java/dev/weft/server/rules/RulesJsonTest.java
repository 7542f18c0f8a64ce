package dev.weft.server.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.RulesDocument;
import dev.weft.server.table.Table;
import dev.weft.server.table.Tables;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesJsonTest {
  @Test
  void textSurvivesTheTripThroughJson() {
    String text =
        """
        column "unit price":
            style("error", bold=True, italic=False, strikethrough=True) format("EUR", precision=0)
            style(underline=True, strikethrough=True) if not (value < -1.5 or 3 >= (col.a + 1) * row.2) and col.b in ["x", 2, True] (case)
            format.enum(source={"type": "mapping", "value": {"type": "datagrid", "value": "x"}})

        row 3:
            format.enum(source="g", value_column="id") if cell.a-1 between value and row.0

        cell (a, 0):
            format.enum(source={"a": "A"}) if not value isnan

        cell tcell_7-c2:
            format.text()
        """;
    assertThat(trip(text)).isEqualTo(text);
  }

  @Test
  void anyConditionKeepsItsMeaningThroughJson() {
    Random random = new Random(6);
    Table table = Tables.random(random, 20);
    ConditionModel model = new ConditionModel(random, table);
    String start = "row 0:\n    style(\"info\") if ";
    for (int i = 0; i < 300; i++) {
      ConditionModel.Claim claim = model.condition(i % 4);
      RowFilter filter =
          Filters.compile(trip(start + claim.source()).substring(start.length()), table.infos());
      for (int slot : Tables.slots(table)) {
        assertThat(filter.test(table, slot)).as(claim.source()).isEqualTo(claim.holds().test(slot));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'condition': {'operator': 'isempty'}}                                        | : a rule needs a style
          {'style': {'font_weight': 'bolt'}}                                            | .style.font_weight: it cannot be 'bolt'. Did you mean 'bold'?
          {'style': {'a=1) #': 1}}                                                      | .style: 'a=1) #' is not the name of an option
          {'formatter': {'type': 'number', 'prefix': []}}                               | .formatter.prefix: expected text
          {'style': {'preset': 'info'}, 'condition': {'operator': '='}}                 | .condition.operator: no operator
          {'style': {'preset': 'info'}, 'condition': {'operator': '<'}}                 | .condition.value: expected text
          {'style': {'preset': 'info'}, 'condition': {'or': [{'operatr': '<'}]}}        | .condition.or[0]: no field
          {'style': {'preset': 'info'}, 'condition': {'operator': 'between', 'value': [1]}} | .condition.value: between takes
          {'style': {'preset': 'info'}, 'condition': {'operator': 'isnan', 'expression': '1 or 2'}} | .condition.expression, line 1, column 3
          """)
  void aWrongShapeIsRefusedWithItsPath(String rule, String message) {
    RulesDocument document =
        Samples.json("{'scopes': [{'row': 0, 'rules': [" + rule + "]}]}", RulesDocument.class);
    assertThatThrownBy(() -> RulesJson.toText(document))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("scopes[0].rules[0]" + message);
  }

  private static String trip(String text) {
    return RulesJson.toText(Json.read(Json.bytes(RulesJson.fromText(text)), RulesDocument.class));
  }
}
