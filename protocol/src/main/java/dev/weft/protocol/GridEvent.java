package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The events of a grid. */
public sealed interface GridEvent extends Event {
  /** The first event of every grid. {@code data} names its stored table. */
  @JsonTypeName("gridCreated")
  record GridCreated(List<ColumnInfo> columns, int rowCount, String data, @Nullable ForkOrigin fork)
      implements GridEvent {}

  @JsonTypeName("cellsSet")
  record CellsSet(List<CellSet> cells) implements GridEvent {}

  record CellSet(long row, String column, JsonNode value, JsonNode was) {}

  @JsonTypeName("rowsInserted")
  record RowsInserted(List<NewRow> rows, @Nullable Long before) implements GridEvent {
    @Override
    public Http.Receipt receipt(long seq) {
      return new Http.Receipt(seq, rows.stream().map(NewRow::id).toList(), null, null, null);
    }
  }

  /** Values are by column id, and empty cells are left out. */
  record NewRow(long id, Map<String, JsonNode> values) {}

  /** The rows are in the grid's order. Their cells are kept, for an undo. */
  @JsonTypeName("rowsDeleted")
  record RowsDeleted(List<Long> rows, List<RowPlace> from) implements GridEvent {}

  /**
   * Where the next {@code count} of an event's rows stand among all the others: after a row, or at
   * the top. The position serves when that row has gone.
   */
  record RowPlace(int count, @Nullable Long after, int position) {}

  @JsonTypeName("rowsRestored")
  record RowsRestored(List<Long> rows, List<RowPlace> to) implements GridEvent {}

  @JsonTypeName("rowsMoved")
  record RowsMoved(List<Long> rows, List<RowPlace> from, List<RowPlace> to) implements GridEvent {}

  @JsonTypeName("pasted")
  record Pasted(List<CellSet> cells, List<NewRow> rows) implements GridEvent {
    @Override
    public Http.Receipt receipt(long seq) {
      return new RowsInserted(rows, null).receipt(seq);
    }
  }

  /** The events that change which columns there are, and what they are like. */
  sealed interface ColumnEvent extends GridEvent {
    /** The column's id. */
    String column();
  }

  /** {@code data} names the stored cells of a column that comes back. */
  @JsonTypeName("columnAdded")
  record ColumnAdded(String column, ColumnInfo info, int index, @Nullable String data)
      implements ColumnEvent {
    @Override
    public Http.Receipt receipt(long seq) {
      return Http.Receipt.ofCreated(seq, column);
    }
  }

  @JsonTypeName("columnDeleted")
  record ColumnDeleted(String column, ColumnInfo info, int index, String data)
      implements ColumnEvent {}

  @JsonTypeName("columnRenamed")
  record ColumnRenamed(String column, String name, String was) implements ColumnEvent {}

  @JsonTypeName("columnMoved")
  record ColumnMoved(String column, int index, int was) implements ColumnEvent {}

  /** Stands for its moves, one after the other. */
  @JsonTypeName("columnsOrdered")
  record ColumnsOrdered(List<ColumnMoved> moves) implements GridEvent {}

  @JsonTypeName("columnReadOnlySet")
  record ColumnReadOnlySet(String column, boolean readOnly, boolean was) implements ColumnEvent {}

  @JsonTypeName("columnOptionsSet")
  record ColumnOptionsSet(String column, @Nullable List<String> options, @Nullable List<String> was)
      implements ColumnEvent {}

  /**
   * The column is stored as it became and as it was, so nothing is ever converted again.
   *
   * @param lastRow the highest row id that had been given out
   */
  @JsonTypeName("columnTypeChanged")
  record ColumnTypeChanged(
      String column, ColumnType to, ColumnType from, String data, String wasData, long lastRow)
      implements ColumnEvent {}

  /** Stands for a {@link CellsRewritten}, and a {@link BlockAdded} for the new rows. */
  @JsonTypeName("tableMerged")
  record TableMerged(String data, String wasData, long firstRow, RowPlace to, MergeCounts counts)
      implements GridEvent {
    @Override
    public Http.Receipt receipt(long seq) {
      return new Http.Receipt(seq, null, null, null, counts);
    }
  }

  /** Too many cells to list: their columns are stored, as they became and as they were. */
  @JsonTypeName("cellsRewritten")
  record CellsRewritten(String data, String wasData) implements GridEvent {}

  /** Too many rows to list: their ids count up from the first. */
  @JsonTypeName("blockAdded")
  record BlockAdded(long firstRow, RowPlace to) implements GridEvent {}

  @JsonTypeName("blockDeleted")
  record BlockDeleted(long firstRow, RowPlace from) implements GridEvent {}

  @JsonTypeName("formattingSet")
  record FormattingSet(Formatting rules, Formatting was) implements GridEvent {}

  /** An undo or a redo. Its changes are the opposite of those of the event {@code of}. */
  sealed interface Reversal extends GridEvent {
    long of();

    ChangeSummary summary();

    List<GridEvent> changes();

    @Override
    default Http.Receipt receipt(long seq) {
      return new Http.Receipt(seq, null, null, summary(), null);
    }
  }

  @JsonTypeName("undone")
  record Undone(long of, ChangeSummary summary, List<GridEvent> changes) implements Reversal {}

  @JsonTypeName("redone")
  record Redone(long of, ChangeSummary summary, List<GridEvent> changes) implements Reversal {}

  /**
   * The grid, or the chosen part of it, was made as it had been after the event {@code to}.
   *
   * @param changes simple events that do so, one after the other
   */
  @JsonTypeName("restored")
  record Restored(
      long to, @Nullable List<Long> rows, @Nullable List<String> columns, List<GridEvent> changes)
      implements GridEvent {}

  /** Without a name, the version {@code at} has lost the one that it had. */
  @JsonTypeName("versionNamed")
  record VersionNamed(long at, @Nullable String name) implements GridEvent {}

  @JsonTypeName("changeSkipped")
  record ChangeSkipped(long change) implements GridEvent {}

  @JsonTypeName("trashedSet")
  record TrashedSet(boolean trashed) implements GridEvent {}
}
