package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Table;

/** The checks that several rules share. Each throws a {@link Refusal}. */
final class Require {
  private Require() {}

  /** Returns the row's slot. */
  static int row(Table table, long rowId) {
    if (!table.hasRow(rowId)) {
      throw new Refusal(
          Code.NOT_FOUND,
          "There is no row with the id %d. It may have been deleted.".formatted(rowId));
    }
    return Table.slotOf(rowId);
  }

  static void count(long count, String things) {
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

  static void roomForRows(Table table, int count) {
    if ((long) table.order().slotCount() + count > Limits.ROWS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A grid has at most %d rows, deleted ones included.".formatted(Limits.ROWS));
    }
  }

  static void writable(ColumnInfo column) {
    if (column.isLocked()) {
      throw new Refusal(
          Code.FORBIDDEN,
          "Column %s is read-only. Someone who may change columns can unlock it."
              .formatted(Problem.quote(column.name())));
    }
  }
}
