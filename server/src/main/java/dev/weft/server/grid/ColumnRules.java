package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridCommand.AddColumn;
import dev.weft.protocol.GridCommand.ChangeColumnType;
import dev.weft.protocol.GridCommand.ColumnCommand;
import dev.weft.protocol.GridCommand.DeleteColumn;
import dev.weft.protocol.GridCommand.MoveColumn;
import dev.weft.protocol.GridCommand.OrderColumns;
import dev.weft.protocol.GridCommand.RenameColumn;
import dev.weft.protocol.GridCommand.SetColumnOptions;
import dev.weft.protocol.GridCommand.SetColumnReadOnly;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.ColumnAdded;
import dev.weft.protocol.GridEvent.ColumnDeleted;
import dev.weft.protocol.GridEvent.ColumnMoved;
import dev.weft.protocol.GridEvent.ColumnOptionsSet;
import dev.weft.protocol.GridEvent.ColumnReadOnlySet;
import dev.weft.protocol.GridEvent.ColumnRenamed;
import dev.weft.protocol.GridEvent.ColumnTypeChanged;
import dev.weft.protocol.GridEvent.ColumnsOrdered;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.Names;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Judges the commands that change columns. */
final class ColumnRules {
  private ColumnRules() {}

  static GridEvent decide(Grid grid, ColumnCommand command, BlobStore blobs) {
    Table table = grid.table();
    if (command instanceof AddColumn add) {
      return add(grid, add);
    }
    if (command instanceof RenameColumn rename) {
      return rename(table, rename.column(), rename.name());
    }
    if (command instanceof DeleteColumn delete) {
      return delete(table, delete.column(), blobs);
    }
    if (command instanceof MoveColumn move) {
      int was = table.indexOf(move.column());
      int before = indexBefore(table, move.before());
      return new ColumnMoved(move.column(), before > was ? before - 1 : before, was);
    }
    if (command instanceof OrderColumns order) {
      return order(table, order.columns());
    }
    if (command instanceof SetColumnReadOnly set) {
      return new ColumnReadOnlySet(
          set.column(), set.readOnly(), table.column(set.column()).info().isLocked());
    }
    if (command instanceof SetColumnOptions set) {
      ColumnInfo info = table.column(set.column()).info();
      return new ColumnOptionsSet(set.column(), options(info, set.options()), info.options());
    }
    if (command instanceof ChangeColumnType change) {
      return changeType(table, change, blobs);
    }
    throw new AssertionError("No rule for " + command.getClass());
  }

  private static ColumnAdded add(Grid grid, AddColumn command) {
    Table table = grid.table();
    requireRoom(table.columns().size());
    String id = "c" + (grid.columnsMade() + 1);
    ColumnInfo info =
        new ColumnInfo(id, freeName(table.infos(), id, command.name()), command.type());
    return new ColumnAdded(
        id,
        info.withOptions(options(info, command.options())),
        indexBefore(table, command.before()),
        null);
  }

  private static ColumnsOrdered order(Table table, List<String> columns) {
    int[] places = columns.stream().mapToInt(table::indexOf).sorted().toArray();
    if (new HashSet<>(columns).size() < columns.size()) {
      throw Refusal.invalid("Name each column once in the new order.");
    }
    List<String> order = new ArrayList<>(table.infos().stream().map(ColumnInfo::id).toList());
    List<String> wanted = new ArrayList<>(order);
    for (int step = 0; step < places.length; step++) {
      wanted.set(places[step], columns.get(step));
    }
    List<ColumnMoved> moves = new ArrayList<>();
    for (int index = 0; index < wanted.size(); index++) {
      int was = order.indexOf(wanted.get(index));
      if (was != index) {
        order.add(index, order.remove(was));
        moves.add(new ColumnMoved(wanted.get(index), index, was));
      }
    }
    if (moves.isEmpty()) {
      throw Refusal.invalid("The columns are in that order already.");
    }
    return new ColumnsOrdered(moves);
  }

  static ColumnRenamed rename(Table table, String column, String name) {
    String was = table.column(column).info().name();
    return new ColumnRenamed(column, freeName(table.infos(), column, name), was);
  }

  static ColumnDeleted delete(Table table, String id, BlobStore blobs) {
    Column column = table.column(id);
    Require.writable(column.info());
    if (table.columns().size() == 1) {
      throw Refusal.invalid("A grid needs at least one column. Add another one first.");
    }
    return new ColumnDeleted(
        id, column.info(), table.indexOf(id), TableImage.storeColumns(List.of(column), blobs));
  }

  private static ColumnTypeChanged changeType(
      Table table, ChangeColumnType command, BlobStore blobs) {
    Column column = table.column(command.column());
    ColumnInfo info = column.info();
    Require.writable(info);
    if (info.type() == command.type()) {
      throw Refusal.invalid(
          "Column %s already has the type %s."
              .formatted(Problem.quote(info.name()), info.type().wireName()));
    }
    TypeChange change =
        new TypeChange(
            table, info.id(), command.type(), command.dateOrder(), command.decimalMark());
    Column converted = change.convert(Objects.requireNonNullElse(command.maxEmptied(), 0));
    return typeChanged(table, converted, blobs);
  }

  static ColumnTypeChanged typeChanged(Table table, Column converted, BlobStore blobs) {
    Column was = table.column(converted.info().id());
    return new ColumnTypeChanged(
        was.info().id(),
        converted.type(),
        was.type(),
        TableImage.storeColumns(List.of(converted), blobs),
        TableImage.storeColumns(List.of(was), blobs),
        table.order().slotCount());
  }

  static void requireRoom(int columnCount) {
    if (columnCount >= Limits.COLUMNS) {
      throw new Refusal(Code.TOO_LARGE, "A grid has at most %d columns.".formatted(Limits.COLUMNS));
    }
  }

  /** The name as it would be stored, unless it is unfit or another column has it. */
  static String freeName(List<ColumnInfo> columns, String id, String wanted) {
    String name = Names.fit(wanted, "column");
    requireFree(columns, id, name);
    return name;
  }

  static void requireFree(List<ColumnInfo> columns, String id, String name) {
    if (columns.stream().anyMatch(other -> other.name().equals(name) && !other.id().equals(id))) {
      throw Names.taken(name, "column");
    }
  }

  static boolean hasOptions(ColumnType type) {
    return type == ColumnType.CHOICE || type == ColumnType.LIST;
  }

  private static @Nullable List<String> options(ColumnInfo column, @Nullable List<String> given) {
    if (given == null || given.isEmpty()) {
      return null;
    }
    if (!hasOptions(column.type())) {
      throw Refusal.invalid(
          "Only a choice or list column has options, and %s is neither."
              .formatted(Problem.quote(column.name())));
    }
    if (given.size() > Limits.COLUMN_OPTIONS) {
      throw new Refusal(
          Code.TOO_LARGE, "A column has at most %d options.".formatted(Limits.COLUMN_OPTIONS));
    }
    return given.stream().map(option -> Names.fit(option, "column option")).distinct().toList();
  }

  private static int indexBefore(Table table, @Nullable String before) {
    return before == null ? table.columns().size() : table.indexOf(before);
  }
}
