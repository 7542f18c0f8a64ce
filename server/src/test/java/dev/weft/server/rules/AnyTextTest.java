package dev.weft.server.rules;

import static dev.weft.server.rules.Samples.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Json;
import dev.weft.protocol.RulesMistake;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** No text makes the parser, the compiler, the completer or the rewriter throw or hang. */
@Timeout(120)
class AnyTextTest {
  private static final GridLookup GRIDS = Samples.cities(Samples.CITIES);
  private static final List<String> SEEDS =
      List.of(
          "column amount:\n  style(\"error\", bold=True) format(\"EUR\", precision=1) if value < -1 * (row.0 + 2)\n",
          "cell (\"unit price\", 1):  # note\r\n\tformat.date(format=\"%d %b\") if not col.tags in [\"a\", 1] (case)\n",
          "row 2:\n  format.enum(source={\"a\": \"A\", 1: True}, order_by=\"value\") style(color=\"hsl(1 2% 3%)\")\n",
          "cell tcell_1-c5:\n  format.enum(source=\"cities\", value_column=\"id\", depends_on=\"country\", filter_column=\"land\")\n",
          "column status:\n  format.text(transform=\"capitalize\", max_length=2) if value contains e\"\\n\" or value isnan\n",
          "(col.amount between 1 and cell.city-2 / 0 or col.due >= \"2026-01-01\") and not col.status startswith 'o'");
  private static final List<String> PIECES =
      Stream.concat(
              Pattern.compile("\"[^\"]*\"|\\w+|\\s+|\\W")
                  .matcher(String.join("", SEEDS))
                  .results()
                  .map(MatchResult::group),
              Stream.of(
                  "\"",
                  "'",
                  "\\",
                  "e\"",
                  "\r",
                  "\0",
                  "\ud83d",
                  "\udc00",
                  "😀",
                  "é",
                  "\uffff",
                  "1e999",
                  "9".repeat(30),
                  "%",
                  "{",
                  "&&"))
          .distinct()
          .toList();

  @Test
  void damagedText() {
    Random random = new Random(7);
    for (int round = 0; round < 2_500; round++) {
      StringBuilder text = new StringBuilder(round % 20 == 0 ? "" : pick(random, SEEDS));
      for (int edits = text.isEmpty() ? 20 : random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + (random.nextBoolean() ? 0 : random.nextInt(8)), pick(random, PIECES));
      }
      try {
        exercise(text.toString(), random.nextInt(text.length() + 3) - 1);
      } catch (RuntimeException | AssertionError failure) {
        throw new AssertionError("Round " + round + ": " + Json.text(text.toString()), failure);
      }
    }
  }

  @Test
  void longRunsOfOneThing() {
    for (String unit :
        List.of(
            "(",
            ")",
            "{1:",
            "not ",
            "-",
            "1+",
            "x\n",
            "\"",
            "é",
            " style(x=1,",
            "column zz:\n",
            "\n format.date()")) {
      String text = "row 0:\n style(bold=True) if " + unit.repeat(30_000 / unit.length());
      exercise(text, text.length());
    }
  }

  private static void exercise(String text, int offset) {
    Rules rules = Rules.lenient(text, ORDERS.infos(), Presets.BUILT_IN);
    Painter painter = rules.painter(ORDERS, GRIDS);
    for (int cell = 0; cell < 3 * 7; cell++) {
      painter.cell(cell / 7, cell % 7);
      painter.spreadsheetCode(cell / 7, cell % 7);
      painter.dropdown(cell / 7, cell % 7, "", 5);
    }
    for (List<RulesMistake> mistakes :
        List.of(rules.mistakes(GRIDS), Filters.check(text, ORDERS.infos()))) {
      assertThat(mistakes)
          .allMatch(one -> 0 <= one.from() && one.from() <= one.to() && one.to() <= text.length());
    }
    assertThat(
            List.of(
                Completer.inRules(text, offset, ORDERS, Presets.BUILT_IN, GRIDS),
                Completer.inFilter(text, offset, ORDERS)))
        .allMatch(one -> 0 <= one.from() && one.from() <= one.to() && one.to() <= text.length());
    String renamed = Rewriting.renameColumn(text, "amount", "a b");
    if (rules.mistakes().isEmpty()) {
      assertThat(Rules.checkWithoutGrid(renamed, Presets.BUILT_IN)).isEmpty();
      assertThat(Samples.rules(RulesJson.toText(RulesJson.fromText(text))).isEmpty())
          .isEqualTo(rules.isEmpty());
    }
  }

  private static String pick(Random random, List<String> from) {
    return from.get(random.nextInt(from.size()));
  }
}
