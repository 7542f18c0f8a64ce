package dev.weft.bench;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.TableDiff;
import dev.weft.server.view.Selection;
import dev.weft.server.view.Slice;
import dev.weft.server.view.ViewPlan;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each kernel on a table of three million rows. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Kernels {
  private static final int ROWS = 3_000_000;
  private static final Window MIDDLE = new Window(ROWS / 2, 100);

  private final Random random = new Random(1);
  private final Table table = randomTable(random);
  private final ViewPlan byNumber = plan("c2", null, null);
  private final ViewPlan byText = plan("c1", null, null);
  private final ViewPlan filtered = plan(null, "col.place == \"place 7\" and col.delay > 3", null);
  private final ViewPlan searched = plan(null, null, "ce 17");
  private final Slice top = Selection.around(table, byNumber, Window.FIRST, 1000);

  private static Table randomTable(Random random) {
    TableBuilder builder =
        new TableBuilder(
            List.of(
                new ColumnInfo("c1", "place", ColumnType.TEXT),
                new ColumnInfo("c2", "delay", ColumnType.INTEGER)));
    for (int row = 0; row < ROWS; row++) {
      builder.addRow("place " + random.nextInt(300), random.nextLong(-50, 1000));
    }
    return builder.build();
  }

  private ViewPlan plan(
      @Nullable String sortColumn, @Nullable String filter, @Nullable String search) {
    List<View.Sort> sort = sortColumn == null ? null : List.of(new View.Sort(sortColumn, false));
    return new ViewPlan(new View(sort, filter, search, null), table);
  }

  @Benchmark
  public Slice firstPageByNumber() {
    return Selection.around(table, byNumber, Window.FIRST, 0);
  }

  @Benchmark
  public Slice middleByNumber() {
    return Selection.around(table, byNumber, MIDDLE, 0);
  }

  @Benchmark
  public Slice middleByText() {
    return Selection.around(table, byText, MIDDLE, 0);
  }

  @Benchmark
  public int[] fullSortByNumber() {
    return Selection.all(table, byNumber);
  }

  @Benchmark
  public Slice filter() {
    return Selection.around(table, filtered, Window.FIRST, 0);
  }

  @Benchmark
  public Slice search() {
    return Selection.around(table, searched, Window.FIRST, 0);
  }

  @Benchmark
  public @Nullable Slice editAndFollowInASort() {
    Table.Editor editor = table.edit();
    editor.set(random.nextInt(ROWS), 1, -100L);
    return top.follow(TableDiff.between(table, editor.done()), byNumber);
  }

  @Benchmark
  public RowOrder insertInTheMiddle() {
    return table.order().insert(random.nextInt(ROWS), new int[] {ROWS});
  }
}
