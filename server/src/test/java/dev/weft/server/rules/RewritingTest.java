package dev.weft.server.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.RulesDocument;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RewritingTest {
  @Test
  void clearingAColumnKeepsTheOtherBlocksAndTheirComments() {
    String other = "# Totals\nrow 0:\n  style(bold=True)\n";
    String own = "column a:\n  style('info')\n# aside\n  style('error') if (value >\nrow.0)\n\n";

    assertThat(Rewriting.withoutColumn(own + other + own, "a")).isEqualTo(other);
    assertThat(Rewriting.withoutColumn(other, "a")).isEqualTo(other);
  }

  @Test
  void aRenameTouchesOnlyTheColumnsName() {
    String before =
        """
        # value 😀
        column  value :  # value
        \tstyle(color="red") if value > col.value*cell.value-1 or col.'value' == "value"
        cell (value, 0):
          format.enum(source="value", value_column="value", depends_on="value", filter_column="value")
        """;
    assertThat(Rewriting.renameColumn(before, "value", "net sum"))
        .isEqualTo(
            """
            # value 😀
            column  "net sum" :  # value
            \tstyle(color="red") if value > col."net sum"*cell."net sum"-1 or col."net sum" == "value"
            cell ("net sum", 0):
              format.enum(source="value", value_column="value", depends_on="net sum", filter_column="value")
            """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "and",
        "True",
        "2026",
        "e",
        "tcell_1",
        "say \"it's\"",
        "two\nlines \\n\"",
        "#",
        "größe",
        "😀"
      })
  void anyNameCanBeWritten(String name) {
    List<ColumnInfo> columns = List.of(new ColumnInfo("c1", name, ColumnType.NUMBER));
    String filter = Rewriting.renameColumnInFilter("col.a > cell.a-1", "a", name);
    assertThat(Filters.check(filter, columns)).isEmpty();
    assertThat(Rewriting.renameColumnInFilter(filter, name, "a").replace("\"", ""))
        .isEqualTo("col.a > cell.a-1");
  }

  @Test
  void enumsFollowRenamesInTheirSource() {
    String rule =
        "column a:\n format.enum(source=%s, value_column=%s)\n format.enum(source='other', value_column='a')";
    String before = rule.formatted("'g'", "'a'");
    assertThat(Rewriting.renameSourceGrid(before, "g", "h"))
        .isEqualTo(rule.formatted("\"h\"", "'a'"));
    assertThat(Rewriting.renameSourceColumn(before, "g", "a", "b"))
        .isEqualTo(rule.formatted("'g'", "\"b\""));
  }

  @Test
  void aRuleIsAppendedUnderItsColumn() {
    RulesDocument.JsonRule euros =
        Samples.json("{'formatter': {'preset': 'EUR'}}", RulesDocument.JsonRule.class);
    String text = "# mine";
    for (String column : List.of("a", "a", "b c")) {
      text = Rewriting.appendRule(text, column, euros);
    }
    assertThat(text)
        .isEqualTo(
            "# mine\n\ncolumn a:\n    format(\"EUR\")\n    format(\"EUR\")\n\ncolumn \"b c\":\n    format(\"EUR\")\n");
  }
}
