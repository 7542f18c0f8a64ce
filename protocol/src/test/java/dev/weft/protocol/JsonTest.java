package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
  private static <T> T read(String json, Class<T> type) {
    return Json.read(json.replace('`', '"').getBytes(UTF_8), type);
  }

  @Test
  void anExpectOfNullDiffersFromNoExpect() {
    var command =
        read(
            "{`op`:`setCells`,`cells`:[{`row`:1,`column`:`c1`,`value`:null},"
                + "{`row`:1,`column`:`c1`,`value`:2,`expect`:null}]}",
            Command.class);

    var cells = ((GridCommand.SetCells) command).cells();
    assertThat(cells.get(0).value().isNull()).isTrue();
    assertThat(cells.get(0).expect()).isNull();
    assertThat(cells.get(1).expect().isNull()).isTrue();
    assertThat(Json.read(Json.bytes(command), Command.class)).isEqualTo(command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {`op`:                                        | Malformed JSON at line 1
          {`op`:`deleteRows`,`rows`:[1]} 2              | more text follows
          null                                          | must be an object
          []                                            | must be an object
          {`op`:`nope`}                                 | Unknown op 'nope'. Use one of:
          {`op`:`setCells`}                             | 'cells' is missing
          {`op`:`setCells`,`cells`:null}                | 'cells' cannot be null
          {`op`:`setCells`,`cells`:[null]}              | 'cells[0]' cannot be null
          {`op`:`setCells`,`cells`:7}                   | 'cells' must be an array
          {`op`:`setCells`,`cells`:[{`row`:1,`column`:`c`}]}           | 'cells[0].value' is missing
          {`op`:`setCells`,`cells`:[{`row`:1,`column`:2,`value`:1}]}   | 'cells[0].column' must be a string
          {`op`:`deleteRows`,`rows`:[`1`]}              | 'rows[0]' must be a whole number
          {`op`:`deleteRows`,`rows`:[1.5]}              | 'rows[0]' must be a whole number
          {`op`:`deleteRows`,`rows`:[99999999999999999999]} | 'rows[0]' is out of range
          {`op`:`deleteRows`,`rows`:[1],`rws`:1}        | 'rws' is not a known field
          """)
  void aBadCommandIsExplained(String json, String explanation) {
    assertThatThrownBy(() -> read(json, Command.class))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(explanation);
  }

  @Test
  void aRecordsOwnCheckKeepsItsMessage() {
    assertThatThrownBy(() -> read("{`window`:{`offset`:0,`limit`:1001}}", Http.Query.class))
        .hasMessage("A window's limit must be from 0 to 1000, but it is 1001.");
  }

  @Test
  void deepNestingIsTooLarge() {
    assertThatThrownBy(() -> read("[".repeat(10_000), JsonNode.class))
        .isInstanceOfSatisfying(
            Refusal.class, e -> assertThat(e.problem().code()).isEqualTo(Code.TOO_LARGE));
  }
}
