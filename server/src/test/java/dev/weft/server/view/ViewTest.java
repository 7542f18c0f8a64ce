package dev.weft.server.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.grammar.rules.Quoting;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Json;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.rules.GridLookup;
import dev.weft.server.rules.Looks;
import dev.weft.server.rules.Presets;
import dev.weft.server.rules.Rules;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.TableDiff;
import dev.weft.server.table.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ViewTest {
  /** Two chunks, patches and a shuffled order: large enough for selection by sampling. */
  private static final Table LARGE = edited(new Random(1), 40_000, 300);

  private static Table edited(Random random, int rows, int edits) {
    Table table = Tables.random(random, rows);
    for (int i = 0; i < edits; i++) {
      table = Tables.randomEdit(random, table);
    }
    return table;
  }

  private static int[] stretch(int[] all, Window window) {
    int from = Math.min(all.length, window.offset());
    return Arrays.copyOfRange(all, from, Math.min(all.length, from + window.limit()));
  }

  @Property(tries = 30, seed = "4")
  void anyWindowEqualsThatOfAFullSort(@ForAll long seed) {
    Random random = new Random(seed);
    View view = ViewModel.randomView(random);
    ViewPlan plan = new ViewPlan(view, LARGE);
    int[] expected = ViewModel.slots(LARGE, view);

    assertThat(Selection.all(LARGE, plan)).as("%s", view).isEqualTo(expected);
    for (int offset :
        new int[] {
          0,
          random.nextInt(expected.length + 1),
          Math.max(0, expected.length - 7),
          Integer.MAX_VALUE
        }) {
      Window window = new Window(offset, 50);
      Slice slice = Selection.around(LARGE, plan, window, random.nextInt(20));
      assertThat(slice.total()).isEqualTo(expected.length);
      assertThat(slice.cut(window).slots())
          .as("%s %s", view, window)
          .isEqualTo(stretch(expected, window));
    }
  }

  @Property(tries = 100, seed = "5")
  void aViewKeptIncrementallyEqualsARecomputedOne(@ForAll long seed) {
    Random random = new Random(seed);
    Table table = Tables.random(random, random.nextInt(120));
    View view = ViewModel.randomView(random);
    ViewPlan plan = new ViewPlan(view, table);
    Window window = new Window(random.nextInt(3) * random.nextInt(50), random.nextInt(25));
    Slice slice = Selection.around(table, plan, window, 5);
    Frame frame = new Frame(0, table, plan, slice.cut(window), randomLooks(random, table));
    HeldWindow held = new HeldWindow();
    held.apply(Json.bytes(frame.snapshot()));

    for (int seq = 1; seq <= 40; seq++) {
      for (int edits = random.nextInt(3); edits >= 0; edits--) {
        table = Tables.randomEdit(random, table);
      }
      TableDiff diff = TableDiff.between(frame.table(), table);
      slice = slice.follow(diff, plan);
      if (slice == null || !slice.covers(window)) {
        slice = Selection.around(table, plan, window, 5);
      }
      Looks looks = random.nextInt(10) == 0 ? randomLooks(random, table) : frame.looks();
      Frame next = new Frame(seq, table, plan, slice.cut(window), looks);
      Optional.ofNullable(next.changesSince(frame, diff)).map(Json::bytes).ifPresent(held::apply);
      frame = next;

      int[] expected = ViewModel.slots(table, view);
      Frame recomputed =
          frame.withSlice(new Slice(expected.length, window.offset(), stretch(expected, window)));
      assertThat(held.text())
          .as("%s at %d", view, seq)
          .isEqualTo(HeldWindow.textOf(recomputed.page()));
    }
  }

  /** Rules that read the cell, its row, a fixed cell and positions. Each is there or not. */
  private static Looks randomLooks(Random random, Table table) {
    String first = Quoting.name(table.infos().get(0).name());
    String source =
        Stream.of(
                "column %s:\n format.text(transform='uppercase')\n",
                "column %s:\n style('info') if value > row.1\n",
                "row 2:\n style(bold=True) if col.%s isnotempty\n",
                "row 5:\n style('error') if cell.%s-0 contains 'a'\n",
                "cell (%s, 3):\n format.constant(value='-')\n")
            .filter(rule -> random.nextBoolean())
            .map(rule -> rule.replace("%s", first))
            .collect(Collectors.joining());
    return Looks.of(Rules.compile(source, table.infos(), Presets.BUILT_IN), GridLookup.NONE);
  }

  @Test
  void anEditFarFromTheSliceNeedsNoScan() {
    ViewPlan plan =
        new ViewPlan(new View(List.of(new View.Sort("c4", true)), null, null, null), LARGE);
    Slice slice = Selection.around(LARGE, plan, Window.FIRST, 0);
    int last = Selection.range(LARGE, plan, LARGE.rowCount() - 1, 1)[0];
    Table.Editor editor = LARGE.edit();
    editor.set(last, 3, 1e9);

    Slice followed = slice.follow(TableDiff.between(LARGE, editor.done()), plan);

    assertThat(followed.slots()).startsWith(last, slice.slots()[0]).hasSize(101);
  }

  @Test
  void textSortsWithoutRegardToCaseWithAccentsBesideTheirLetters() {
    String shared = "x".repeat(200);
    List<String> sorted =
        List.of(
            "apple", "Emile", "Émile", "emily", shared, shared + "a", shared + "B", "Zoe", "東京");
    TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.TEXT));
    IntStream.of(8, 6, 2, 7, 4, 0, 3, 5, 1).forEach(i -> builder.addRow(sorted.get(i)));
    Table table = builder.build();
    ViewPlan plan =
        new ViewPlan(new View(List.of(new View.Sort("c1", false)), null, null, null), table);

    assertThat(IntStream.of(Selection.all(table, plan)).mapToObj(table.column(0)::get))
        .containsExactlyElementsOf(sorted);
  }
}
