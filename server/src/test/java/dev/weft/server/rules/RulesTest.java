package dev.weft.server.rules;

import static dev.weft.server.rules.Samples.ORDERS;
import static dev.weft.server.rules.Samples.edited;
import static dev.weft.server.rules.Samples.rules;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Display;
import dev.weft.protocol.RulesMistake;
import dev.weft.protocol.WorkspacePresets;
import dev.weft.server.table.Table;
import dev.weft.server.table.Tables;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
  private static final Table REVERSED =
      ORDERS.withOrder(ORDERS.order().remove(new int[] {0, 1}).insert(1, new int[] {1, 0}));

  @Test
  void aNarrowerScopeWinsThenAConditionThenTheLaterRule() {
    Rules rules =
        rules(
            "cell ('unit price', 2):",
            "  style(color='gold')",
            "row 2:",
            "  style(color='navy') if value isnotempty",
            "column 'unit price':",
            "  style(color='red') if value > 0",
            "  style(color='blue') if value > 25",
            "  style(color='gray')");
    assertThat(colors(rules, ORDERS, 1)).containsExactly("red", "blue", "gold");
    assertThat(colors(rules, ORDERS, 2)).containsExactly("", "", "navy");
  }

  @Test
  void aCellIdFollowsItsRowAndARowNumberDoesNot() {
    Rules rules =
        rules(
            "cell tcell_1-c1:",
            "  style(color='red')",
            "cell (amount, 0):",
            "  style(color='blue')");
    assertThat(colors(rules, ORDERS, 0)).containsExactly("blue", "", "");
    assertThat(colors(rules, REVERSED, 0)).containsExactly("blue", "", "red");
  }

  @Test
  void inARowScopeValueIsEachCellInTurn() {
    Rules rules =
        rules(
            "row 1:",
            "  style(color='red') if value * 2 > row.0 + 40",
            "row 2:",
            "  style(color='blue') if value isnan");
    Painter painter = rules.painter(ORDERS, GridLookup.NONE);
    Display red = new Display(null, Map.of("color", "red"));
    assertThat(painter.row(1, new int[] {0, 1, 2, 4})).containsExactly(red, red, null, null);
    assertThat(painter.row(2, new int[] {0, 3}))
        .containsExactly(new Display(null, Map.of("color", "blue")), null);
    assertThat(painter.row(0, new int[] {0, 1})).isNull();
  }

  @Test
  void aRulesConditionMeansWhatAFiltersDoesInEveryScope() {
    Random random = new Random(5);
    Table table = Tables.random(random, 12);
    ConditionModel model = new ConditionModel(random, table);
    for (int i = 0; i < 300; i++) {
      ConditionModel.Claim claim = model.condition(i % 3);
      int column = i % table.columns().size();
      String name = table.infos().get(column).name();
      String rule =
          "\n style(bold=True) if "
              + claim
                  .source()
                  .replaceAll("col\\." + name + "\\b", "value")
                  .replace("cell." + name + "-", "row.");
      int row = random.nextInt(12);
      for (String header : List.of("column " + name + ":", "row " + row + ":")) {
        Painter painter =
            Rules.compile(header + rule, table.infos(), Presets.BUILT_IN)
                .painter(table, GridLookup.NONE);
        assertThat(painter.cell(row, column) != null)
            .as(header + rule)
            .isEqualTo(claim.holds().test(row));
      }
    }
  }

  @Test
  void saysWhenOtherRowsMustBeRedrawn() {
    Rules local =
        rules(
            "column status:",
            "  style('error') if col.amount < 0",
            "cell tcell_1-c1:",
            "  style('info')");
    assertThat(local.changesOtherRows(ORDERS, REVERSED)).isFalse();

    Rules fixed = rules("column amount:", "  style('error') if value > row.0");
    assertThat(fixed.changesOtherRows(ORDERS, edited(ORDERS, 0, 0, 7.0))).isTrue();
    assertThat(fixed.changesOtherRows(ORDERS, edited(ORDERS, 1, 0, 7.0))).isFalse();

    Rules numbered = rules("row 0:", "  style('error')");
    assertThat(numbered.changesOtherRows(ORDERS, REVERSED)).isTrue();
    assertThat(numbered.changesOtherRows(ORDERS, edited(ORDERS, 0, 0, 7.0))).isFalse();
  }

  @Test
  void everyMistakeIsReportedAndTheLenientKeepTheRest() {
    String source =
        """
        column amuont:
            style("eror", blod=True)
        column amount:
            style("error"
            style(color="red") if col.gone > 1
            format("GONE")
            style(color="blue")
        row 1
            format.number(precision=-1)
        """;
    Rules rules = Rules.lenient(source, ORDERS.infos(), Presets.BUILT_IN);
    assertThat(rules.mistakes())
        .extracting(mistake -> mistake.line() + ":" + mistake.column())
        .containsExactly("1:8", "2:11", "2:19", "4:18", "5:31", "6:12", "8:6", "9:29");
    assertThat(colors(rules, ORDERS, 0)).containsExactly("blue", "blue", "blue");
    assertThat(Rules.checkWithoutGrid(source, Presets.BUILT_IN))
        .extracting(RulesMistake::line)
        .containsExactly(2, 2, 4, 6, 8, 9);
    assertThatThrownBy(() -> rules(source))
        .hasMessageContainingAll("Rules, line 1, column 8: ", "Rules, line 9, column 29: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          style(color="red;top:0")                         | is not a colour
          style(color="url(x)")                            | is not a colour
          style(color="var(--a);x:var(--b)")               | is not a colour
          style(color="gren")                              | Did you mean 'green'?
          style(font_size="12")                            | is not a size
          style(bold="yes")                                | bold takes True or False.
          style(bold=True, bold=False)                     | given twice
          style(error)                                     | expected '='
          style()                                          | expected a preset's name in quotes or an option
          style("info") style("error")                     | expected 'format', 'if' or nothing more
          format("eur")                                    | Did you mean 'EUR'?
          format("EUR", transform="uppercase")             | no option of format.number is named 'transform'
          format.numbr()                                   | Did you mean 'number'?
          format.number(precision=1.5)                     | a whole number from 0 to 20
          format.date(format="%Q")                         | '%Q' means nothing in a date
          format.text(transform="upercase")                | Did you mean 'uppercase'?
          format.constant()                                | needs the option value
          format.enum(source={"a": "A", "a": "B"})         | has 'a' twice
          format.enum(source="cities")                     | Add value_column
          format.enum(source={}, depends_on="status")      | needs a grid as the source
          if value > 1                                     | expected 'style' or 'format'
          """)
  void aWrongRuleIsExplained(String rule, String words) {
    assertThatThrownBy(() -> rules("column amount:", "  " + rule))
        .hasMessageStartingWith("Rules, line 2, column ")
        .hasMessageContaining(words);
  }

  @Test
  void workspacePresetsAddToTheBuiltInOnesAndReplaceThem() {
    Presets presets =
        presets(
            "{'styles': {'loud': {'preset': 'error', 'font_weight': 'bold'}, 'info': {'background-color': 'teal'}},"
                + " 'formats': {'CHF': {'preset': 'USD', 'prefix': 'CHF '}}}");
    String source =
        "column amount:\n style('loud', color='red') format('CHF', precision=1)\ncolumn status:\n style('info')\ncolumn city:\n style('loud', bold=False)";
    Painter painter =
        Rules.compile(source, ORDERS.infos(), presets).painter(ORDERS, GridLookup.NONE);
    assertThat(painter.cell(1, 0))
        .isEqualTo(
            new Display(
                "CHF 20.0",
                Map.of(
                    "background-color",
                    "var(--color-error)",
                    "color",
                    "red",
                    "font-weight",
                    "bold")));
    assertThat(painter.cell(1, 2).style()).isEqualTo(Map.of("background-color", "teal"));
    assertThat(painter.cell(1, 4).style()).containsOnlyKeys("background-color", "color");
  }

  @Test
  void aWrongPresetIsRefusedByName() {
    assertThatThrownBy(() -> presets("{'styles': {'x': {'color': 'red;'}}, 'formats': {}}"))
        .hasMessageStartingWith("Style preset 'x': 'red;' is not a colour.");
    assertThatThrownBy(() -> presets("{'styles': {}, 'formats': {'x': {'precision': 2}}}"))
        .hasMessage("Format preset 'x': a formatter needs a preset or a type.");
    assertThatThrownBy(() -> presets("{'styles': {' ': {'color': 'red'}}, 'formats': {}}"))
        .hasMessageContaining("A preset's name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Tomato                | ff6347
          '#1a3'                | 11aa33
          '#00000080'           | 7f7f7f
          rgb(1, 2, 100%)       | 0102ff
          hsl(30deg 100% 50%)   | ff8000
          hsla(240, 50%, 50%, 1)| 4040bf
          var(--color-error)    | fee2e2
          """)
  void aColourHasAConcreteValueForExports(String color, String hex) {
    Display display =
        rules("row 0:", " style(color='" + color + "', underline=True, font_size='1.5em')")
            .painter(ORDERS, GridLookup.NONE)
            .cell(0, 0);
    assertThat(Paint.of(display.style(), 10))
        .isEqualTo(new Paint(Integer.parseInt(hex, 16), null, false, false, true, false, 15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0 | format("USD")                        | "$"#,##0.00
          0 | format("percentage")                 | 0.0%
          0 | format.number(suffix='";@')          | `0""\\"";@"`
          0 | format.number(multiplier=3)          |
          2 | format("USD")                        |
          6 | format.date(format="%-d %b %H:%M")   | d" "mmm" "hh":"mm
          6 | format.date(format="%M")             |
          6 | format.date(format="week %V")        |
          """)
  void aSpreadsheetGetsANumberFormatOnlyWhereOneMatches(int column, String rule, String code) {
    assertThat(
            rules("row 0:", " " + rule).painter(ORDERS, GridLookup.NONE).spreadsheetCode(0, column))
        .isEqualTo(code);
  }

  private static Presets presets(String json) {
    return Presets.of(Samples.json(json, WorkspacePresets.class));
  }

  private static List<String> colors(Rules rules, Table table, int column) {
    return Samples.shown(rules, table, GridLookup.NONE, column, "color");
  }
}
