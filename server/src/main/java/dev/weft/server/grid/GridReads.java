package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridAnswer;
import dev.weft.protocol.GridAnswer.FilterAnswer;
import dev.weft.protocol.GridAnswer.PositionAnswer;
import dev.weft.protocol.GridAnswer.RangeAnswer;
import dev.weft.protocol.GridAnswer.TextAnswer;
import dev.weft.protocol.GridRead;
import dev.weft.protocol.GridRead.ReadConversion;
import dev.weft.protocol.GridRead.ReadEdge;
import dev.weft.protocol.GridRead.ReadFilter;
import dev.weft.protocol.GridRead.ReadMatch;
import dev.weft.protocol.GridRead.ReadPosition;
import dev.weft.protocol.GridRead.ReadRange;
import dev.weft.protocol.GridRead.ReadText;
import dev.weft.protocol.GridRead.ReadTotals;
import dev.weft.protocol.GridRead.ReadValues;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.View;
import dev.weft.server.files.values.ValueReader;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import dev.weft.server.view.DistinctValues;
import dev.weft.server.view.Navigator;
import dev.weft.server.view.Renames;
import dev.weft.server.view.Selection;
import dev.weft.server.view.Slice;
import dev.weft.server.view.Totalling;
import dev.weft.server.view.ViewPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a {@link GridRead}. Most take a pass over the table, so this is not for an event loop.
 */
public final class GridReads {
  private static final long MAX_RANGE_CHARACTERS = 64L << 20;

  private GridReads() {}

  public static GridAnswer answer(Table table, long seq, GridRead read) {
    if (read instanceof ReadRange range) {
      return range(table, seq, range);
    }
    if (read instanceof ReadPosition position) {
      return new PositionAnswer(seq, navigator(table, position.view()).positionOf(position.row()));
    }
    if (read instanceof ReadEdge edge) {
      return navigator(table, edge.view()).edge(seq, edge);
    }
    if (read instanceof ReadMatch match) {
      return navigator(table, match.view()).find(seq, match);
    }
    if (read instanceof ReadValues values) {
      return DistinctValues.of(table, plan(table, values.view()), seq, values);
    }
    if (read instanceof ReadTotals totals) {
      return Totalling.of(table, plan(table, totals.view()), seq, totals);
    }
    if (read instanceof ReadConversion change) {
      return new TypeChange(
              table, change.column(), change.to(), change.dateOrder(), change.decimalMark())
          .preview(seq);
    }
    if (read instanceof ReadText typed) {
      ValueReader reader = new ValueReader(table.column(typed.column()).info(), null, null);
      reader.learn(typed.text());
      reader.prefer(typed.dateOrder(), null);
      return new TextAnswer(seq, Values.toJson(reader.read(typed.text())));
    }
    if (read instanceof ReadFilter filter) {
      return new FilterAnswer(seq, Renames.follow(filter.filter(), filter.names(), table.infos()));
    }
    throw new AssertionError("No answer to " + read.getClass());
  }

  private static ViewPlan plan(Table table, @Nullable View view) {
    return new ViewPlan(Objects.requireNonNullElse(view, View.ALL), table);
  }

  private static Navigator navigator(Table table, @Nullable View view) {
    return new Navigator(table, plan(table, view));
  }

  private static RangeAnswer range(Table table, long seq, ReadRange read) {
    List<Column> columns =
        read.columns() == null ? List.of() : read.columns().stream().map(table::column).toList();
    Slice slice =
        Selection.stretch(
            table,
            plan(table, read.view()),
            read.offset(),
            Math.min(read.limit(), Limits.CELLS_PER_COMMAND + 1));
    if ((long) slice.slots().length * Math.max(1, columns.size()) > Limits.CELLS_PER_COMMAND) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A range has at most %d rows or cells. Read it in parts."
              .formatted(Limits.CELLS_PER_COMMAND));
    }
    List<Long> rows = IntStream.of(slice.slots()).mapToObj(Table::idOf).toList();
    return new RangeAnswer(
        seq, slice.total(), rows, read.columns() == null ? null : values(columns, slice.slots()));
  }

  private static List<List<JsonNode>> values(List<Column> columns, int[] slots) {
    List<List<JsonNode>> rows = new ArrayList<>(slots.length);
    long characters = 0;
    for (int slot : slots) {
      List<JsonNode> row = new ArrayList<>(columns.size());
      for (Column column : columns) {
        Object value = column.get(slot);
        characters += Keys.isText(column.type()) ? Values.toText(value).length() : 0;
        row.add(Values.toJson(value));
      }
      if (characters > MAX_RANGE_CHARACTERS) {
        throw new Refusal(
            Code.TOO_LARGE,
            "This range has more than %d million characters. Read it in parts."
                .formatted(MAX_RANGE_CHARACTERS >> 20));
      }
      rows.add(row);
    }
    return rows;
  }
}
