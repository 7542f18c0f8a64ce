package dev.weft.server.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  private static Object read(ColumnType type, String json) {
    return Values.fromJson(
        new ColumnInfo("c1", "cell", type), Json.read(json.getBytes(UTF_8), JsonNode.class));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TEXT     | "Zürich"                  | "Zürich"
          TEXT     | ""                        | null
          INTEGER  | 5.0                       | 5
          INTEGER  | -9007199254740991         | -9007199254740991
          NUMBER   | -0.0                      | 0
          NUMBER   | 0.1                       | 0.1
          BOOLEAN  | false                     | false
          DATE     | "0001-01-29"              | "0001-01-29"
          DATETIME | "2026-01-29T13:05"        | "2026-01-29T13:05:00"
          DATETIME | "2026-01-29T13:05:00.000" | "2026-01-29T13:05:00"
          DATETIME | "2026-01-29T13:05:00.12"  | "2026-01-29T13:05:00.120"
          LIST     | ["a", "b, c"]             | ["a","b, c"]
          LIST     | []                        | null
          """)
  void aValueHasOneJsonForm(ColumnType type, String given, String canonical) {
    assertThat(Json.text(Values.toJson(read(type, given)))).isEqualTo(canonical);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TEXT     | 5
          TEXT     | "\\ud800"
          INTEGER  | 1.5
          INTEGER  | "1"
          INTEGER  | 9007199254740993
          NUMBER   | 1e999
          BOOLEAN  | 1
          DATE     | "2026-02-30"
          DATETIME | "2026-01-29T13:05:00Z"
          LIST     | ["a", 1]
          LIST     | [""]
          """)
  void aValueOfTheWrongTypeIsRefusedWithItsColumn(ColumnType type, String given) {
    assertThatThrownBy(() -> read(type, given))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("'cell'");
  }

  @ParameterizedTest
  @CsvSource({"0.00001, 0.00001", "1e-7, 1e-7", "12345678.5, 12345678.5", "1e23, 1e+23", "3, 3"})
  void numbersReadAsInABrowser(double number, String text) {
    assertThat(Values.toText(number)).isEqualTo(text);
  }
}
