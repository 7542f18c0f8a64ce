package dev.weft.server.grid;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Display;
import dev.weft.protocol.GridEvent.RowsRestored;
import dev.weft.protocol.HistoryAnswer.ComparedColumn;
import dev.weft.protocol.HistoryAnswer.ComparedRow;
import dev.weft.protocol.HistoryAnswer.ComparisonAnswer;
import dev.weft.protocol.HistoryAnswer.Difference;
import dev.weft.protocol.HistoryAnswer.DifferenceCounts;
import dev.weft.protocol.HistoryRead.ReadComparison;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Row;
import dev.weft.protocol.Window;
import dev.weft.server.rules.Looks;
import dev.weft.server.rules.Painter;
import dev.weft.server.table.Column;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a grid differs between two moments. Making it takes a pass over both, and then any window of
 * it is quick. It never changes.
 */
public final class Comparison {
  private static final long MAX_CHARACTERS = 64L << 20;

  /** The cells of one column that differ, among the rows that both moments have. */
  private record Compared(ComparedColumn described, BitSet changed) {}

  private final Table from;
  private final Table to;
  private final boolean rulesDiffer;
  private final List<Compared> columns = new ArrayList<>();
  private final BitSet added;
  private final BitSet removed;
  private final BitSet moved;
  private final BitSet changed = new BitSet();

  /** The later rows, with the removed ones among them. */
  private final RowOrder merged;

  /** The positions in that order of the rows that differ, ascending. */
  private final int[] differing;

  public Comparison(Grid earlier, Grid later, Set<String> hidden) {
    from = earlier.table();
    to = later.table();
    rulesDiffer = !earlier.formatting().source().equals(later.formatting().source());
    BitSet before = OrderDiff.rowsOf(from.order());
    BitSet after = OrderDiff.rowsOf(to.order());
    added = OrderDiff.without(after, before);
    removed = OrderDiff.without(before, after);
    BitSet common = OrderDiff.without(after, added);
    moved =
        from.order().hasSameRowsAs(to.order())
            ? new BitSet()
            : OrderDiff.without(common, OrderDiff.unmoved(from.order(), to.order()));
    compareColumns(common);
    columns.removeIf(column -> hidden.contains(column.described().info().id()));
    columns.forEach(column -> changed.or(column.changed()));
    merged = withRemovedRows();
    BitSet any = new BitSet();
    Stream.of(added, removed, moved, changed).forEach(any::or);
    differing = any.stream().map(merged.positions()::of).sorted().toArray();
  }

  private RowOrder withRemovedRows() {
    if (removed.isEmpty()) {
      return to.order();
    }
    RowsRestored back = OrderDiff.comeback(from.order(), to.order(), removed);
    return RowPlaces.put(to.order(), RowPlaces.slotsOf(back.rows()), back.to());
  }

  private void compareColumns(BitSet common) {
    for (Column column : to.columns()) {
      ColumnInfo info = column.info();
      if (!from.hasColumn(info.id())) {
        columns.add(new Compared(new ComparedColumn(info, Difference.ADDED, null), new BitSet()));
        continue;
      }
      Column was = from.column(info.id());
      ComparedColumn described =
          was.info().equals(info)
              ? new ComparedColumn(info, null, null)
              : new ComparedColumn(info, Difference.CHANGED, was.info());
      columns.add(new Compared(described, changedCells(was, column, common)));
    }
    for (ColumnInfo info : from.infos()) {
      if (!to.hasColumn(info.id())) {
        columns.add(
            Math.min(from.indexOf(info.id()), columns.size()),
            new Compared(new ComparedColumn(info, Difference.REMOVED, null), new BitSet()));
      }
    }
  }

  /** Across a change of type, a cell that reads the same has not changed. */
  private static BitSet changedCells(Column was, Column now, BitSet rows) {
    if (was.type() == now.type()) {
      BitSet slots = now.differences(was);
      slots.and(rows);
      return slots;
    }
    BitSet slots = new BitSet();
    rows.stream()
        .filter(slot -> !Values.toText(was.get(slot)).equals(Values.toText(now.get(slot))))
        .forEach(slots::set);
    return slots;
  }

  /** {@code looks} are those of the later moment. */
  public ComparisonAnswer window(long seq, ReadComparison read, Looks looks) {
    Window window = requireNonNullElse(read.window(), Window.FIRST);
    boolean changedOnly = Boolean.TRUE.equals(read.changedOnly());
    int total = changedOnly ? differing.length : merged.size();
    int end = (int) Math.min(total, (long) window.offset() + window.limit());
    Painter painter = looks.rules().isEmpty() ? null : looks.painter(to);
    List<ComparedRow> rows = new ArrayList<>();
    long characters = 0;
    for (int index = window.offset(); index < end; index++) {
      ComparedRow row = rowOf(merged.slotAt(changedOnly ? differing[index] : index), painter);
      characters +=
          Stream.concat(row.row().values().stream(), row.was().values().stream())
              .mapToLong(
                  value -> value.isArray() ? value.toString().length() : value.asText().length())
              .sum();
      if (characters > MAX_CHARACTERS) {
        throw new Refusal(
            Code.TOO_LARGE,
            "This window has more than %d million characters. Ask for fewer rows."
                .formatted(MAX_CHARACTERS >> 20));
      }
      rows.add(row);
    }
    List<ComparedColumn> described = columns.stream().map(Compared::described).toList();
    return new ComparisonAnswer(
        seq, described, counts(), total, positionOf(read.row(), changedOnly), rows);
  }

  private @Nullable Integer positionOf(@Nullable Long row, boolean changedOnly) {
    if (row != null && (to.hasRow(row) || from.hasRow(row))) {
      int position = merged.positionOf(Table.slotOf(row));
      int shown = changedOnly ? Arrays.binarySearch(differing, position) : position;
      if (shown >= 0) {
        return shown;
      }
    }
    return differing.length == 0 ? null : Integer.valueOf(changedOnly ? 0 : differing[0]);
  }

  private DifferenceCounts counts() {
    long cells = columns.stream().mapToLong(column -> column.changed().cardinality()).sum();
    return new DifferenceCounts(
        added.cardinality(),
        removed.cardinality(),
        moved.cardinality(),
        changed.cardinality(),
        cells,
        rulesDiffer);
  }

  private ComparedRow rowOf(int slot, @Nullable Painter painter) {
    List<JsonNode> values = new ArrayList<>();
    List<@Nullable Display> display = new ArrayList<>();
    Map<String, JsonNode> was = new LinkedHashMap<>();
    for (Compared column : columns) {
      String id = column.described().info().id();
      boolean present = !removed.get(slot) && to.hasColumn(id);
      Table source = present ? to : from;
      boolean known = source.hasColumn(id) && source.order().contains(slot);
      values.add(Values.toJson(known ? source.column(id).get(slot) : null));
      display.add(present && painter != null ? painter.cell(slot, to.indexOf(id)) : null);
      if (column.changed().get(slot)) {
        was.put(id, Values.toJson(from.column(id).get(slot)));
      }
    }
    boolean styled = display.stream().anyMatch(Objects::nonNull);
    return new ComparedRow(
        new Row(Table.idOf(slot), values, styled ? display : null), differenceOf(slot), was);
  }

  private @Nullable Difference differenceOf(int slot) {
    if (added.get(slot)) {
      return Difference.ADDED;
    }
    if (removed.get(slot)) {
      return Difference.REMOVED;
    }
    if (moved.get(slot)) {
      return Difference.MOVED;
    }
    return changed.get(slot) ? Difference.CHANGED : null;
  }
}
