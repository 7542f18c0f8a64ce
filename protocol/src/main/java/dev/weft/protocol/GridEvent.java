package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The events of a grid. */
public sealed interface GridEvent extends Event {
  /** The first event of every grid. {@code data} names its stored table. */
  @JsonTypeName("gridCreated")
  record GridCreated(List<ColumnInfo> columns, int rowCount, String data) implements GridEvent {}

  @JsonTypeName("cellsSet")
  record CellsSet(List<CellSet> cells) implements GridEvent {}

  record CellSet(long row, String column, JsonNode value, JsonNode was) {}

  @JsonTypeName("rowsInserted")
  record RowsInserted(List<NewRow> rows, @Nullable Long before) implements GridEvent {
    @Override
    public List<Long> newRowIds() {
      return rows.stream().map(NewRow::id).toList();
    }
  }

  /** Values are by column id, and empty cells are left out. */
  record NewRow(long id, Map<String, JsonNode> values) {}

  @JsonTypeName("rowsDeleted")
  record RowsDeleted(List<Long> rows) implements GridEvent {}
}
