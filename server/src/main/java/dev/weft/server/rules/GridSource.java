package dev.weft.server.rules;

import dev.weft.grammar.rules.Name;
import dev.weft.server.table.Column;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An enum's values and labels, read from the columns of another grid as it is now. */
final class GridSource implements EnumSource {
  /** Only this many rows of the other grid count, which bounds the index and a dropdown's cost. */
  static final int MAX_ROWS = 100_000;

  /** A diff shows two versions of the other grid at once, and a query may still be on a third. */
  private static final int KEPT_INDEXES = 3;

  /** Holds the version it was made from weakly, so that a closed grid's memory can be freed. */
  private record Index(
      WeakReference<Column> values,
      WeakReference<RowOrder> order,
      Map<String, Integer> slotByValue) {}

  private final Name grid;
  private final Name valueColumn;
  private final Name labelColumn;
  private final @Nullable Name filterColumn;

  // The newest first. Two threads may both build one, with the same result.
  private volatile List<Index> indexes = List.of();

  GridSource(Name grid, Name valueColumn, Name labelColumn, @Nullable Name filterColumn) {
    this.grid = grid;
    this.valueColumn = valueColumn;
    this.labelColumn = labelColumn;
    this.filterColumn = filterColumn;
  }

  Name grid() {
    return grid;
  }

  List<Name> columns() {
    return Stream.of(valueColumn, labelColumn, filterColumn)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  @Override
  public @Nullable String labelOf(Object value, GridLookup grids) {
    Table table = grids.table(grid.text());
    Column values = find(table, valueColumn);
    Column labels = find(table, labelColumn);
    if (table == null || values == null || labels == null) {
      return CellFormat.CANNOT;
    }
    Integer slot = slotByValue(table, values).get(Values.toText(value));
    return slot == null ? null : label(labels, slot, value);
  }

  @Override
  public List<Entry> entries(@Nullable Object parent, GridLookup grids) {
    Table table = grids.table(grid.text());
    Column values = find(table, valueColumn);
    Column labels = find(table, labelColumn);
    Column filter = find(table, filterColumn);
    if (table == null
        || values == null
        || labels == null
        || (filterColumn != null && filter == null)) {
      return List.of();
    }
    Set<String> parents = texts(parent).collect(Collectors.toSet());
    Map<Object, Entry> entries = new LinkedHashMap<>();
    for (int slot : firstRows(table)) {
      Object value = values.get(slot);
      if (value != null
          && (filter == null || texts(filter.get(slot)).anyMatch(parents::contains))) {
        entries.putIfAbsent(value, new Entry(value, label(labels, slot, value)));
      }
    }
    return List.copyOf(entries.values());
  }

  /** Rebuilt only when the values or the rows change. Labels are read afresh. */
  private Map<String, Integer> slotByValue(Table table, Column values) {
    List<Index> known = indexes;
    for (Index index : known) {
      if (index.values().refersTo(values) && index.order().refersTo(table.order())) {
        return index.slotByValue();
      }
    }
    Map<String, Integer> slots = new HashMap<>();
    for (int slot : firstRows(table)) {
      slots.putIfAbsent(Values.toText(values.get(slot)), slot);
    }
    Index built = new Index(new WeakReference<>(values), new WeakReference<>(table.order()), slots);
    indexes = Stream.concat(Stream.of(built), known.stream()).limit(KEPT_INDEXES).toList();
    return slots;
  }

  private static String label(Column labels, int slot, Object value) {
    return Values.toText(Objects.requireNonNullElse(labels.get(slot), value));
  }

  private static Stream<String> texts(@Nullable Object value) {
    return value == null ? Stream.empty() : Comparing.items(value).stream().map(Values::toText);
  }

  private static int[] firstRows(Table table) {
    return table.order().slots(0, Math.min(MAX_ROWS, table.rowCount()));
  }

  private static @Nullable Column find(@Nullable Table table, @Nullable Name name) {
    if (table != null && name != null) {
      for (Column column : table.columns()) {
        if (column.info().name().equals(name.text())) {
          return column;
        }
      }
    }
    return null;
  }
}
