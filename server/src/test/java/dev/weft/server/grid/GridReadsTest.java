package dev.weft.server.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.CellAddress;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnTotals;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridAnswer;
import dev.weft.protocol.GridAnswer.EdgeAnswer;
import dev.weft.protocol.GridAnswer.FilterAnswer;
import dev.weft.protocol.GridAnswer.Match;
import dev.weft.protocol.GridAnswer.MatchAnswer;
import dev.weft.protocol.GridAnswer.PositionAnswer;
import dev.weft.protocol.GridAnswer.RangeAnswer;
import dev.weft.protocol.GridAnswer.TotalsAnswer;
import dev.weft.protocol.GridAnswer.ValuesAnswer;
import dev.weft.protocol.GridRead;
import dev.weft.protocol.GridRead.ReadEdge;
import dev.weft.protocol.GridRead.ReadFilter;
import dev.weft.protocol.GridRead.ReadMatch;
import dev.weft.protocol.GridRead.ReadPosition;
import dev.weft.protocol.GridRead.ReadRange;
import dev.weft.protocol.GridRead.ReadTotals;
import dev.weft.protocol.GridRead.ReadValues;
import dev.weft.protocol.View;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Tables;
import dev.weft.server.table.Text;
import dev.weft.server.table.Values;
import dev.weft.server.view.Selection;
import dev.weft.server.view.ViewPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GridReadsTest {
  private static final Table TABLE = edited(new Random(6));
  private static final List<View> VIEWS =
      List.of(
          View.ALL,
          new View(
              List.of(new View.Sort("c3", true), new View.Sort("c2", null)),
              "col.number > -50",
              null,
              null));

  private static Table edited(Random random) {
    Table table = Tables.random(random, Chunk.ROWS + 500);
    for (int i = 0; i < 100; i++) {
      table = Tables.randomEdit(random, table);
    }
    return table;
  }

  private static List<Integer> slotsOf(View view) {
    return IntStream.of(Selection.all(TABLE, new ViewPlan(view, TABLE))).boxed().toList();
  }

  private static GridAnswer read(GridRead read) {
    return GridReads.answer(TABLE, 0, read);
  }

  private static Table column(ColumnType type, Object... values) {
    TableBuilder builder = new TableBuilder(Tables.columns(type));
    Stream.of(values).forEach(value -> builder.addRow(new Object[] {value}));
    return builder.build();
  }

  @Test
  void aRangeAndAPositionAgreeWithTheView() {
    for (View view : VIEWS) {
      List<Integer> slots = slotsOf(view);
      RangeAnswer range = (RangeAnswer) read(new ReadRange(view, 900, 5000, List.of("c3", "c1")));
      assertThat(range.rows())
          .isEqualTo(slots.subList(900, 5900).stream().map(Table::idOf).toList());
      assertThat(range.values().get(7).get(1))
          .isEqualTo(Values.toJson(TABLE.column("c1").get(slots.get(907))));
      assertThat(read(new ReadPosition(view, range.rows().get(4000))))
          .isEqualTo(new PositionAnswer(0, 4900));
      assertThat(read(new ReadPosition(view, 0))).isEqualTo(new PositionAnswer(0, null));
    }
    List<String> all = TABLE.infos().stream().map(ColumnInfo::id).toList();
    assertThatThrownBy(() -> read(new ReadRange(null, 0, Integer.MAX_VALUE, all)))
        .hasMessageContaining("in parts");
    assertThatThrownBy(() -> read(new ReadRange(null, -1, 1, null)))
        .hasMessageContaining("negative");
  }

  @Test
  void findStepsThroughTheMatchingCellsBothWaysAndWraps() {
    List<String> columns = List.of("c2", "c1");
    for (View view : VIEWS) {
      List<Integer> slots = slotsOf(view);
      List<Match> matches = new ArrayList<>();
      for (int position = 0; position < slots.size(); position++) {
        for (String column : columns) {
          if (Text.fold(Values.toText(TABLE.column(column).get(slots.get(position))))
              .contains("red")) {
            matches.add(
                new Match(Table.idOf(slots.get(position)), column, position, matches.size()));
          }
        }
      }
      assertThat(read(new ReadMatch(view, "RED", columns, null, null)))
          .isEqualTo(new MatchAnswer(0, matches.size(), matches.get(0)));
      for (int index = -8; index < 8; index++) {
        Match from = matches.get(Math.floorMod(index, matches.size()));
        for (int step : new int[] {1, -1}) {
          assertThat(
                  read(
                      new ReadMatch(
                          view,
                          "RED",
                          columns,
                          new CellAddress(from.row(), from.column()),
                          step < 0)))
              .isEqualTo(
                  new MatchAnswer(
                      0, matches.size(), matches.get(Math.floorMod(index + step, matches.size()))));
        }
      }
    }
    assertThat(read(new ReadMatch(null, "absent", null, null, null)))
        .isEqualTo(new MatchAnswer(0, 0, null));
  }

  @Test
  void ctrlArrowStopsAtTheEndsOfRunsOfFilledCells() {
    Table table = column(ColumnType.TEXT, "a", "b", "c", null, null, "d", null);
    BiFunction<Integer, Boolean, Integer> edge =
        (from, up) ->
            ((EdgeAnswer) GridReads.answer(table, 0, new ReadEdge(null, "c1", from, up)))
                .position();
    assertThat(IntStream.range(0, 7).mapToObj(from -> edge.apply(from, false)))
        .containsExactly(2, 2, 5, 5, 5, 6, 6);
    assertThat(IntStream.range(0, 7).mapToObj(from -> edge.apply(from, true)))
        .containsExactly(0, 0, 0, 2, 2, 2, 5);

    View emptyLast = new View(List.of(new View.Sort("c3", null)), null, null, null);
    int filled =
        ((TotalsAnswer) read(new ReadTotals(null, List.of("c3"), null, null)))
            .columns()
            .get(0)
            .count();
    assertThat(((EdgeAnswer) read(new ReadEdge(emptyLast, "c3", 0, false))).position())
        .isEqualTo(filled - 1);
    assertThat(((EdgeAnswer) read(new ReadEdge(emptyLast, "c3", filled - 1, true))).position())
        .isZero();
  }

  @Test
  void totalsOfASelectionEqualThoseOfItsCells() {
    for (View view : VIEWS) {
      DoubleSummaryStatistics expected =
          slotsOf(view).subList(10, 9010).stream()
              .map(TABLE.column("c4")::get)
              .filter(Objects::nonNull)
              .mapToDouble(Double.class::cast)
              .summaryStatistics();
      ColumnTotals totals =
          new ColumnTotals(
              "c4",
              (int) expected.getCount(),
              expected.getSum(),
              expected.getAverage(),
              Values.toJson(expected.getMin()),
              Values.toJson(expected.getMax()),
              null);
      assertThat(read(new ReadTotals(view, List.of("c4"), 10, 9000)))
          .isEqualTo(new TotalsAnswer(0, 9000, List.of(totals)));
    }
  }

  @Test
  void sumsLoseNothingToRoundingOrOverflow() {
    Function<Table, Double> sum =
        table ->
            ((TotalsAnswer)
                    GridReads.answer(table, 0, new ReadTotals(null, List.of("c1"), null, null)))
                .columns()
                .get(0)
                .sum();
    assertThat(sum.apply(column(ColumnType.NUMBER, 1.0, 1e100, 1.0, -1e100))).isEqualTo(2);
    assertThat(sum.apply(column(ColumnType.NUMBER, 1e308, 1e308))).isNull();
    assertThat(
            sum.apply(
                column(
                    ColumnType.INTEGER, Collections.nCopies(2048, -Values.MAX_INTEGER).toArray())))
        .isEqualTo(-2048.0 * (double) Values.MAX_INTEGER);
    assertThat(sum.apply(column(ColumnType.BOOLEAN, true, false, null, true))).isEqualTo(2);
  }

  @Test
  void distinctValuesAreTheOptionsAndThenTheCommonest() {
    Column tags =
        column(ColumnType.LIST, List.of("a", "b"), List.of("b"), null, List.of("c")).column(0);
    Table table = Table.of(List.of(tags.withInfo(tags.info().withOptions(List.of("z")))), 4);
    ValuesAnswer answer =
        (ValuesAnswer) GridReads.answer(table, 0, new ReadValues(null, "c1", null, 3));
    assertThat(answer.values())
        .map(value -> value.value().asText() + value.count())
        .containsExactly("z0", "b2", "a1");
    assertThat(answer.empty()).isOne();
    assertThat(answer.more()).isTrue();
  }

  @Test
  void aFilterFollowsColumnsThatSwappedNames() {
    GridRead read =
        new ReadFilter(
            "col.number > 1 and col.integer < 2", Map.of("c3", "number", "c4", "integer"));
    assertThat(read(read)).isEqualTo(new FilterAnswer(0, "col.integer > 1 and col.number < 2"));
  }
}
