package dev.weft.server.view;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.View;
import dev.weft.server.rules.Filters;
import dev.weft.server.rules.RowFilter;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableDiff;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A view compiled for one list of columns. It serves every table version with those columns. */
public final class ViewPlan {
  private final List<ColumnInfo> infos;
  private final List<RowFilter> filters = new ArrayList<>();
  private final List<SortKey> keys = new ArrayList<>();
  private final BitSet decidingColumns = new BitSet();
  private final int[] shownColumns;

  /** Throws a {@link Refusal} if the view does not fit the table. */
  public ViewPlan(View view, Table table) {
    infos = table.infos();
    shownColumns = shownColumns(view, table);
    if (hasFilter(view)) {
      filters.add(Filters.compile(requireNonNull(view.filter()), infos));
    }
    if (view.search() != null && !view.search().isEmpty()) {
      filters.add(new Search(view.search(), infos, shownColumns));
    }
    filters.forEach(filter -> decidingColumns.or(filter.columns()));
    List<View.Sort> sorts = view.sort() == null ? List.of() : view.sort();
    if (sorts.size() > Limits.SORT_COLUMNS) {
      throw new Refusal(
          Code.TOO_LARGE, "A view sorts by at most %d columns.".formatted(Limits.SORT_COLUMNS));
    }
    for (View.Sort sort : sorts) {
      int column = table.indexOf(sort.column());
      boolean text = Keys.isText(infos.get(column).type());
      keys.add(new SortKey(column, text, Boolean.TRUE.equals(sort.desc())));
      decidingColumns.set(column);
    }
  }

  private ViewPlan(ViewPlan wider, RowFilter filter) {
    infos = wider.infos;
    shownColumns = wider.shownColumns;
    filters.addAll(wider.filters);
    filters.add(filter);
    keys.addAll(wider.keys);
    decidingColumns.or(wider.decidingColumns);
    decidingColumns.or(filter.columns());
  }

  ViewPlan narrowedBy(RowFilter filter) {
    return new ViewPlan(this, filter);
  }

  /** Whether compiling the view means parsing, which may take too long for an event loop. */
  public static boolean hasFilter(View view) {
    return view.filter() != null && !view.filter().isBlank();
  }

  private static int[] shownColumns(View view, Table table) {
    if (view.columns() == null) {
      return IntStream.range(0, table.columns().size()).toArray();
    }
    return view.columns().stream().mapToInt(table::indexOf).distinct().sorted().toArray();
  }

  public boolean fits(Table table) {
    return infos.equals(table.infos());
  }

  /** Whether it is all rows in the grid's order, so that any window is known without a scan. */
  public boolean isPlain() {
    return filters.isEmpty() && keys.isEmpty();
  }

  /** The indexes of the view's columns, in the grid's order. The caller must not change them. */
  public int[] shownColumns() {
    return shownColumns;
  }

  public List<ColumnInfo> shownInfos() {
    return IntStream.of(shownColumns).mapToObj(infos::get).toList();
  }

  List<RowFilter> filters() {
    return filters;
  }

  List<SortKey> keys() {
    return keys;
  }

  /** Whether the change can alter which rows match, or their order. */
  boolean isAffectedBy(TableDiff diff) {
    return diff.reordered() || diff.touchesAny(decidingColumns);
  }

  boolean readsOtherRows() {
    return filters.stream().anyMatch(RowFilter::readsOtherRows);
  }

  boolean matches(Table table, int slot) {
    if (!table.order().contains(slot)) {
      return false;
    }
    for (RowFilter filter : filters) {
      if (!filter.test(table, slot)) {
        return false;
      }
    }
    return true;
  }

  /** The view's order. Only a row and itself compare as equal. */
  int compare(Table table, int slotA, int slotB) {
    for (SortKey key : keys) {
      int order = key.compare(table, slotA, slotB);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(table.order().positionOf(slotA), table.order().positionOf(slotB));
  }
}
