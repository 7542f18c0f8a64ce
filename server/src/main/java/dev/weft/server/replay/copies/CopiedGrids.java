package dev.weft.server.replay.copies;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Json;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Row;
import dev.weft.server.table.Column;
import dev.weft.server.table.Names;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a grid into what a test brings along or expects, and the former back into a table. */
public final class CopiedGrids {
  private static final long MAX_CELLS = 500_000;
  private static final int MAX_JSON_BYTES = 16 << 20;
  private static final Pattern COLUMN_ID = Pattern.compile("c[1-9]\\d{0,7}");
  private static final Pattern FILE_ID = Pattern.compile("(?<=/api/files/)file-[0-9a-f]+");

  private CopiedGrids() {}

  /** Empty for a grid that is too large for a file. */
  public static Optional<List<Row>> rowsOf(Table table) {
    if ((long) table.order().slotCount() * table.columns().size() > MAX_CELLS) {
      return Optional.empty();
    }
    List<Row> rows =
        IntStream.of(table.order().slots(0, table.rowCount()))
            .mapToObj(slot -> rowAt(table, slot))
            .toList();
    return Json.bytes(rows).length <= MAX_JSON_BYTES ? Optional.of(rows) : Optional.empty();
  }

  private static Row rowAt(Table table, int slot) {
    return new Row(
        Table.idOf(slot),
        table.columns().stream().map(column -> Values.toJson(column.get(slot))).toList());
  }

  /**
   * Rows keep their ids, which apps put in addresses, and new ones get the ids that they got.
   * Columns keep theirs, by which views and sharing name them.
   */
  static Table tableOf(PrivateCopy.StartingGrid grid) {
    List<ColumnInfo> infos = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (ColumnInfo given : grid.columns()) {
      if (!COLUMN_ID.matcher(given.id()).matches() || !ids.add(given.id())) {
        throw Refusal.invalid(
            "The column %s of %s needs an id of its own, such as c1."
                .formatted(Problem.quote(given.name()), Problem.quote(grid.name())));
      }
      infos.add(
          new ColumnInfo(
              given.id(),
              Names.fit(given.name(), "column"),
              given.type(),
              given.readOnly(),
              given.options()));
    }
    if (infos.isEmpty()
        || grid.lastRowId() < 0
        || (long) grid.lastRowId() * infos.size() > MAX_CELLS) {
      throw Refusal.invalid(
          "The grid %s needs a column, and at most %d cells."
              .formatted(Problem.quote(grid.name()), MAX_CELLS));
    }
    Map<Long, Row> byId = new HashMap<>();
    for (Row row : grid.rows()) {
      if (row.id() < 1
          || row.id() > grid.lastRowId()
          || row.values().size() != infos.size()
          || byId.put(row.id(), row) != null) {
        throw Refusal.invalid(
            "Row %d of %s needs an id of its own, up to lastRowId, and a value for each column."
                .formatted(row.id(), Problem.quote(grid.name())));
      }
    }
    TableBuilder builder = new TableBuilder(infos);
    for (long id = 1; id <= grid.lastRowId(); id++) {
      Row row = byId.get(id);
      @Nullable Object[] values = new Object[infos.size()];
      for (int i = 0; row != null && i < values.length; i++) {
        values[i] = Values.fromJson(infos.get(i), row.values().get(i));
      }
      builder.addRow(values);
    }
    Table table = builder.build();
    int[] slots = grid.rows().stream().mapToInt(row -> Table.slotOf(row.id())).toArray();
    int[] all = IntStream.range(0, grid.lastRowId()).toArray();
    if (Arrays.equals(slots, all)) {
      return table;
    }
    RowOrder none = table.order().remove(all);
    return table.withOrder(slots.length == 0 ? none : none.insert(0, slots));
  }

  /** An upload gets a new id each time, so that is left out of its address. */
  public static PrivateCopy.StoredData stored(
      Table table, List<Long> ids, Collection<String> ignoring) {
    List<Column> columns =
        table.columns().stream()
            .filter(column -> !ignoring.contains(column.info().name()))
            .toList();
    Map<String, ObjectNode> rows = new LinkedHashMap<>();
    for (long id : ids.stream().filter(table::hasRow).toList()) {
      ObjectNode record = Json.mapper().createObjectNode();
      for (Column column : columns) {
        Object value = column.get(Table.slotOf(id));
        record.set(
            column.info().name(),
            Values.toJson(
                value instanceof String text ? FILE_ID.matcher(text).replaceAll("…") : value));
      }
      rows.put(Long.toString(id), record);
    }
    return new PrivateCopy.StoredData(
        table.infos().stream().map(ColumnInfo::name).toList(), table.rowCount(), rows);
  }
}
