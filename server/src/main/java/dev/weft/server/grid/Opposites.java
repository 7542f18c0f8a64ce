package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.BlockAdded;
import dev.weft.protocol.GridEvent.BlockDeleted;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsRewritten;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.ColumnAdded;
import dev.weft.protocol.GridEvent.ColumnDeleted;
import dev.weft.protocol.GridEvent.ColumnEvent;
import dev.weft.protocol.GridEvent.ColumnMoved;
import dev.weft.protocol.GridEvent.ColumnOptionsSet;
import dev.weft.protocol.GridEvent.ColumnReadOnlySet;
import dev.weft.protocol.GridEvent.ColumnRenamed;
import dev.weft.protocol.GridEvent.ColumnTypeChanged;
import dev.weft.protocol.GridEvent.FormattingSet;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.RowPlace;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.GridEvent.RowsRestored;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Makes the event that takes back a simple one, for a table where nothing has overwritten it. */
final class Opposites {
  private final Table table;
  private final BlobStore blobs;

  Opposites(Table table, BlobStore blobs) {
    this.table = table;
    this.blobs = blobs;
  }

  /** Throws a {@link Refusal} if the table no longer allows it. */
  GridEvent of(GridEvent event) {
    if (event instanceof CellsSet set) {
      return ofCells(set);
    }
    if (event instanceof CellsRewritten rewritten) {
      return ofRewrite(rewritten);
    }
    if (event instanceof RowsInserted inserted) {
      return deletion(inserted.rows().stream().map(NewRow::id).toList());
    }
    if (event instanceof RowsRestored restored) {
      return deletion(restored.rows());
    }
    if (event instanceof RowsDeleted deleted) {
      requireAbsent(RowPlaces.slotsOf(deleted.rows()));
      return new RowsRestored(deleted.rows(), deleted.from());
    }
    if (event instanceof RowsMoved moved) {
      RowPlaces now = placesOf(RowPlaces.slotsOf(moved.rows()));
      return new RowsMoved(now.ids(), now.places(), moved.from());
    }
    if (event instanceof BlockAdded block) {
      int count = block.to().count();
      RowPlace top = placesOf(RowPlaces.slotsOf(block.firstRow(), count)).places().get(0);
      return new BlockDeleted(block.firstRow(), new RowPlace(count, top.after(), top.position()));
    }
    if (event instanceof BlockDeleted block) {
      requireAbsent(RowPlaces.slotsOf(block.firstRow(), block.from().count()));
      return new BlockAdded(block.firstRow(), block.from());
    }
    if (event instanceof FormattingSet set) {
      return new FormattingSet(/* rules= */ set.was(), /* was= */ set.rules());
    }
    return ofColumn((ColumnEvent) event);
  }

  /** A row that has been deleted meanwhile gets its old cells too, in case it comes back. */
  private CellsSet ofCells(CellsSet event) {
    if (event.cells().stream().noneMatch(cell -> table.hasRow(cell.row()))) {
      throw gone("The rows have");
    }
    List<CellSet> cells = new ArrayList<>(event.cells().size());
    for (CellSet cell : event.cells()) {
      JsonNode now = Values.toJson(writable(cell.column()).get(Table.slotOf(cell.row())));
      cells.add(new CellSet(cell.row(), cell.column(), cell.was(), now));
    }
    return new CellsSet(cells);
  }

  private CellsRewritten ofRewrite(CellsRewritten event) {
    Table written = TableImage.load(event.data(), blobs);
    List<Column> before = new ArrayList<>();
    List<Column> after = new ArrayList<>();
    for (Column was : TableImage.load(event.wasData(), blobs).columns()) {
      Column now = writable(was.info().id());
      BitSet slots = was.differences(written.column(was.info().id()));
      before.add(now);
      after.add(now.rewrite(slots, table.order().slotCount(), was::get));
    }
    return new CellsRewritten(
        TableImage.storeColumns(after, blobs), TableImage.storeColumns(before, blobs));
  }

  private RowsDeleted deletion(List<Long> rows) {
    List<Long> left = rows.stream().filter(table::hasRow).toList();
    if (left.isEmpty()) {
      throw gone("The rows have");
    }
    RowPlaces places = placesOf(RowPlaces.slotsOf(left));
    return new RowsDeleted(places.ids(), places.places());
  }

  private ColumnEvent ofColumn(ColumnEvent event) {
    String id = event.column();
    if (event instanceof ColumnDeleted deleted) {
      if (table.hasColumn(id)) {
        throw new Refusal(Code.CONFLICT, "The column is back already.");
      }
      ColumnRules.requireRoom(table.columns().size());
      ColumnRules.requireFree(table.infos(), id, deleted.info().name());
      return new ColumnAdded(
          id, deleted.info(), Math.min(deleted.index(), table.columns().size()), deleted.data());
    }
    ColumnInfo info = column(id).info();
    if (event instanceof ColumnAdded) {
      return ColumnRules.delete(table, id, blobs);
    }
    if (event instanceof ColumnRenamed renamed) {
      ColumnRules.requireFree(table.infos(), id, renamed.was());
      return new ColumnRenamed(id, /* name= */ renamed.was(), /* was= */ info.name());
    }
    if (event instanceof ColumnMoved moved) {
      return new ColumnMoved(
          id, Math.min(moved.was(), table.columns().size() - 1), table.indexOf(id));
    }
    if (event instanceof ColumnReadOnlySet set) {
      return new ColumnReadOnlySet(id, set.was(), info.isLocked());
    }
    if (event instanceof ColumnOptionsSet set) {
      return new ColumnOptionsSet(id, /* options= */ set.was(), /* was= */ info.options());
    }
    if (event instanceof ColumnTypeChanged changed) {
      return ofTypeChange(changed);
    }
    throw new AssertionError("No opposite for " + event.getClass());
  }

  private ColumnTypeChanged ofTypeChange(ColumnTypeChanged event) {
    Column now = writable(event.column());
    Column was = TableImage.load(event.wasData(), blobs).column(0);
    // Rows that were added and undone since then have cells that a redo would bring back.
    int slotCount = table.order().slotCount();
    BitSet newer = new BitSet();
    IntStream.range(Math.toIntExact(event.lastRow()), slotCount)
        .filter(slot -> now.get(slot) != null)
        .forEach(newer::set);
    if (!newer.isEmpty()) {
      Converter converter = new Converter(table, now, was.info(), null, null);
      was = was.rewrite(newer, slotCount, slot -> converter.at(slot).value());
    }
    return ColumnRules.typeChanged(table, was, blobs);
  }

  private RowPlaces placesOf(int[] slots) {
    if (!IntStream.of(slots).allMatch(table.order()::contains)) {
      throw gone("Some of the rows have");
    }
    return new RowPlaces(table.order(), slots);
  }

  private void requireAbsent(int[] slots) {
    if (IntStream.of(slots).anyMatch(table.order()::contains)) {
      throw new Refusal(Code.CONFLICT, "Some of the rows are back already.");
    }
  }

  private Column column(String id) {
    if (!table.hasColumn(id)) {
      throw gone("The column has");
    }
    return table.column(id);
  }

  private Column writable(String id) {
    Column column = column(id);
    Require.writable(column.info());
    return column;
  }

  private static Refusal gone(String subject) {
    return new Refusal(Code.CONFLICT, subject + " been deleted since.");
  }
}
