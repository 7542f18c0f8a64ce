package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridCommand.ColumnCommand;
import dev.weft.protocol.GridCommand.CreateGrid;
import dev.weft.protocol.GridCommand.DeleteRows;
import dev.weft.protocol.GridCommand.DuplicateRows;
import dev.weft.protocol.GridCommand.FormattingCommand;
import dev.weft.protocol.GridCommand.InsertRows;
import dev.weft.protocol.GridCommand.MergeTable;
import dev.weft.protocol.GridCommand.MoveRows;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridCommand.Paste;
import dev.weft.protocol.GridCommand.Redo;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.GridCommand.SetCells;
import dev.weft.protocol.GridCommand.SetTrashed;
import dev.weft.protocol.GridCommand.SkipChange;
import dev.weft.protocol.GridCommand.Undo;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.GridCreated;
import dev.weft.protocol.GridEvent.TrashedSet;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.rules.Workspace;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Table;
import java.util.function.Supplier;

/** Judges commands. Every rule is reached from here, so old events replay after a rule changes. */
public final class GridDecider {
  private GridDecider() {}

  /** The event that the command causes, or a {@link Refusal}. It may store what the event names. */
  public static GridEvent decide(
      Grid grid,
      GridCommand command,
      User user,
      Past past,
      BlobStore blobs,
      Supplier<Workspace> workspace) {
    if (command instanceof SetTrashed set) {
      if (set.trashed() == grid.trashed()) {
        throw new Refusal(Code.CONFLICT, "The grid is already there.");
      }
      return new TrashedSet(set.trashed());
    }
    grid.requireInUse();
    Table table = grid.table();
    if (command instanceof SetCells set) {
      return new CellRules(table, past, blobs).set(set);
    }
    if (command instanceof Paste paste) {
      return new CellRules(table, past, blobs).paste(paste);
    }
    if (command instanceof InsertRows insert) {
      return RowRules.insert(table, insert);
    }
    if (command instanceof GridCommand.InsertKeyedRows insert) {
      return KeyedRows.insert(table, insert);
    }
    if (command instanceof DeleteRows delete) {
      return RowRules.delete(table, delete);
    }
    if (command instanceof MoveRows move) {
      return RowRules.move(table, move);
    }
    if (command instanceof DuplicateRows duplicate) {
      return RowRules.duplicate(table, duplicate);
    }
    if (command instanceof ColumnCommand change) {
      return ColumnRules.decide(grid, change, blobs);
    }
    if (command instanceof FormattingCommand change) {
      return new FormattingRules(grid, workspace.get()).decide(change);
    }
    if (command instanceof Undo) {
      return new UndoRules(grid, user, past, blobs).undo();
    }
    if (command instanceof Redo) {
      return new UndoRules(grid, user, past, blobs).redo();
    }
    if (command instanceof SkipChange skip) {
      return new UndoRules(grid, user, past, blobs).skip(skip.change());
    }
    if (command instanceof Restore restore) {
      return RestoreRules.decide(grid, restore, past, blobs);
    }
    if (command instanceof NameVersion name) {
      return VersionNames.decide(grid.versions(), name, past.seq());
    }
    if (command instanceof MergeTable merge) {
      return new Merge(table, merge, blobs).decide();
    }
    if (command instanceof CreateGrid create) {
      return new GridCreated(create.columns(), create.rowCount(), create.data(), create.fork());
    }
    throw new AssertionError("No rule for " + command.getClass());
  }
}
