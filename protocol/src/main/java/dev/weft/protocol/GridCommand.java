package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The commands of a grid. */
public sealed interface GridCommand extends Command {
  @Override
  default int rights() {
    return Rights.EDIT;
  }

  /** Starts a grid from a table that is already stored under the name {@code data}. */
  @Internal
  @JsonTypeName("createGrid")
  record CreateGrid(List<ColumnInfo> columns, int rowCount, String data, @Nullable ForkOrigin fork)
      implements GridCommand {
    public CreateGrid(List<ColumnInfo> columns, int rowCount, String data) {
      this(columns, rowCount, data, null);
    }

    @Override
    public int rights() {
      return Rights.BUILD;
    }
  }

  /** With {@code parse}, strings are read as typed text. */
  @JsonTypeName("setCells")
  record SetCells(List<CellEdit> cells, @Nullable Boolean parse, @Nullable DateOrder dateOrder)
      implements GridCommand {}

  /** An {@code expect} that is left out checks nothing; JSON null expects an empty cell. */
  record CellEdit(long row, String column, JsonNode value, @Nullable JsonNode expect) {}

  /** Each row maps column ids to values. Without {@code before}, the rows go at the end. */
  @JsonTypeName("insertRows")
  record InsertRows(List<Map<String, JsonNode>> rows, @Nullable Long before)
      implements GridCommand {}

  /** Inserts rows whose values in the column {@code key} no row has. Empty ones are numbered. */
  @Internal
  @JsonTypeName("insertKeyedRows")
  record InsertKeyedRows(List<Map<String, JsonNode>> rows, @Nullable Long before, String key)
      implements GridCommand {}

  @JsonTypeName("deleteRows")
  record DeleteRows(List<Long> rows) implements GridCommand {}

  /** Puts the rows together, in the grid's order, before a row or at the end. */
  @JsonTypeName("moveRows")
  record MoveRows(List<Long> rows, @Nullable Long before) implements GridCommand {}

  /** The copies go below the last of the rows. */
  @JsonTypeName("duplicateRows")
  record DuplicateRows(List<Long> rows) implements GridCommand {}

  /** Sets cells and adds rows at the end. With {@code parse}, strings are read as typed text. */
  @JsonTypeName("paste")
  record Paste(
      List<CellEdit> cells,
      @Nullable List<Map<String, JsonNode>> rows,
      @Nullable Boolean parse,
      @Nullable DateOrder dateOrder,
      @Nullable DecimalMark decimalMark)
      implements GridCommand {}

  /** The commands that change which columns there are, and what they are like. */
  sealed interface ColumnCommand extends GridCommand {
    @Override
    default int rights() {
      return Rights.BUILD;
    }
  }

  @JsonTypeName("addColumn")
  record AddColumn(
      String name, ColumnType type, @Nullable String before, @Nullable List<String> options)
      implements ColumnCommand {}

  @JsonTypeName("renameColumn")
  record RenameColumn(String column, String name) implements ColumnCommand {}

  @JsonTypeName("deleteColumn")
  record DeleteColumn(String column) implements ColumnCommand {}

  @JsonTypeName("moveColumn")
  record MoveColumn(String column, @Nullable String before) implements ColumnCommand {}

  /** The columns share out, in this order, the places that they have now. The others stay. */
  @JsonTypeName("orderColumns")
  record OrderColumns(List<String> columns) implements ColumnCommand {}

  @JsonTypeName("setColumnReadOnly")
  record SetColumnReadOnly(String column, boolean readOnly) implements ColumnCommand {}

  @JsonTypeName("setColumnOptions")
  record SetColumnOptions(String column, List<String> options) implements ColumnCommand {}

  /** Cells that do not convert are emptied, but no more than {@code maxEmptied}, or else none. */
  @JsonTypeName("changeColumnType")
  record ChangeColumnType(
      String column,
      ColumnType type,
      @Nullable Integer maxEmptied,
      @Nullable DateOrder dateOrder,
      @Nullable DecimalMark decimalMark)
      implements ColumnCommand {}

  /** The commands that change the formatting rules. */
  sealed interface FormattingCommand extends GridCommand {
    @Override
    default int rights() {
      return Rights.BUILD;
    }
  }

  /** Replaces the rules, given in one of their forms. {@code expect} is the text to be replaced. */
  @JsonTypeName("setFormatting")
  record SetFormatting(
      @Nullable String source, @Nullable RulesDocument json, @Nullable String expect)
      implements FormattingCommand {}

  @JsonTypeName("addRule")
  record AddRule(String column, RulesDocument.JsonRule rule) implements FormattingCommand {}

  /** Removes the rules under a column's headers. */
  @JsonTypeName("clearRules")
  record ClearRules(String column) implements FormattingCommand {}

  @JsonTypeName("undo")
  record Undo() implements GridCommand {}

  @JsonTypeName("redo")
  record Redo() implements GridCommand {}

  /**
   * Makes the grid as it was after the event {@code to}. With {@code rows}, only those; and with
   * {@code columns} too, only their cells in those columns.
   */
  @JsonTypeName("restore")
  record Restore(long to, @Nullable List<Long> rows, @Nullable List<String> columns)
      implements GridCommand {
    @Override
    public int rights() {
      return Rights.BUILD;
    }
  }

  /** Names the state after the event {@code at}, or without {@code name} removes its name. */
  @JsonTypeName("nameVersion")
  record NameVersion(long at, @Nullable String name) implements GridCommand {}

  /** Takes a change off the sender's undo or redo list, and leaves the grid as it is. */
  @JsonTypeName("skipChange")
  record SkipChange(long change) implements GridCommand {}

  /**
   * Adds the rows of the table stored as {@code data}, matching columns by name. With {@code key},
   * a column's name, a row whose key the grid already has updates that row instead.
   */
  @Internal
  @JsonTypeName("mergeTable")
  record MergeTable(
      String data,
      @Nullable String key,
      @Nullable DateOrder dateOrder,
      @Nullable DecimalMark decimalMark)
      implements GridCommand {
    @Override
    public int rights() {
      return Rights.BUILD;
    }
  }

  /** Tells a grid what the catalogue has decided. */
  @Internal
  @JsonTypeName("setTrashed")
  record SetTrashed(boolean trashed) implements GridCommand {}
}
