package dev.weft.server.grid;

import dev.weft.protocol.ChangeSummary;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.BlockAdded;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsSet;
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
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.Pasted;
import dev.weft.protocol.GridEvent.Restored;
import dev.weft.protocol.GridEvent.Reversal;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.GridEvent.TableMerged;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.server.table.Table;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Says what an event did, and where. */
final class Summaries {
  private static final int MAX_ROWS = 100;

  private Summaries() {}

  /** For an undo or a redo, it is the summary of the change that it concerns. */
  static ChangeSummary of(GridEvent event, Table table) {
    if (event instanceof Reversal reversal) {
      return reversal.summary();
    }
    List<GridEvent> parts = Writes.partsOf(event);
    return new ChangeSummary(
        Json.tagOf(event.getClass()),
        event instanceof ColumnEvent change ? describeColumn(change, table) : describe(event),
        parts.stream().flatMap(Summaries::rowsOf).distinct().limit(MAX_ROWS).toList(),
        parts.stream().flatMap(Summaries::columnsOf).distinct().toList());
  }

  static String counted(int count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }

  private static String describe(GridEvent event) {
    if (event instanceof CellsSet set) {
      return "the edit of " + counted(set.cells().size(), "cell");
    }
    if (event instanceof Pasted pasted) {
      int inNewRows = pasted.rows().stream().mapToInt(row -> row.values().size()).sum();
      return "the paste of " + counted(pasted.cells().size() + inNewRows, "cell");
    }
    if (event instanceof RowsInserted inserted) {
      return "the insertion of " + counted(inserted.rows().size(), "row");
    }
    if (event instanceof RowsDeleted deleted) {
      return "the deletion of " + counted(deleted.rows().size(), "row");
    }
    if (event instanceof RowsMoved moved) {
      return "the move of " + counted(moved.rows().size(), "row");
    }
    if (event instanceof ColumnsOrdered) {
      return "the reordering of the columns";
    }
    if (event instanceof FormattingSet) {
      return "the change to the formatting rules";
    }
    if (event instanceof Restored restored) {
      return "the restore to event " + restored.to();
    }
    if (event instanceof TableMerged merged) {
      return "the import of " + counted(merged.counts().added() + merged.counts().updated(), "row");
    }
    throw new AssertionError("No words for " + event.getClass());
  }

  private static String describeColumn(ColumnEvent event, Table table) {
    if (event instanceof ColumnAdded added) {
      return "the addition of column " + Problem.quote(added.info().name());
    }
    if (event instanceof ColumnDeleted deleted) {
      return "the deletion of column " + Problem.quote(deleted.info().name());
    }
    if (event instanceof ColumnRenamed renamed) {
      return "the renaming of column %s to %s"
          .formatted(Problem.quote(renamed.was()), Problem.quote(renamed.name()));
    }
    String column =
        table.hasColumn(event.column())
            ? "column " + Problem.quote(table.column(event.column()).info().name())
            : "a column";
    if (event instanceof ColumnMoved) {
      return "the move of " + column;
    }
    if (event instanceof ColumnReadOnlySet set) {
      return (set.readOnly() ? "the locking of " : "the unlocking of ") + column;
    }
    if (event instanceof ColumnOptionsSet) {
      return "the change to the options of " + column;
    }
    if (event instanceof ColumnTypeChanged changed) {
      return "the change of %s to %s".formatted(column, changed.to().wireName());
    }
    throw new AssertionError("No words for " + event.getClass());
  }

  private static Stream<Long> rowsOf(GridEvent part) {
    if (part instanceof CellsSet set) {
      return set.cells().stream().map(CellSet::row);
    }
    if (part instanceof RowsInserted inserted) {
      return inserted.rows().stream().map(NewRow::id);
    }
    if (part instanceof RowsDeleted deleted) {
      return deleted.rows().stream();
    }
    if (part instanceof BlockAdded block) {
      return LongStream.range(block.firstRow(), block.firstRow() + block.to().count()).boxed();
    }
    return part instanceof RowsMoved moved ? moved.rows().stream() : Stream.empty();
  }

  private static Stream<String> columnsOf(GridEvent part) {
    if (part instanceof CellsSet set) {
      return set.cells().stream().map(CellSet::column);
    }
    return part instanceof ColumnEvent change ? Stream.of(change.column()) : Stream.empty();
  }
}
