package dev.weft.server.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.CellChange;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Display;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Row;
import dev.weft.protocol.ServerMessage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A window as a client holds it: built from snapshots and diffs alone. */
public final class HeldWindow {
  private final Map<Long, List<JsonNode>> values = new HashMap<>();
  private final Map<Long, Display[]> displays = new HashMap<>();
  private List<String> columns = List.of();
  private List<Long> order = List.of();
  private long seq = -1;
  private int total;

  public synchronized void apply(byte[] json) {
    ServerMessage message = Json.read(json, ServerMessage.class);
    if (message instanceof ServerMessage.Snapshot snapshot) {
      moveTo(snapshot.seq(), snapshot.total(), snapshot.rows());
      columns = snapshot.columns().stream().map(ColumnInfo::id).toList();
      order = snapshot.rows().stream().map(Row::id).toList();
    } else {
      ServerMessage.Diff diff = (ServerMessage.Diff) message;
      assertThat(seq).as("a snapshot comes first").isNotNegative();
      moveTo(diff.seq(), diff.total(), Objects.requireNonNullElse(diff.rows(), List.of()));
      for (CellChange cell : Objects.requireNonNullElse(diff.cells(), List.<CellChange>of())) {
        values.get(cell.row()).set(columns.indexOf(cell.column()), cell.value());
        displays.get(cell.row())[columns.indexOf(cell.column())] = cell.display();
      }
      order = Objects.requireNonNullElse(diff.order(), order);
    }
    values.keySet().retainAll(order);
  }

  private void moveTo(long newSeq, int newTotal, List<Row> rows) {
    assertThat(newSeq).as("seq never goes down").isGreaterThanOrEqualTo(seq);
    seq = newSeq;
    total = newTotal;
    for (Row row : rows) {
      values.put(row.id(), new ArrayList<>(row.values()));
      Display[] display = new Display[row.values().size()];
      displays.put(row.id(), row.display() == null ? display : row.display().toArray(display));
    }
  }

  private Row row(long id) {
    List<Display> display = Arrays.asList(displays.get(id));
    return new Row(id, values.get(id), display.stream().allMatch(Objects::isNull) ? null : display);
  }

  public synchronized long seq() {
    return seq;
  }

  /** The total and the rows, in a form that compares equal to {@link #textOf}. */
  public synchronized String text() {
    return textOf(new Http.Page(seq, total, order.stream().map(this::row).toList()));
  }

  public static String textOf(Http.Page page) {
    return page.total() + " " + Json.text(page.rows());
  }
}
