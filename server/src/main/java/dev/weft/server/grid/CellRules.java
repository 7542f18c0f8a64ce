package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.DateOrder;
import dev.weft.protocol.DecimalMark;
import dev.weft.protocol.GridCommand.CellEdit;
import dev.weft.protocol.GridCommand.Paste;
import dev.weft.protocol.GridCommand.SetCells;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.Pasted;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.values.ValueReader;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Judges the commands that write cells. */
final class CellRules {
  /** Turns what a command gives for a column into a value, or throws a {@link Refusal}. */
  interface Reader {
    @Nullable Object read(ColumnInfo column, JsonNode given);
  }

  private final Table table;
  private final Past past;
  private final BlobStore blobs;

  CellRules(Table table, Past past, BlobStore blobs) {
    this.table = table;
    this.past = past;
    this.blobs = blobs;
  }

  CellsSet set(SetCells command) {
    Require.count(command.cells().size(), "cells");
    Reader reader =
        Boolean.TRUE.equals(command.parse())
            ? textReader(command.cells(), List.of(), command.dateOrder(), null)
            : Values::fromJson;
    return new CellsSet(cells(command.cells(), reader));
  }

  Pasted paste(Paste command) {
    List<Map<String, JsonNode>> rows = Objects.requireNonNullElse(command.rows(), List.of());
    Require.count(command.cells().size() + RowRules.cellCount(rows), "cells");
    Reader reader =
        Boolean.TRUE.equals(command.parse())
            ? textReader(command.cells(), rows, command.dateOrder(), command.decimalMark())
            : Values::fromJson;
    List<NewRow> added = RowRules.newRows(table, rows, reader);
    return new Pasted(cells(command.cells(), reader), added);
  }

  /**
   * Each column's reader first sees all its texts, any of which may settle how to read the rest.
   */
  private Reader textReader(
      List<CellEdit> cells,
      List<Map<String, JsonNode>> rows,
      @Nullable DateOrder dateOrder,
      @Nullable DecimalMark decimalMark) {
    Map<String, ValueReader> readers = new HashMap<>();
    Function<String, ValueReader> readerOf =
        column ->
            readers.computeIfAbsent(
                column, id -> new ValueReader(table.column(id).info(), null, null));
    BiConsumer<String, JsonNode> learn =
        (column, given) -> {
          if (given.isTextual()) {
            readerOf.apply(column).learn(given.textValue());
          }
        };
    cells.forEach(cell -> learn.accept(cell.column(), cell.value()));
    rows.forEach(row -> row.forEach(learn));
    readers.values().forEach(reader -> reader.prefer(dateOrder, decimalMark));
    return (column, given) ->
        given.isTextual()
            ? readerOf.apply(column.id()).read(given.textValue())
            : Values.fromJson(column, given);
  }

  private List<CellSet> cells(List<CellEdit> edits, Reader reader) {
    List<CellSet> cells = new ArrayList<>(edits.size());
    List<CellEdit> stale = new ArrayList<>();
    for (CellEdit edit : edits) {
      Column column = table.column(edit.column());
      Require.writable(column.info());
      Object value = reader.read(column.info(), edit.value());
      Object was = column.get(Require.row(table, edit.row()));
      if (edit.expect() != null && !holds(column.info(), was, edit.expect())) {
        stale.add(edit);
      }
      cells.add(new CellSet(edit.row(), edit.column(), Values.toJson(value), Values.toJson(was)));
    }
    if (!stale.isEmpty()) {
      throw Conflicts.explain(stale, table, past, blobs);
    }
    return cells;
  }

  private static boolean holds(ColumnInfo column, @Nullable Object value, JsonNode expected) {
    try {
      return Objects.equals(value, Values.fromJson(column, expected));
    } catch (Refusal otherType) {
      // The column's type may have been changed since the sender looked.
      return false;
    }
  }
}
