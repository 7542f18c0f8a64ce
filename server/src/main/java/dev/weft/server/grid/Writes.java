package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.BlockAdded;
import dev.weft.protocol.GridEvent.CellsRewritten;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.ColumnAdded;
import dev.weft.protocol.GridEvent.ColumnEvent;
import dev.weft.protocol.GridEvent.ColumnMoved;
import dev.weft.protocol.GridEvent.ColumnOptionsSet;
import dev.weft.protocol.GridEvent.ColumnReadOnlySet;
import dev.weft.protocol.GridEvent.ColumnRenamed;
import dev.weft.protocol.GridEvent.ColumnTypeChanged;
import dev.weft.protocol.GridEvent.ColumnsOrdered;
import dev.weft.protocol.GridEvent.FormattingSet;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.Pasted;
import dev.weft.protocol.GridEvent.Restored;
import dev.weft.protocol.GridEvent.Reversal;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.GridEvent.RowsRestored;
import dev.weft.protocol.GridEvent.TableMerged;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tells what an event wrote. Deleting is not writing: what is deleted keeps its cells. */
final class Writes {
  /** What can be set about a column, beside its cells. */
  enum Setting {
    NAME,
    PLACE,
    READ_ONLY,
    OPTIONS
  }

  interface Visitor {
    void cell(String column, int slot);

    void allCells(String column);

    default void setting(String column, Setting setting) {}

    default void rowMoved(int slot) {}

    default void rowAdded(int slot) {}

    default void columnAdded(String column) {}

    default void rules() {}
  }

  private Writes() {}

  /** The simple events that an event amounts to, in order. */
  static List<GridEvent> partsOf(GridEvent event) {
    if (event instanceof Reversal reversal) {
      return reversal.changes();
    }
    if (event instanceof Restored restored) {
      return restored.changes();
    }
    if (event instanceof ColumnsOrdered ordered) {
      return List.copyOf(ordered.moves());
    }
    List<GridEvent> parts = new ArrayList<>(2);
    if (event instanceof Pasted pasted) {
      if (!pasted.cells().isEmpty()) {
        parts.add(new CellsSet(pasted.cells()));
      }
      if (!pasted.rows().isEmpty()) {
        parts.add(new RowsInserted(pasted.rows(), null));
      }
    } else if (event instanceof TableMerged merged) {
      parts.add(new CellsRewritten(merged.data(), merged.wasData()));
      if (merged.to().count() > 0) {
        parts.add(new BlockAdded(merged.firstRow(), merged.to()));
      }
    } else {
      parts.add(event);
    }
    return parts;
  }

  static void visit(GridEvent event, BlobStore blobs, Visitor visitor) {
    for (GridEvent part : partsOf(event)) {
      if (part instanceof ColumnEvent change) {
        visitColumn(change, visitor);
      } else if (part instanceof FormattingSet) {
        visitor.rules();
      } else {
        visitRows(part, blobs, visitor);
      }
    }
  }

  private static void visitRows(GridEvent event, BlobStore blobs, Visitor visitor) {
    if (event instanceof CellsSet set) {
      set.cells().forEach(cell -> visitor.cell(cell.column(), Table.slotOf(cell.row())));
    } else if (event instanceof RowsInserted inserted) {
      for (NewRow row : inserted.rows()) {
        visitor.rowAdded(Table.slotOf(row.id()));
        row.values().keySet().forEach(column -> visitor.cell(column, Table.slotOf(row.id())));
      }
    } else if (event instanceof RowsRestored restored) {
      IntStream.of(RowPlaces.slotsOf(restored.rows())).forEach(visitor::rowAdded);
    } else if (event instanceof BlockAdded block) {
      IntStream.of(RowPlaces.slotsOf(block.firstRow(), block.to().count()))
          .forEach(visitor::rowAdded);
    } else if (event instanceof RowsMoved moved) {
      IntStream.of(RowPlaces.slotsOf(moved.rows())).forEach(visitor::rowMoved);
    } else if (event instanceof CellsRewritten rewritten) {
      Table was = TableImage.load(rewritten.wasData(), blobs);
      for (Column column : TableImage.load(rewritten.data(), blobs).columns()) {
        String id = column.info().id();
        column.differences(was.column(id)).stream().forEach(slot -> visitor.cell(id, slot));
      }
    }
  }

  private static void visitColumn(ColumnEvent event, Visitor visitor) {
    String column = event.column();
    if (event instanceof ColumnAdded) {
      visitor.columnAdded(column);
    } else if (event instanceof ColumnRenamed) {
      visitor.setting(column, Setting.NAME);
    } else if (event instanceof ColumnMoved) {
      visitor.setting(column, Setting.PLACE);
    } else if (event instanceof ColumnReadOnlySet) {
      visitor.setting(column, Setting.READ_ONLY);
    } else if (event instanceof ColumnOptionsSet) {
      visitor.setting(column, Setting.OPTIONS);
    } else if (event instanceof ColumnTypeChanged) {
      visitor.allCells(column);
      visitor.setting(column, Setting.OPTIONS);
    }
  }
}
