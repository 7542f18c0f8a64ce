package dev.weft.server.table;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Columns of cells and an order of rows. It never changes; see {@link #edit()}. */
public final class Table {
  public static final Table EMPTY = of(List.of(), 0);

  private final List<Column> columns;
  private final List<ColumnInfo> infos;
  private final Map<String, Integer> indexById;
  private final RowOrder order;

  private Table(
      List<Column> columns,
      List<ColumnInfo> infos,
      Map<String, Integer> indexById,
      RowOrder order) {
    this.columns = columns;
    this.infos = infos;
    this.indexById = indexById;
    this.order = order;
  }

  /** A table whose rows have the ids 1 to {@code rowCount}, in that order. */
  public static Table of(List<Column> columns, int rowCount) {
    return of(columns, RowOrder.ascending(rowCount));
  }

  public static Table of(List<Column> columns, RowOrder order) {
    Map<String, Integer> indexById = new HashMap<>();
    for (Column column : columns) {
      indexById.put(column.info().id(), indexById.size());
    }
    List<ColumnInfo> infos = columns.stream().map(Column::info).toList();
    return new Table(List.copyOf(columns), infos, indexById, order);
  }

  public static long idOf(int slot) {
    return slot + 1L;
  }

  public static int slotOf(long rowId) {
    return Math.toIntExact(rowId - 1);
  }

  public List<Column> columns() {
    return columns;
  }

  public Column column(int index) {
    return columns.get(index);
  }

  /** The column with this id, or a {@link Refusal} if there is none. */
  public Column column(String columnId) {
    return columns.get(indexOf(columnId));
  }

  public List<ColumnInfo> infos() {
    return infos;
  }

  /** The index of the column with this id, or a {@link Refusal} if there is none. */
  public int indexOf(String columnId) {
    Integer index = indexById.get(columnId);
    if (index == null) {
      throw Refusal.invalid(
          "No column has the id %s. Commands and sorts name columns by id, not by name."
              .formatted(Problem.quote(columnId)));
    }
    return index;
  }

  public boolean hasColumn(String columnId) {
    return indexById.containsKey(columnId);
  }

  public boolean hasRow(long rowId) {
    return rowId >= 1 && rowId <= order.slotCount() && order.contains(slotOf(rowId));
  }

  public RowOrder order() {
    return order;
  }

  public int rowCount() {
    return order.size();
  }

  /** How many chunks it takes to cover every slot. */
  public int chunkCount() {
    return (order.slotCount() + Chunk.ROWS - 1) >> Chunk.SHIFT;
  }

  public long sizeBytes() {
    return columns.stream().mapToLong(Column::sizeBytes).sum();
  }

  public Table withOrder(RowOrder newOrder) {
    return new Table(columns, infos, indexById, newOrder);
  }

  public Editor edit() {
    return new Editor();
  }

  /** Collects cell edits, so that each chunk is copied once however many of its cells change. */
  public final class Editor {
    private final Map<Integer, NavigableMap<Integer, @Nullable Object>> edits = new HashMap<>();

    private Editor() {}

    public void set(int slot, int columnIndex, @Nullable Object value) {
      edits.computeIfAbsent(columnIndex, index -> new TreeMap<>()).put(slot, value);
    }

    public Table done() {
      List<Column> edited = new ArrayList<>(columns);
      edits.forEach((index, cells) -> edited.set(index, edited.get(index).with(cells)));
      return new Table(Collections.unmodifiableList(edited), infos, indexById, order);
    }
  }
}
