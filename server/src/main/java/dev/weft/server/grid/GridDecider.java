package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridCommand.CellEdit;
import dev.weft.protocol.GridCommand.CreateGrid;
import dev.weft.protocol.GridCommand.DeleteRows;
import dev.weft.protocol.GridCommand.InsertRows;
import dev.weft.protocol.GridCommand.SetCells;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.GridCreated;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Judges commands. Every rule is here, so old events still replay after a rule changes. */
public final class GridDecider {
  private GridDecider() {}

  /** The event that the command causes, or a {@link Refusal}. */
  public static GridEvent decide(Grid grid, GridCommand command) {
    Table table = grid.table();
    if (command instanceof CreateGrid create) {
      return new GridCreated(create.columns(), create.rowCount(), create.data());
    }
    if (command instanceof SetCells set) {
      return setCells(table, set);
    }
    if (command instanceof InsertRows insert) {
      return insertRows(table, insert);
    }
    if (command instanceof DeleteRows delete) {
      return deleteRows(table, delete);
    }
    throw new AssertionError("No rule for " + command.getClass());
  }

  private static CellsSet setCells(Table table, SetCells command) {
    requireCount(command.cells().size(), "cells");
    List<CellSet> cells = new ArrayList<>(command.cells().size());
    for (CellEdit edit : command.cells()) {
      Column column = table.column(table.indexOf(edit.column()));
      Object value = Values.fromJson(column.info(), edit.value());
      Object was = column.get(requireRow(table, edit.row()));
      if (edit.expect() != null && !holds(column.info(), was, edit.expect())) {
        throw new Refusal(
            Code.CONFLICT,
            "Row %d, column %s has been changed: it holds %s, not the expected %s."
                .formatted(
                    edit.row(),
                    Problem.quote(column.info().name()),
                    Problem.quote(Values.toJson(was).toString()),
                    Problem.quote(edit.expect().toString())));
      }
      cells.add(new CellSet(edit.row(), edit.column(), Values.toJson(value), Values.toJson(was)));
    }
    return new CellsSet(cells);
  }

  private static boolean holds(ColumnInfo column, @Nullable Object value, JsonNode expected) {
    try {
      return Objects.equals(value, Values.fromJson(column, expected));
    } catch (Refusal otherType) {
      // The column's type may have been changed since the sender looked.
      return false;
    }
  }

  private static RowsInserted insertRows(Table table, InsertRows command) {
    requireCount(command.rows().size(), "rows");
    requireCount(Math.max(1, command.rows().stream().mapToInt(Map::size).sum()), "cells");
    if (command.before() != null) {
      requireRow(table, command.before());
    }
    int slot = table.order().slotCount();
    if (slot + command.rows().size() > Limits.ROWS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A grid has at most %d rows, deleted ones included.".formatted(Limits.ROWS));
    }
    List<NewRow> rows = new ArrayList<>(command.rows().size());
    for (Map<String, JsonNode> given : command.rows()) {
      rows.add(new NewRow(Table.idOf(slot++), filledCells(table, given)));
    }
    return new RowsInserted(rows, command.before());
  }

  private static Map<String, JsonNode> filledCells(Table table, Map<String, JsonNode> given) {
    Map<String, JsonNode> filled = new LinkedHashMap<>();
    given.forEach(
        (columnId, json) -> {
          Object value = Values.fromJson(table.infos().get(table.indexOf(columnId)), json);
          if (value != null) {
            filled.put(columnId, Values.toJson(value));
          }
        });
    return filled;
  }

  private static RowsDeleted deleteRows(Table table, DeleteRows command) {
    requireCount(command.rows().size(), "rows");
    command.rows().forEach(row -> requireRow(table, row));
    return new RowsDeleted(command.rows().stream().distinct().toList(), List.of());
  }

  private static int requireRow(Table table, long rowId) {
    if (!table.hasRow(rowId)) {
      throw new Refusal(
          Code.NOT_FOUND,
          "There is no row with the id %d. It may have been deleted.".formatted(rowId));
    }
    return Table.slotOf(rowId);
  }

  private static void requireCount(int count, String things) {
    if (count == 0) {
      throw Refusal.invalid("The command names no %s.".formatted(things));
    }
    if (count > Limits.CELLS_PER_COMMAND) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A command takes at most %d %s, but this one has %d. Split it."
              .formatted(Limits.CELLS_PER_COMMAND, things, count));
    }
  }
}
