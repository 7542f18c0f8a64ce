package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Formatting;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.BlockAdded;
import dev.weft.protocol.GridEvent.BlockDeleted;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsRewritten;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.ChangeSkipped;
import dev.weft.protocol.GridEvent.ColumnAdded;
import dev.weft.protocol.GridEvent.ColumnDeleted;
import dev.weft.protocol.GridEvent.ColumnEvent;
import dev.weft.protocol.GridEvent.ColumnMoved;
import dev.weft.protocol.GridEvent.ColumnOptionsSet;
import dev.weft.protocol.GridEvent.ColumnReadOnlySet;
import dev.weft.protocol.GridEvent.ColumnRenamed;
import dev.weft.protocol.GridEvent.ColumnTypeChanged;
import dev.weft.protocol.GridEvent.ColumnsOrdered;
import dev.weft.protocol.GridEvent.FormattingSet;
import dev.weft.protocol.GridEvent.GridCreated;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.Pasted;
import dev.weft.protocol.GridEvent.Restored;
import dev.weft.protocol.GridEvent.Reversal;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.GridEvent.RowsRestored;
import dev.weft.protocol.GridEvent.TableMerged;
import dev.weft.protocol.GridEvent.TrashedSet;
import dev.weft.protocol.GridEvent.VersionNamed;
import dev.weft.protocol.NamedVersion;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Applies events. They are facts, so nothing is judged here. */
public final class GridEvolver {
  private static final Pattern NUMBERED_ID = Pattern.compile("c\\d{1,9}");

  private GridEvolver() {}

  public static Grid evolve(Grid grid, GridEvent event, long seq, String user, BlobStore blobs) {
    Table table = apply(grid.table(), event, blobs);
    int columnsMade = grid.columnsMade();
    if (event instanceof GridCreated || event instanceof ColumnAdded) {
      columnsMade = Math.max(columnsMade, highestNumber(table));
    }
    if (event instanceof GridCreated created && created.fork() != null) {
      columnsMade = created.fork().columnsMade();
    }
    boolean trashed = event instanceof TrashedSet set ? set.trashed() : grid.trashed();
    return new Grid(
        table,
        columnsMade,
        trashed,
        grid.undo().after(event, seq, user),
        formattingAfter(grid, event),
        event instanceof VersionNamed named
            ? NamedVersion.after(grid.versions(), named.at(), named.name())
            : grid.versions());
  }

  private static Formatting formattingAfter(Grid grid, GridEvent event) {
    if (event instanceof GridCreated created && created.fork() != null) {
      return created.fork().rules();
    }
    Formatting formatting = grid.formatting();
    for (GridEvent part : Writes.partsOf(event)) {
      formatting = part instanceof FormattingSet set ? set.rules() : formatting;
    }
    return formatting;
  }

  private static int highestNumber(Table table) {
    return table.infos().stream()
        .map(ColumnInfo::id)
        .filter(NUMBERED_ID.asMatchPredicate())
        .mapToInt(id -> Integer.parseInt(id.substring(1)))
        .max()
        .orElse(0);
  }

  static Table apply(Table table, GridEvent event, BlobStore blobs) {
    if (event instanceof CellsSet set) {
      return withCells(table, set);
    }
    if (event instanceof RowsInserted inserted) {
      return withRows(table, inserted);
    }
    if (event instanceof Pasted
        || event instanceof ColumnsOrdered
        || event instanceof TableMerged
        || event instanceof Reversal
        || event instanceof Restored) {
      Table result = table;
      for (GridEvent part : Writes.partsOf(event)) {
        result = apply(result, part, blobs);
      }
      return result;
    }
    if (event instanceof ColumnEvent change) {
      return withColumn(table, change, blobs);
    }
    if (event instanceof CellsRewritten rewritten) {
      List<Column> columns = new ArrayList<>(table.columns());
      for (Column stored : TableImage.load(rewritten.data(), blobs).columns()) {
        columns.set(table.indexOf(stored.info().id()), stored);
      }
      return Table.of(columns, table.order());
    }
    if (event instanceof GridCreated created) {
      return TableImage.load(created.data(), blobs);
    }
    if (event instanceof FormattingSet
        || event instanceof ChangeSkipped
        || event instanceof VersionNamed
        || event instanceof TrashedSet) {
      return table;
    }
    return table.withOrder(reordered(table.order(), event));
  }

  private static RowOrder reordered(RowOrder order, GridEvent event) {
    if (event instanceof RowsDeleted deleted) {
      return order.remove(RowPlaces.slotsOf(deleted.rows()));
    }
    if (event instanceof RowsRestored restored) {
      return RowPlaces.put(order, RowPlaces.slotsOf(restored.rows()), restored.to());
    }
    if (event instanceof RowsMoved moved) {
      int[] slots = RowPlaces.slotsOf(moved.rows());
      return RowPlaces.put(order.remove(slots), slots, moved.to());
    }
    if (event instanceof BlockAdded block) {
      return RowPlaces.put(
          order, RowPlaces.slotsOf(block.firstRow(), block.to().count()), List.of(block.to()));
    }
    if (event instanceof BlockDeleted block) {
      return order.remove(RowPlaces.slotsOf(block.firstRow(), block.from().count()));
    }
    throw new AssertionError("No transition for " + event.getClass());
  }

  private static Table withColumn(Table table, ColumnEvent event, BlobStore blobs) {
    List<Column> columns = new ArrayList<>(table.columns());
    if (event instanceof ColumnAdded added) {
      columns.add(
          added.index(),
          added.data() == null
              ? Column.empty(added.info())
              : TableImage.load(added.data(), blobs).column(0).withInfo(added.info()));
      return Table.of(columns, table.order());
    }
    int index = table.indexOf(event.column());
    Column column = columns.remove(index);
    if (event instanceof ColumnMoved moved) {
      columns.add(moved.index(), column);
    } else if (!(event instanceof ColumnDeleted)) {
      columns.add(index, changed(column, event, blobs));
    }
    return Table.of(columns, table.order());
  }

  private static Column changed(Column column, ColumnEvent event, BlobStore blobs) {
    ColumnInfo info = column.info();
    if (event instanceof ColumnRenamed renamed) {
      return column.withInfo(info.withName(renamed.name()));
    }
    if (event instanceof ColumnReadOnlySet set) {
      return column.withInfo(info.withReadOnly(set.readOnly()));
    }
    if (event instanceof ColumnOptionsSet set) {
      return column.withInfo(info.withOptions(set.options()));
    }
    if (event instanceof ColumnTypeChanged changed) {
      Column stored = TableImage.load(changed.data(), blobs).column(0);
      return stored.withInfo(info.withType(changed.to()).withOptions(stored.info().options()));
    }
    throw new AssertionError("No transition for " + event.getClass());
  }

  private static Table withCells(Table table, CellsSet event) {
    Table.Editor editor = table.edit();
    for (CellSet cell : event.cells()) {
      set(editor, table, cell.row(), cell.column(), cell.value());
    }
    return editor.done();
  }

  private static Table withRows(Table table, RowsInserted event) {
    RowOrder order = table.order();
    int position =
        event.before() == null ? order.size() : order.positionOf(Table.slotOf(event.before()));
    int[] slots = event.rows().stream().mapToInt(row -> Table.slotOf(row.id())).toArray();
    Table.Editor editor = table.withOrder(order.insert(position, slots)).edit();
    for (NewRow row : event.rows()) {
      row.values().forEach((column, value) -> set(editor, table, row.id(), column, value));
    }
    return editor.done();
  }

  private static void set(
      Table.Editor editor, Table table, long row, String column, JsonNode value) {
    int index = table.indexOf(column);
    editor.set(Table.slotOf(row), index, Values.fromJson(table.infos().get(index), value));
  }
}
