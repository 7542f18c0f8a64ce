package dev.weft.server.app.data;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.CellChange;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Display;
import dev.weft.protocol.Row;
import dev.weft.protocol.ServerMessage.Diff;
import dev.weft.protocol.ServerMessage.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps a window up to date, as a client does. */
final class WindowDiffs {
  private WindowDiffs() {}

  static boolean changesNothing(Diff diff, Snapshot window) {
    return diff.cells() == null
        && diff.rows() == null
        && diff.order() == null
        && diff.total() == window.total();
  }

  static Snapshot apply(Snapshot window, Diff diff) {
    Map<Long, Row> rows = new HashMap<>();
    window.rows().forEach(row -> rows.put(row.id(), row));
    requireNonNullElse(diff.rows(), List.<Row>of()).forEach(row -> rows.put(row.id(), row));
    List<String> columns = window.columns().stream().map(ColumnInfo::id).toList();
    for (CellChange cell : requireNonNullElse(diff.cells(), List.<CellChange>of())) {
      rows.computeIfPresent(
          cell.row(), (id, row) -> changed(row, columns.indexOf(cell.column()), cell));
    }
    Stream<Long> order =
        diff.order() != null ? diff.order().stream() : window.rows().stream().map(Row::id);
    List<Row> shown = order.map(id -> requireNonNull(rows.get(id))).toList();
    return new Snapshot(window.sub(), diff.seq(), diff.total(), window.columns(), shown);
  }

  private static Row changed(Row row, int column, CellChange cell) {
    List<JsonNode> values = new ArrayList<>(row.values());
    values.set(column, cell.value());
    if (row.display() == null && cell.display() == null) {
      return new Row(row.id(), values);
    }
    List<@Nullable Display> display = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      display.add(row.display() == null ? null : row.display().get(i));
    }
    display.set(column, cell.display());
    return new Row(row.id(), values, display);
  }
}
