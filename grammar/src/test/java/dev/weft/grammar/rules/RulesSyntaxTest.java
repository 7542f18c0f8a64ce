package dev.weft.grammar.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Parsed;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ((1<2)) or (not(2<3) and 3<4)        | 1 < 2 or not 2 < 3 and 3 < 4
          (1<2 or 2<3) and 3 between 1 and 4   | (1 < 2 or 2 < 3) and 3 between 1 and 4
          (1+(2*3))-(4-5) > -(6)               | (1 + 2 * 3) - (4 - 5) > -6
          cell.a-1-2 == -col.row               | cell.a-1 - 2 == -1 * col.row
          col.größe in [+1e3,'it''s',false,]   | col."größe" in [1000, "it's", False]
          value endswith "\\" (case)           | value endswith "\\" (case)
          """)
  void aConditionIsReadWithTheUsualPrecedence(String source, String printed) {
    assertThat(RulesSyntax.filter(source).tree().map(RulesPrinter::condition)).contains(printed);
  }

  @Test
  void aRuleGoesOnWhileABracketIsOpen() {
    Parsed<List<Block>> parsed =
        RulesSyntax.rules(
            "\ufeffcolumn column:\r  format.date(\n# why\nformat='%Y'\n) if (value > 1 or\nrow.0 > 1)\r\n\n\tstyle('x')");
    assertThat(parsed.diagnostics()).isEmpty();
    assertThat(parsed.tree())
        .singleElement()
        .satisfies(block -> assertThat(block.rules()).hasSize(2));
  }

  @Test
  void eachSlipOfLayoutIsOneMistake() {
    String source =
        """
          style("a")
        column a:
        style("a")
          column b:
            style("a"
            format("b
        row 1:
        colunm c:
            style("a")
        """;
    assertThat(RulesSyntax.rules(source).diagnostics())
        .extracting(Diagnostic::describe)
        .containsExactly(
            "line 1, column 3: this rule has no header. Put a line such as 'column name:' above it.",
            "line 3, column 1: a rule is indented under its header. Put spaces before it.",
            "line 4, column 3: a header starts at the left edge. Remove the spaces before it.",
            "line 5, column 14: this ends too soon. Add ',' or ')'.",
            "line 6, column 12: this text has no closing quote. Add one.",
            "line 7, column 1: this header has no rules. Add an indented style(…) or format(…) below.",
            "line 8, column 1: expected 'column', 'row' or 'cell', but found 'colunm'. Did you mean 'column'?");
  }
}
