package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The commands of a grid. */
public sealed interface GridCommand extends Command {
  @Override
  default int rights() {
    return Rights.EDIT;
  }

  /** Starts a grid from a table that is already stored under the name {@code data}. */
  @Internal
  @JsonTypeName("createGrid")
  record CreateGrid(List<ColumnInfo> columns, int rowCount, String data) implements GridCommand {
    @Override
    public int rights() {
      return Rights.BUILD;
    }
  }

  @JsonTypeName("setCells")
  record SetCells(List<CellEdit> cells) implements GridCommand {}

  /** An {@code expect} that is left out checks nothing; JSON null expects an empty cell. */
  record CellEdit(long row, String column, JsonNode value, @Nullable JsonNode expect) {}

  /** Each row maps column ids to values. Without {@code before}, the rows go at the end. */
  @JsonTypeName("insertRows")
  record InsertRows(List<Map<String, JsonNode>> rows, @Nullable Long before)
      implements GridCommand {}

  @JsonTypeName("deleteRows")
  record DeleteRows(List<Long> rows) implements GridCommand {}
}
