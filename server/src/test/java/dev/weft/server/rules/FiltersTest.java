package dev.weft.server.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
  private static final List<ColumnInfo> COLUMNS = Tables.columns(ColumnType.values());

  @Test
  void testsAndScansAgreeWithThePlainMeaning() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      Table table = Tables.random(random, 150);
      for (int edits = 0; edits < 30; edits++) {
        table = Tables.randomEdit(random, table);
      }
      ConditionModel model = new ConditionModel(random, table);
      for (int i = 0; i < 200; i++) {
        ConditionModel.Claim claim = model.condition(i % 4);
        assertKeeps(table, claim.source(), claim.holds());
      }
    }
  }

  @Test
  void aScanCrossesChunks() {
    Random random = new Random(1);
    Table table = Tables.randomEdit(random, Tables.random(random, Chunk.ROWS + 500));
    ConditionModel model = new ConditionModel(random, table);
    for (int i = 0; i < 8; i++) {
      ConditionModel.Claim claim = model.condition(i == 0 ? 1 : 0);
      assertKeeps(table, claim.source(), claim.holds());
    }
  }

  @Test
  void longFlatChainsAndListsWork() {
    Table table = Tables.random(new Random(2), 300);
    IntPredicate even =
        slot -> value(table, "integer", slot) instanceof Long n && n >= 0 && n % 2 == 0;
    assertKeeps(table, joined(5_000, i -> "col.integer == " + 2 * i, " or "), even);
    assertKeeps(table, "col.integer in [" + joined(20_000, i -> "" + 2 * i, ", ") + "]", even);
    assertKeeps(
        table,
        joined(5_000, i -> "col.choice != \"" + i + "\"", " and "),
        slot -> value(table, "choice", slot) instanceof String text && !text.matches("\\d+"));
    assertKeeps(
        table,
        "col.number + " + joined(20_000, i -> "1", "+") + " > 20000",
        slot -> value(table, "number", slot) instanceof Double n && n > 0);
  }

  @Test
  void aScanWhoseVerdictsOutgrowItsMemoryIsStillRight() {
    TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.TEXT, ColumnType.INTEGER));
    for (long row = 0; row < 10_000; row++) {
      builder.addRow("t" + row, row);
    }
    Table table = builder.build();
    String pairs =
        joined(1_500, i -> "col.integer == %d and col.text == \"T%d\"".formatted(i, i), " or ");
    assertThat(scanned(table, Filters.compile(pairs, table.infos())))
        .isEqualTo(IntStream.range(0, 1_500).toArray());
  }

  @Test
  void aBlankFilterKeepsEveryRow() {
    assertKeeps(Tables.random(new Random(3), 10), "  # nothing yet", slot -> true);
  }

  @Test
  void saysWhatItReads() {
    RowFilter plain = Filters.compile("col.text isempty or col.number > 1", COLUMNS);
    assertThat(plain.columns().stream()).containsExactly(0, 3);
    assertThat(plain.readsOtherRows()).isFalse();
    RowFilter fixed = Filters.compile("col.number > cell.integer-3", COLUMNS);
    assertThat(fixed.columns().stream()).containsExactly(2, 3);
    assertThat(fixed.readsOtherRows()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          col.nubmer > 3             | 5  | no column is named 'nubmer'. Did you mean 'number'?
          value > 3                  | 1  | a filter has none. Name a column, as in col.name.
          col.number > row.2         | 14 | as in cell.name-2.
          col.number = 3             | 12 | Write '=='.
          col.number > 1 AND 2 > 1   | 16 | Did you mean 'and'?
          number > 3                 | 1  | Put 'col.' before a column's name
          col.number >               | 13 | this ends too soon. Add a value
          (col.number > 1            | 16 | Add 'and', 'or' or ')'.
          col.text == "abc           | 13 | no closing quote
          col.text not in ["a"]      | 10 | Put 'not' before the whole comparison.
          col.boolean                | 1  | a condition belongs here
          (col.number > 1) + 2 > 3   | 2  | a value belongs here
          col.number > 1e999         | 14 | too large
          "😀" == col.txet           | 13 | Did you mean 'text'?
          """)
  void mistakesHaveAPlaceAndACure(String source, int column, String words) {
    Problem problem = problemOf(source);
    assertThat(problem.code()).isEqualTo(Code.INVALID);
    assertThat(problem.message())
        .startsWith("Filter, line 1, column " + column + ": ")
        .contains(words);
  }

  @Test
  void textThatIsTooDeepOrTooLongIsRefused() {
    assertKeeps(
        Tables.random(new Random(4), 10),
        "not (".repeat(64) + "1 < 2" + ")".repeat(64),
        slot -> true);
    assertThat(problemOf("(".repeat(100_000)))
        .isEqualTo(
            new Problem(
                Code.TOO_LARGE,
                "Filter, line 1, column 65: brackets nest more than 64 deep. Remove some."));
    assertThat(problemOf(" ".repeat(250_001)).code()).isEqualTo(Code.TOO_LARGE);
    assertThat(problemOf("not ".repeat(50_000) + "1 < 2").code()).isEqualTo(Code.INVALID);
  }

  private static Problem problemOf(String source) {
    return Assertions.assertThrows(Refusal.class, () -> Filters.compile(source, COLUMNS)).problem();
  }

  private static String joined(int count, IntFunction<String> part, String separator) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static Object value(Table table, String name, int slot) {
    return table.column(new ColumnNames(COLUMNS).indexOf(name)).get(slot);
  }

  private static void assertKeeps(Table table, String source, IntPredicate holds) {
    RowFilter filter = Filters.compile(source, table.infos());
    int[] slots = IntStream.of(Tables.slots(table)).sorted().toArray();
    int[] expected = IntStream.of(slots).filter(holds).toArray();
    assertThat(IntStream.of(slots).filter(slot -> filter.test(table, slot)).toArray())
        .as("test of %s", source)
        .isEqualTo(expected);
    assertThat(scanned(table, filter)).as("scan of %s", source).isEqualTo(expected);
  }

  private static int[] scanned(Table table, RowFilter filter) {
    RowFilter.Scan scan = filter.scan(table);
    IntStream.Builder kept = IntStream.builder();
    int[] batch = new int[table.rowCount() < 1_000 ? 64 : 4_096];
    for (int from = 0; from < table.order().slotCount(); from += batch.length) {
      int count = table.order().rowsAmong(from, from + batch.length, batch);
      Arrays.stream(batch, 0, count == 0 ? 0 : scan.keep(batch, count)).forEach(kept);
    }
    return kept.build().toArray();
  }
}
