package dev.weft.server.rules;

import static dev.weft.server.rules.Samples.CITIES;
import static dev.weft.server.rules.Samples.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Completion;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Tables;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompleterTest {
  /** In a case, ^ is the caret, ~ a new line, and … stands for further suggestions. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ^                                           | column;row;cell
          row 0:~ style("info")~c^                    | column;cell
          column ^                                    | amount;"unit price";…
          column pri^:                                | "unit price"
          column "st^                                 | "status"
          column amount ^                             | :
          row ^                                       | 0;1;2
          cell ^                                      | (
          cell (^                                     | amount;…
          cell (amount, ^                             | 0;1;2
          row 0:~  ^                                  | style(;format(;format.
          row 0:~  style(^                            | "primary";…
          row 0:~  style("w^")                        | "warning"
          row 0:~  style(bo^                          | bold=
          row 0:~  style("info", color="red", ^       | background_color=;bold=;…
          row 0:~  style(bold=^                       | True;False
          row 0:~  style(color="gr^                   | "green";"gray"
          row 0:~  style(color="var(--color-err^      | "var(--color-error)";"var(--color-error-content)"
          row 0:~  format("^                          | "EUR";"USD";…
          row 0:~  format("EUR",~ ^                   | precision=;…
          row 0:~  format.^                           | number(;date(;boolean(;text(;enum(;constant(
          row 0:~  format.date(^                      | format=
          row 0:~  format.date(format=^               | "%Y-%m-%d";…
          row 0:~  format.text(^                      | transform=;max_length=;ellipsis=
          row 0:~  format.text(transform=^            | "uppercase";"lowercase";"capitalize"
          row 0:~  format.enum(source=^               | {;"cities"
          row 0:~  format.enum(source="cities", value_column="^ | "id";"name";"land"
          column status:~  format.enum(source={^      | "late";"open"
          row 0:~  style("info") ^                    | format(;format.;if
          row 0:~  format("EUR") ^                    | style(;if
          row 0:~  style("info") if ^                 | value;col.;row.;cell.;not;col.amount;…
          row 0:~  style("info") if not ^             | value;col.;row.;cell.;col.amount;…
          row 0:~  style("info") if col.^             | amount;…
          row 0:~  style("info") if col."u^           | "unit price";…
          row 0:~  style("info") if value ^           | ==;!=;<;<=;>;>=;contains;startswith;endswith;in;between;isempty;isnotempty;isnan
          column status:~  style("info") if value == ^ | "late";"open";value;col.;row.;cell.;True;False;…
          cell tcell_1-c3:~  style("info") if value == "o^ | "open"
          row 0:~  style("info") if value between 1 ^ | and
          column amount:~  style("info") if value between 1 and ^ | -5;20;…
          row 0:~  style("info") if value in ^        | [
          row 0:~  style("info") if col.tags in ["x", ^ | "b";"a"
          row 0:~  style("info") if (value > 1) ^     | and;or
          row 0:~  style("info") if value == "a" ^    | and;or;(case)
          broken (~column status:~  style("info") if value == "^ | "late";"open"
          row 0: # col^                               |
          row 0:~  style("info") # ^                  |
          row 0:~  style(color="#f^                   |
          row 0:~  ) ^                                |
          """)
  void suggestsInRules(String text, String expected) {
    String source = text.replace('~', '\n');
    assertInserts(
        Completer.inRules(
            source.replace("^", ""),
            source.indexOf('^'),
            ORDERS,
            Presets.BUILT_IN,
            Samples.cities(CITIES)),
        expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ^                             | col.;cell.;not;col.amount;col."unit price";…
          stat^                         | col.status
          col.due >= ^                  | "2026-03-01";col.;…
          col.status == "late" and ^    | col.;…
          col.status == "x" or col.country != "j^" | "JP"
          """)
  void suggestsInAFilter(String text, String expected) {
    assertInserts(Completer.inFilter(text.replace("^", ""), text.indexOf('^'), ORDERS), expected);
  }

  @Test
  void aSuggestionReplacesTheWholeWordAndKeepsItsDistance() {
    assertThat(accepted("\"😀\" == col.\"stXX\" or 1 < 2", 15))
        .isEqualTo("\"😀\" == col.\"status\" or 1 < 2");
    assertThat(accepted("(col.amount > 1)", 16)).isEqualTo("(col.amount > 1) and ");
  }

  @Test
  void frequentValuesOfALargeColumnComeFromAllOfIt() {
    TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.CHOICE));
    for (int row = 0; row < 60_000; row++) {
      builder.addRow(row % 3 == 0 || row < 25_000 ? "rare" + row % 7 : "common");
    }
    assertThat(FrequentValues.of(builder.build(), 0, "")).hasSize(8).startsWith("common");
  }

  private static String accepted(String filter, int offset) {
    Completion completion = Completer.inFilter(filter, offset, ORDERS);
    return filter.substring(0, completion.from())
        + completion.suggestions().get(0).insert()
        + filter.substring(completion.to());
  }

  private static void assertInserts(Completion completion, String expected) {
    List<String> inserts =
        completion.suggestions().stream().map(one -> one.insert().strip()).toList();
    String all = String.join(";", inserts);
    if (expected != null && expected.endsWith("…")) {
      assertThat(all).startsWith(expected.replace("…", ""));
    } else {
      assertThat(all).isEqualTo(Objects.toString(expected, ""));
    }
  }
}
