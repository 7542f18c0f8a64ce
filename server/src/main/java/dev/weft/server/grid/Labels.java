package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.BlockAdded;
import dev.weft.protocol.GridEvent.BlockDeleted;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.ColumnDeleted;
import dev.weft.protocol.GridEvent.ColumnEvent;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.GridEvent.RowsRestored;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** What an index notes of a grid's event. A search finds too much by these, never too little. */
public final class Labels {
  /** The event may concern any row and any column. Only its stored data tells. */
  public static final String ANYWHERE = "anywhere";

  /** The event concerns its rows as a whole, and so each of their cells. */
  public static final String WHOLE_ROWS = "rows";

  private Labels() {}

  public static String column(String id) {
    return "column " + id;
  }

  public static String deletionOf(String column) {
    return "deleted " + column;
  }

  public static void of(GridEvent event, Consumer<String> labels, LongConsumer rows) {
    for (GridEvent part : Writes.partsOf(event)) {
      if (part instanceof CellsSet set) {
        for (CellSet cell : set.cells()) {
          labels.accept(column(cell.column()));
          rows.accept(cell.row());
        }
      } else if (part instanceof RowsInserted inserted) {
        inserted
            .rows()
            .forEach(row -> row.values().keySet().forEach(id -> labels.accept(column(id))));
      } else if (part instanceof ColumnEvent change) {
        labels.accept(column(change.column()));
      }
      if (part instanceof ColumnDeleted deleted) {
        labels.accept(deletionOf(deleted.column()));
      }
      if (part instanceof BlockAdded
          || part instanceof BlockDeleted
          || !Audit.imagesOf(part).isEmpty()) {
        labels.accept(ANYWHERE);
      }
      List<Long> whole = wholeRowsOf(part);
      if (!whole.isEmpty()) {
        labels.accept(WHOLE_ROWS);
        whole.forEach(rows::accept);
      }
    }
  }

  /** What a column was called, if the event deleted it. */
  public static Optional<String> nameDeletedBy(GridEvent event, String column) {
    for (GridEvent part : Writes.partsOf(event)) {
      if (part instanceof ColumnDeleted deleted && deleted.column().equals(column)) {
        return Optional.of(deleted.info().name());
      }
    }
    return Optional.empty();
  }

  /** The rows that a simple event lists as added, deleted or moved. */
  static List<Long> wholeRowsOf(GridEvent part) {
    if (part instanceof RowsInserted inserted) {
      return inserted.rows().stream().map(NewRow::id).toList();
    }
    if (part instanceof RowsDeleted deleted) {
      return deleted.rows();
    }
    if (part instanceof RowsRestored restored) {
      return restored.rows();
    }
    return part instanceof RowsMoved moved ? moved.rows() : List.of();
  }
}
