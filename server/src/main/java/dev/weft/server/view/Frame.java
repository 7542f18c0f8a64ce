package dev.weft.server.view;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.CellChange;
import dev.weft.protocol.Code;
import dev.weft.protocol.Http;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Row;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableDiff;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A window as it is after one event: what a subscriber holds, and what the next diff starts from.
 */
public record Frame(long seq, Table table, ViewPlan plan, Slice slice) {
  /** A window of enormous cells is refused, instead of filling the heap. */
  private static final long MAX_CHARACTERS = 64L << 20;

  /** Messages are encoded once for all subscribers, so the gateway fills in each one's number. */
  public static final long ANY_SUB = 0;

  public Frame withSlice(Slice other) {
    return new Frame(seq, table, plan, other);
  }

  public Http.Page page() {
    return new Http.Page(seq, slice.total(), rows(slice.slots()));
  }

  public ServerMessage.Snapshot snapshot() {
    return new ServerMessage.Snapshot(
        ANY_SUB, seq, slice.total(), plan.shownInfos(), rows(slice.slots()));
  }

  /** A diff that only tells the subscriber how far the window is known to be unchanged. */
  public ServerMessage.Diff emptyDiff() {
    return new ServerMessage.Diff(ANY_SUB, seq, slice.total(), null, null, null);
  }

  /**
   * What brings a subscriber from an earlier frame to this one, or null if they look the same.
   *
   * @param diff the difference between the two frames' tables
   */
  public @Nullable ServerMessage changesSince(Frame earlier, TableDiff diff) {
    if (diff.isEverything()) {
      return snapshot();
    }
    int[] slots = slice.slots();
    boolean sameRows = Arrays.equals(earlier.slice.slots(), slots);
    Set<Integer> held =
        sameRows
            ? Set.of()
            : IntStream.of(earlier.slice.slots()).boxed().collect(Collectors.toSet());
    IntStream.Builder arrived = IntStream.builder();
    List<CellChange> cells = new ArrayList<>();
    for (int slot : slots) {
      if (!sameRows && !held.contains(slot)) {
        arrived.add(slot);
      } else if (diff.touched().contains(slot)) {
        addChangedCells(earlier, slot, cells);
      }
    }
    if (sameRows && cells.isEmpty() && earlier.slice.total() == slice.total()) {
      return null;
    }
    List<Row> rows = rows(arrived.build().toArray());
    return new ServerMessage.Diff(
        ANY_SUB,
        seq,
        slice.total(),
        cells.isEmpty() ? null : cells,
        rows.isEmpty() ? null : rows,
        sameRows ? null : IntStream.of(slots).mapToObj(Table::idOf).toList());
  }

  private void addChangedCells(Frame earlier, int slot, List<CellChange> cells) {
    for (int index : plan.shownColumns()) {
      Column column = table.column(index);
      Column was = earlier.table.column(index);
      if (column.chunkOf(slot) != was.chunkOf(slot)
          && !Objects.equals(column.get(slot), was.get(slot))) {
        cells.add(
            new CellChange(Table.idOf(slot), column.info().id(), Values.toJson(column.get(slot))));
      }
    }
  }

  private List<Row> rows(int[] slots) {
    List<Row> rows = new ArrayList<>(slots.length);
    long characters = 0;
    for (int slot : slots) {
      List<JsonNode> values = new ArrayList<>(plan.shownColumns().length);
      for (int index : plan.shownColumns()) {
        Object value = table.column(index).get(slot);
        characters +=
            value instanceof String || value instanceof List ? value.toString().length() : 0;
        values.add(Values.toJson(value));
      }
      if (characters > MAX_CHARACTERS) {
        throw new Refusal(
            Code.TOO_LARGE,
            "This window has more than %d million characters. Ask for fewer rows or columns."
                .formatted(MAX_CHARACTERS >> 20));
      }
      rows.add(new Row(Table.idOf(slot), values));
    }
    return rows;
  }
}
