package dev.weft.server.replay;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridCommand.AddColumn;
import dev.weft.protocol.GridCommand.CellEdit;
import dev.weft.protocol.GridCommand.ChangeColumnType;
import dev.weft.protocol.GridCommand.DeleteColumn;
import dev.weft.protocol.GridCommand.DeleteRows;
import dev.weft.protocol.GridCommand.InsertRows;
import dev.weft.protocol.GridCommand.MoveColumn;
import dev.weft.protocol.GridCommand.MoveRows;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridCommand.OrderColumns;
import dev.weft.protocol.GridCommand.Paste;
import dev.weft.protocol.GridCommand.Redo;
import dev.weft.protocol.GridCommand.RenameColumn;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.GridCommand.SetCells;
import dev.weft.protocol.GridCommand.SetColumnOptions;
import dev.weft.protocol.GridCommand.SetColumnReadOnly;
import dev.weft.protocol.GridCommand.SetFormatting;
import dev.weft.protocol.GridCommand.SkipChange;
import dev.weft.protocol.GridCommand.Undo;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.CellSet;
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
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.Pasted;
import dev.weft.protocol.GridEvent.Restored;
import dev.weft.protocol.GridEvent.Reversal;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.GridEvent.Undone;
import dev.weft.protocol.GridEvent.VersionNamed;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The log holds events, not commands. This finds a command that would cause an event again. */
final class Causes {
  private Causes() {}

  /** Empty for what only the server does. {@code before} is the table that the event met. */
  static Optional<GridCommand> of(GridEvent event, Table before) {
    return Optional.ofNullable(
        event instanceof ColumnEvent change ? ofColumn(change, before) : ofOther(event, before));
  }

  private static @Nullable GridCommand ofOther(GridEvent event, Table before) {
    if (event instanceof CellsSet set) {
      return new SetCells(edits(set.cells()), null, null);
    }
    if (event instanceof Pasted pasted) {
      return new Paste(edits(pasted.cells()), values(pasted.rows()), null, null, null);
    }
    if (event instanceof RowsInserted inserted) {
      return new InsertRows(values(inserted.rows()), inserted.before());
    }
    if (event instanceof RowsDeleted deleted) {
      return new DeleteRows(deleted.rows());
    }
    if (event instanceof RowsMoved moved) {
      RowOrder others =
          before.order().remove(moved.rows().stream().mapToInt(Table::slotOf).toArray());
      int position = moved.to().get(0).position();
      return new MoveRows(
          moved.rows(), position < others.size() ? Table.idOf(others.slotAt(position)) : null);
    }
    if (event instanceof ColumnsOrdered ordered) {
      List<String> order = new ArrayList<>(before.infos().stream().map(ColumnInfo::id).toList());
      ordered.moves().forEach(move -> order.add(move.index(), order.remove(move.was())));
      return new OrderColumns(order);
    }
    if (event instanceof FormattingSet set) {
      return new SetFormatting(set.rules().source(), null, null);
    }
    if (event instanceof Reversal) {
      return event instanceof Undone ? new Undo() : new Redo();
    }
    if (event instanceof ChangeSkipped skipped) {
      return new SkipChange(skipped.change());
    }
    if (event instanceof Restored restored) {
      return new Restore(restored.to(), restored.rows(), restored.columns());
    }
    return event instanceof VersionNamed named ? new NameVersion(named.at(), named.name()) : null;
  }

  private static GridCommand ofColumn(ColumnEvent event, Table before) {
    String column = event.column();
    List<String> others =
        before.infos().stream().map(ColumnInfo::id).filter(id -> !id.equals(column)).toList();
    if (event instanceof ColumnAdded added) {
      ColumnInfo info = added.info();
      return new AddColumn(info.name(), info.type(), idAt(others, added.index()), info.options());
    }
    if (event instanceof ColumnMoved moved) {
      return new MoveColumn(column, idAt(others, moved.index()));
    }
    if (event instanceof ColumnRenamed renamed) {
      return new RenameColumn(column, renamed.name());
    }
    if (event instanceof ColumnReadOnlySet set) {
      return new SetColumnReadOnly(column, set.readOnly());
    }
    if (event instanceof ColumnOptionsSet set) {
      return new SetColumnOptions(column, requireNonNullElse(set.options(), List.of()));
    }
    if (event instanceof ColumnTypeChanged changed) {
      return new ChangeColumnType(column, changed.to(), before.rowCount(), null, null);
    }
    if (event instanceof ColumnDeleted) {
      return new DeleteColumn(column);
    }
    throw new AssertionError("No cause for " + event.getClass());
  }

  private static @Nullable String idAt(List<String> columns, int index) {
    return index < columns.size() ? columns.get(index) : null;
  }

  /** Each expects what it replaced, so a test fails at the first step that goes astray. */
  private static List<CellEdit> edits(List<CellSet> cells) {
    return cells.stream()
        .map(cell -> new CellEdit(cell.row(), cell.column(), cell.value(), cell.was()))
        .toList();
  }

  private static List<Map<String, JsonNode>> values(List<NewRow> rows) {
    return rows.stream().map(NewRow::values).toList();
  }
}
