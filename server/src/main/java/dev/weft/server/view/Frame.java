package dev.weft.server.view;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.CellChange;
import dev.weft.protocol.Code;
import dev.weft.protocol.Display;
import dev.weft.protocol.Http;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Row;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.rules.Looks;
import dev.weft.server.rules.Painter;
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
public record Frame(long seq, Table table, ViewPlan plan, Slice slice, Looks looks) {
  /** When more cells than this change their look, a snapshot is the smaller message. */
  private static final int MAX_RESTYLED_CELLS = 2000;

  /** A window of enormous cells is refused, instead of filling the heap. */
  private static final long MAX_CHARACTERS = 64L << 20;

  /** Messages are encoded once for all subscribers, so the gateway fills in each one's number. */
  public static final long ANY_SUB = 0;

  public Frame withSlice(Slice other) {
    return new Frame(seq, table, plan, other, looks);
  }

  public Frame withLooks(Looks other) {
    return new Frame(seq, table, plan, slice, other);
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
    boolean restyled =
        !looks.equals(earlier.looks) || looks.rules().changesOtherRows(earlier.table, table);
    Painter before = earlier.looks.painter(earlier.table);
    Painter after = looks.painter(table);
    IntStream.Builder arrived = IntStream.builder();
    List<CellChange> cells = new ArrayList<>();
    for (int slot : slots) {
      if (!sameRows && !held.contains(slot)) {
        arrived.add(slot);
      } else if (restyled || diff.touched().contains(slot)) {
        addChangedCells(earlier.table, before, after, slot, cells);
      }
      if (restyled && cells.size() > MAX_RESTYLED_CELLS) {
        return snapshot();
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

  private void addChangedCells(
      Table earlier, Painter before, Painter after, int slot, List<CellChange> cells) {
    for (int index : plan.shownColumns()) {
      Column column = table.column(index);
      Column was = earlier.column(index);
      boolean edited =
          column.chunkOf(slot) != was.chunkOf(slot)
              && !Objects.equals(column.get(slot), was.get(slot));
      Display display = after.cell(slot, index);
      if (edited || !Objects.equals(display, before.cell(slot, index))) {
        cells.add(
            new CellChange(
                Table.idOf(slot), column.info().id(), Values.toJson(column.get(slot)), display));
      }
    }
  }

  private List<Row> rows(int[] slots) {
    List<Row> rows = new ArrayList<>(slots.length);
    Painter painter = looks.rules().isEmpty() ? null : looks.painter(table);
    long characters = 0;
    for (int slot : slots) {
      List<JsonNode> values = new ArrayList<>(plan.shownColumns().length);
      for (int index : plan.shownColumns()) {
        Object value = table.column(index).get(slot);
        characters +=
            value instanceof String || value instanceof List ? value.toString().length() : 0;
        values.add(Values.toJson(value));
      }
      List<@Nullable Display> display =
          painter == null ? null : painter.row(slot, plan.shownColumns());
      characters += display == null ? 0 : charactersOf(display);
      if (characters > MAX_CHARACTERS) {
        throw new Refusal(
            Code.TOO_LARGE,
            "This window has more than %d million characters. Ask for fewer rows or columns."
                .formatted(MAX_CHARACTERS >> 20));
      }
      rows.add(new Row(Table.idOf(slot), values, display));
    }
    return rows;
  }

  private static long charactersOf(List<@Nullable Display> displays) {
    long characters = 0;
    for (Display display : displays) {
      String text = display == null ? null : display.text();
      characters += text == null ? 0 : text.length();
    }
    return characters;
  }
}
