package dev.weft.server.files;

import static dev.weft.server.files.Imports.read;
import static dev.weft.server.files.Imports.refusal;
import static dev.weft.server.files.Imports.shown;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Json;
import dev.weft.server.table.Values;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypeDetectionTest {
  private static Imported column(String cells, String options) {
    return read("v\tend\n" + cells.replace("|", "\t.\n") + "\t.\n", options);
  }

  private static String typed(Imported imported) {
    List<JsonNode> cells = Imports.cells(imported.table(), 0).stream().map(Values::toJson).toList();
    return imported.table().column(0).type().wireName() + " " + Json.text(cells).replace("\"", "");
  }

  @Test
  void aConversionIsSuggestedOnlyIfLaterTextsAllowIt() {
    String codes = "{\"code\":\"100\"}\n".repeat(200);
    assertThat(read(codes).warnings()).singleElement().asString().contains("stored as text");
    assertThat(read(codes + "{\"code\":\"A12\"}").warnings()).isEmpty();
  }

  @Test
  void misfitsAreNamedUnlessTheyAreTheRule() {
    String numbers = "7|".repeat(1_000);
    assertThat(column("n/a|".repeat(900) + numbers, "{}").warnings())
        .singleElement()
        .asString()
        .contains("'n/a' in row 1");
    assertThat(column("n/a|".repeat(64) + "n/a|7|7|7|".repeat(500), "{}").warnings()).hasSize(1);
    assertThat(column("n/a|".repeat(3_000), "{}").warnings()).isEmpty();
    assertThat(column(numbers + "n/a|".repeat(3_000), "{}").warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          0|-12| 7 |999999999999999 => integer [0,-12,7,999999999999999]
          1e-05|2.5E3|.5|−2 => number [1.0E-5,2500,0.5,-2]
          0.30000000000000004|1.2500000000000000000 => number [0.30000000000000004,1.25]
          1.234|2.500 => number [1.234,2.5]
          1,234|0,5 => number [1.234,0.5]
          1,234|1,000,000|12,34,567 => integer [1234,1000000,1234567]
          1.234|1.234,5 => number [1234,1234.5]
          1 234,5|2’000|3 000 => number [1234.5,2000,3000]
          tRuE||FALSE => boolean [true,null,false]
          04/07/2024|25/12/2024 => date [2024-07-04,2024-12-25]
          4/7/2024|12/25/2024 => date [2024-04-07,2024-12-25]
          31.1.2024|2024/02/01|5-Mar-2024|April 6, 2024 => date [2024-01-31,2024-02-01,2024-03-05,2024-04-06]
          1/13/2024 12:05 AM|2024-03-31T02:30:00.250000 => datetime [2024-01-13T00:05:00,2024-03-31T02:30:00.250]
          """)
  void readsWhatTheColumnDecides(String cells, String expected) {
    Imported imported = column(cells, "{}");
    assertThat(typed(imported)).isEqualTo(expected);
    assertThat(imported.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12|007",
        "00.5",
        "+4930123|5",
        "1234567890123456",
        "0.123456789012345678",
        "1E5|2E10",
        "1e+999",
        "NA|null|3",
        "NaN|1.5",
        "=1+1|-|@x",
        "1.5|2,5",
        "1,23,4",
        "$5|12%",
        "192.168.100.200",
        "555 010 123",
        "yes|no",
        "MAR1|2-6",
        "2023-02-29",
        "2024.1.2",
        "13/01/2024|01/13/2024",
        "2024-01-01 24:00",
        "2024-01-01T10:00:00+02:00",
        "2024-01-01T10:00:00.0001",
        "1|true",
        " |x"
      })
  void keepsAsTypedWhatAGuessWouldDamage(String cells) {
    assertThat(Imports.cells(column(cells, "{}").table(), 0))
        .containsExactly((Object[]) cells.split("\\|"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          04/07/2024 => date order => {'dateOrder':'dmy'} => date [2024-07-04]
          04/07/2024 => date order => {'dateOrder':'mdy'} => date [2024-04-07]
          12/25/98|1/2/03 => no century => {'dateOrder':'mdy'} => date [1998-12-25,2003-01-02]
          1,234|7 => decimal mark => {'decimalMark':'point'} => integer [1234,7]
          1,234|7 => decimal mark => {'decimalMark':'comma'} => number [1.234,7]
          007|+8|9.0|1|2|3 => row 1 => {'types':{'v':'integer'}} => integer [7,8,9,1,2,3]
          ($1,200.50)|12%|1|2 => row 1 => {'types':{'c1':'number'}} => number [-1200.5,0.12,1,2]
          true|no => row 2 => {'types':{'v':'boolean'}} => boolean [true,false]
          1|a, b => row 2 => {'types':{'v':'list'}} => list [[1],[a,b]]
          """)
  void warnsAndLetsTheUserDecide(String cells, String warning, String options, String expected) {
    Imported undecided = column(cells, "{}");
    assertThat(undecided.table().column(0).type()).isEqualTo(ColumnType.TEXT);
    assertThat(undecided.warnings()).singleElement().asString().contains("'v'", warning);
    assertThat(typed(column(cells, options))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          80331|01067 => has a leading zero
          5|+49 30 123 => has a plus sign
          5|1234567890123456 => has more digits
          5|0.123456789012345678 => has more digits
          1.5|2,5 => does not have the column's decimal mark
          13/01/2024|01/13/2024 => does not have the column's order of day and month
          2024-01-01|2024-01-01T10:00:00+02:00 => has a time zone
          2024-01-01|2024-01-01 10:00:00.123456 => has parts of a millisecond
          2024-01-01|2023-02-29 => does not read as a date
          5|0x10 => does not read as a number
          """)
  void aWarningSaysWhatIsWrongWithTheCell(String cells, String reason) {
    assertThat(column(cells, "{}").warnings())
        .singleElement()
        .asString()
        .contains("in row 2 (line 3 of the file) " + reason);
  }

  @Test
  void aPointIsInDoubtBesideDecimalCommas() {
    Imported imported = read("n;kg;on\n1.200;2,5;01/02/2024\n");
    assertThat(Imports.columns(imported)).isEqualTo("n:text kg:number on:text");
    assertThat(imported.findings().needDecimalMark()).containsExactly("c1");
    assertThat(imported.findings().needDateOrder()).containsExactly("c3");
  }

  @Test
  void theLastRowMayDecideForAllBeforeIt() {
    String rows = "01/02/2024;1.500; \n".repeat(40_000);
    assertThat(shown(read("d;n;s\n" + rows + "01/13/2024;2,5;x\n")))
        .startsWith("d:date n:number s:text [['2024-01-02',1500,' '],");
  }

  @Test
  void aTypeIsChosenByTheFinalName() {
    assertThat(shown(read("x,x\n1,2\n", "{'types':{'x_2':'choice'}}")))
        .isEqualTo("x:integer x_2:choice [[1,'2']]");
    assertThat(shown(read("x,x\n1,2\n", "{'types':{'x':'text'}}")))
        .isEqualTo("x:text x_2:integer [['1',2]]");
  }

  @Test
  void aChosenTypeNeverDropsACell() {
    assertThat(refusal(() -> column("1|2.5", "{'types':{'v':'integer'}}")))
        .contains("'2.5' in row 2 (line 3");
    assertThat(refusal(() -> column("1|1.500", "{'types':{'v':'integer'}}")))
        .contains("'1.500' in row 2");
    assertThat(refusal(() -> column("2024-01-01 10:00", "{'types':{'v':'date'}}")))
        .contains("row 1");
    assertThat(refusal(() -> column("04/07/2024", "{'types':{'v':'date'}}")))
        .contains("Choose the date order");
    assertThat(refusal(() -> column("1", "{'types':{'w':'date'}}")))
        .contains("'w'", "no such column");
  }

  @Property(seed = "5", tries = 30)
  void everyNumberThatWeftWritesReadsBackExactly(@ForAll long seed) {
    Random random = new Random(seed);
    List<Double> numbers =
        random
            .longs(200)
            .mapToObj(
                bits ->
                    bits % 2 == 0
                        ? Double.longBitsToDouble(bits)
                        : (double) (bits % 1_000_000) / 1000)
            .filter(
                number ->
                    Double.isFinite(number) && (Math.abs(number) < 1e15 || Math.abs(number) > 1e21))
            .toList();
    String cells = numbers.stream().map(Values::toText).collect(Collectors.joining("|"));
    assertThat(Imports.cells(column(cells, "{}").table(), 0)).isEqualTo(numbers);
  }
}
