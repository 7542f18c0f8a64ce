package dev.weft.server.grid;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Http;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The table that a grid starts with when it is not imported. */
public final class BlankTable {
  private static final int DEFAULT_ROWS = 20;
  private static final List<Http.BlankColumn> DEFAULT_COLUMNS =
      Stream.of("A", "B", "C").map(name -> new Http.BlankColumn(name, ColumnType.TEXT)).toList();

  private BlankTable() {}

  /** Throws a {@link Refusal} if the request is unfit. */
  public static Table of(Http.BlankGrid request) {
    int rowCount = Objects.requireNonNullElse(request.rowCount(), DEFAULT_ROWS);
    if (rowCount < 0 || rowCount > Limits.CELLS_PER_COMMAND) {
      throw Refusal.invalid("'rowCount' must be from 0 to %d.".formatted(Limits.CELLS_PER_COMMAND));
    }
    List<ColumnInfo> infos = new ArrayList<>();
    for (Http.BlankColumn column : Objects.requireNonNullElse(request.columns(), DEFAULT_COLUMNS)) {
      ColumnRules.requireRoom(infos.size());
      String id = "c" + (infos.size() + 1);
      infos.add(new ColumnInfo(id, ColumnRules.freeName(infos, id, column.name()), column.type()));
    }
    if (infos.isEmpty()) {
      throw Refusal.invalid("A grid needs at least one column.");
    }
    return Table.of(infos.stream().map(Column::empty).toList(), rowCount);
  }
}
