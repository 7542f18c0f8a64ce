package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.GridCreated;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Values;

/** Applies events. They are facts, so nothing is judged here. */
public final class GridEvolver {
  private GridEvolver() {}

  public static Grid evolve(Grid grid, GridEvent event, BlobStore blobs) {
    Table table = grid.table();
    if (event instanceof GridCreated created) {
      return new Grid(TableImage.load(created.data(), blobs));
    }
    if (event instanceof CellsSet set) {
      return new Grid(withCells(table, set));
    }
    if (event instanceof RowsInserted inserted) {
      return new Grid(withRows(table, inserted));
    }
    if (event instanceof RowsDeleted deleted) {
      int[] slots = deleted.rows().stream().mapToInt(Table::slotOf).toArray();
      return new Grid(table.withOrder(table.order().remove(slots)));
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
