package dev.weft.server.view;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.CellAddress;
import dev.weft.protocol.GridAnswer.EdgeAnswer;
import dev.weft.protocol.GridAnswer.Match;
import dev.weft.protocol.GridAnswer.MatchAnswer;
import dev.weft.protocol.GridRead.ReadEdge;
import dev.weft.protocol.GridRead.ReadMatch;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds places in a view by counting rows, which takes a pass but no sort. */
public final class Navigator {
  private static final int FIRST_STRIDE = 4096;
  private static final int STRIDE_GROWTH = 16;

  private final Table table;
  private final ViewPlan plan;

  public Navigator(Table table, ViewPlan plan) {
    this.table = table;
    this.plan = plan;
  }

  /** Null if the view does not have the row. */
  public @Nullable Integer positionOf(long row) {
    if (!table.hasRow(row) || !plan.matches(table, Table.slotOf(row))) {
      return null;
    }
    return position(Table.slotOf(row));
  }

  private int position(int slot) {
    return plan.isPlain()
        ? table.order().positionOf(slot)
        : countBefore(RowSet.matching(table, plan.filters()), slot);
  }

  private int countBefore(RowSet rows, int slot) {
    LongAdder before = new LongAdder();
    var unused = rows.narrow(() -> List.of(new Bound(table, plan.keys(), slot, -1, before)));
    return before.intValue();
  }

  /** The end of the run of filled cells that starts here, or else the next filled cell. */
  public EdgeAnswer edge(long seq, ReadEdge read) {
    Column column = table.column(read.column());
    int total = Selection.stretch(table, plan, 0, 0).total();
    if (total == 0) {
      return new EdgeAnswer(seq, 0, null);
    }
    int step = Boolean.TRUE.equals(read.backwards()) ? -1 : 1;
    int end = step > 0 ? total - 1 : 0;
    Walk walk = new Walk(column, step);
    int position = Math.max(0, Math.min(total - 1, read.position()));
    if (position != end && walk.isFilled(position) && walk.isFilled(position + step)) {
      do {
        position += step;
      } while (position != end && walk.isFilled(position + step));
    } else if (position != end) {
      do {
        position += step;
      } while (position != end && !walk.isFilled(position));
    }
    return new EdgeAnswer(seq, position, Table.idOf(walk.slotAt(position)));
  }

  /** Reads the view in ever longer stretches, since most edges are near. */
  private final class Walk {
    private final Column column;
    private final int step;
    private int stride = FIRST_STRIDE;
    private int start;
    private int[] slots = {};

    Walk(Column column, int step) {
      this.column = column;
      this.step = step;
    }

    int slotAt(int position) {
      if (position < start || position >= start + slots.length) {
        start = Math.max(0, step > 0 ? position - 1 : position + 2 - stride);
        slots = Selection.range(table, plan, start, stride);
        stride = (int) Math.min(Limits.ROWS, (long) stride * STRIDE_GROWTH);
      }
      return slots[position - start];
    }

    boolean isFilled(int position) {
      int slot = slotAt(position);
      return column.chunkOf(slot).read(slot) != Keys.EMPTY;
    }
  }

  public MatchAnswer find(long seq, ReadMatch read) {
    if (read.text().isEmpty()) {
      throw Refusal.invalid("There is no text to find.");
    }
    int[] columns =
        read.columns() == null
            ? plan.shownColumns()
            : read.columns().stream().mapToInt(table::indexOf).distinct().toArray();
    Matches matches = new Matches(read.text(), columns);
    if (matches.rows.size() == 0) {
      return new MatchAnswer(seq, 0, null);
    }
    Cell found = matches.next(read.from(), Boolean.TRUE.equals(read.backwards()));
    return matches.describe(seq, found);
  }

  /** {@code place} is an index into the searched columns. */
  private record Cell(int slot, int place) {}

  /** The cells of the view that contain a text. */
  private final class Matches {
    private final int[] columns;
    private final List<Search> byColumn;
    private final ViewPlan narrowed;
    private final RowSet rows;

    Matches(String text, int[] columns) {
      this.columns = columns;
      byColumn =
          IntStream.of(columns)
              .mapToObj(column -> new Search(text, table.infos(), new int[] {column}))
              .toList();
      narrowed = plan.narrowedBy(new Search(text, table.infos(), columns));
      rows = RowSet.matching(table, narrowed.filters());
    }

    Cell next(@Nullable CellAddress from, boolean backwards) {
      int step = backwards ? -1 : 1;
      int rank = backwards ? -1 : 0;
      if (from != null && table.hasRow(from.row())) {
        int slot = Table.slotOf(from.row());
        int place = IntStream.of(columns).boxed().toList().indexOf(table.indexOf(from.column()));
        boolean matching = rows.contains(slot);
        Cell inRow = matching ? firstInRow(slot, place + step, step) : null;
        if (inRow != null) {
          return inRow;
        }
        rank += countBefore(rows, slot) + (matching && !backwards ? 1 : 0);
      }
      int slot = Selection.range(table, narrowed, Math.floorMod(rank, rows.size()), 1)[0];
      return requireNonNull(firstInRow(slot, backwards ? columns.length - 1 : 0, step));
    }

    private @Nullable Cell firstInRow(int slot, int from, int step) {
      for (int place = from; place >= 0 && place < columns.length; place += step) {
        if (byColumn.get(place).test(table, slot)) {
          return new Cell(slot, place);
        }
      }
      return null;
    }

    MatchAnswer describe(long seq, Cell found) {
      long count = 0;
      long index = 0;
      for (int place = 0; place < columns.length; place++) {
        Search search = byColumn.get(place);
        RowSet inColumn = rows.narrow(() -> List.of(search.scan(table)));
        count += inColumn.size();
        index += countBefore(inColumn, found.slot());
        index += place < found.place() && inColumn.contains(found.slot()) ? 1 : 0;
      }
      String column = table.infos().get(columns[found.place()]).id();
      return new MatchAnswer(
          seq, count, new Match(Table.idOf(found.slot()), column, position(found.slot()), index));
    }
  }
}
