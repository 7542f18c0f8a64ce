package dev.weft.server.grid;

import static dev.weft.server.grid.Commands.deleteRow;
import static dev.weft.server.grid.Commands.insertRow;
import static dev.weft.server.grid.Commands.json;
import static dev.weft.server.grid.Commands.setCell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridCommand.CellEdit;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridDeciderTest {
  private final GridFixture grid = GridFixture.threeRows();

  @Test
  void anEditRecordsWhatItReplaced() {
    GridEvent event = grid.when(setCell(2, "c2", null));

    assertThat(Json.text(event))
        .isEqualTo(
            "{\"type\":\"cellsSet\",\"cells\":[{\"row\":2,\"column\":\"c2\",\"value\":null,\"was\":2}]}");
    grid.thenRows("1 [a, 1]", "2 [b, null]", "3 [c, 3]");
  }

  @Test
  void anExpectationMustHoldAndNullExpectsAnEmptyCell() {
    grid.thenRejects(setCell(1, "c2", 5, 4), Code.CONFLICT, "it holds '1'");
    grid.thenRejects(setCell(1, "c2", 5, null), Code.CONFLICT, "it holds '1'");
    grid.thenRejects(setCell(1, "c2", 5, "1"), Code.CONFLICT, "it holds '1'");
    grid.when(setCell(1, "c2", null, 1.0));
    grid.when(setCell(1, "c2", 9, null));
    grid.thenRows("1 [a, 9]", "2 [b, 2]", "3 [c, 3]");
  }

  @Test
  void oneBadCellRejectsThemAll() {
    List<CellEdit> cells =
        List.of(new CellEdit(1, "c1", json("x"), null), new CellEdit(1, "c2", json("y"), null));

    grid.thenRejects(
        new GridCommand.SetCells(cells, null, null), Code.INVALID, "takes a whole number");
    grid.thenRows("1 [a, 1]", "2 [b, 2]", "3 [c, 3]");
  }

  @Test
  void theIdOfADeletedRowIsNeverUsedAgain() {
    grid.when(deleteRow(3));

    assertThat(grid.when(insertRow(2L, "c1", "new")).receipt(0).rows()).containsExactly(4L);
    grid.when(insertRow(null, "c2", 5));
    grid.thenRows("1 [a, 1]", "4 [new, null]", "2 [b, 2]", "5 [null, 5]");
    grid.thenRejects(setCell(3, "c1", "x"), Code.NOT_FOUND, "id 3");
    grid.thenRejects(insertRow(3L, "c1", "x"), Code.NOT_FOUND, "id 3");
  }

  @Test
  void aGridCanBeEmptiedAndFilledAgain() {
    grid.when(new GridCommand.DeleteRows(List.of(1L, 2L, 3L, 3L)));
    grid.when(insertRow(null, "c1", "again"));
    grid.thenRows("4 [again, null]");
  }

  @Test
  void whatNamesNothingOrTooMuchIsRefused() {
    grid.thenRejects(setCell(0, "c1", "x"), Code.NOT_FOUND, "id 0");
    grid.thenRejects(setCell(Long.MAX_VALUE, "c1", "x"), Code.NOT_FOUND, "no row");
    grid.thenRejects(setCell(1, "text", "x"), Code.INVALID, "by id, not by name");
    grid.thenRejects(new GridCommand.SetCells(List.of(), null, null), Code.INVALID, "no cells");
    grid.thenRejects(
        setCell(1, "c1", "x".repeat(Limits.CELL_CHARACTERS + 1)), Code.TOO_LARGE, "characters");
    List<Long> rows = Collections.nCopies(Limits.CELLS_PER_COMMAND + 1, 1L);
    grid.thenRejects(new GridCommand.DeleteRows(rows), Code.TOO_LARGE, "Split it");
  }
}
