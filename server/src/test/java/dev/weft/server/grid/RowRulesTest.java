package dev.weft.server.grid;

import static dev.weft.server.grid.Commands.REDO;
import static dev.weft.server.grid.Commands.UNDO;
import static dev.weft.server.grid.Commands.setCell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.MergeCounts;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.TableImage;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowRulesTest {
  private final GridFixture grid = GridFixture.threeRows();

  @Test
  void movedRowsEndUpTogetherInTheirOrder() {
    grid.when("{`op`:`moveRows`,`rows`:[3,1]}");
    grid.thenRows("2 [b, 2]", "1 [a, 1]", "3 [c, 3]");
    grid.when("{`op`:`moveRows`,`rows`:[3],`before`:2}");
    grid.thenRows("3 [c, 3]", "2 [b, 2]", "1 [a, 1]");
    grid.when("{`op`:`moveRows`,`rows`:[3,1],`before`:1}");
    grid.thenRows("2 [b, 2]", "3 [c, 3]", "1 [a, 1]");
  }

  @Test
  void copiesGoBelowTheLastOriginalWithoutReadOnlyCells() {
    grid.when("{`op`:`setColumnReadOnly`,`column`:`c2`,`readOnly`:true}");
    assertThat(grid.when("{`op`:`duplicateRows`,`rows`:[2,1]}").receipt(0).rows())
        .containsExactly(4L, 5L);
    grid.thenRows("1 [a, 1]", "2 [b, 2]", "4 [a, null]", "5 [b, null]", "3 [c, 3]");
  }

  @Test
  void aPasteSetsCellsAndAddsRowsOrDoesNothing() {
    String paste =
        "{`op`:`paste`,`parse`:true,`cells`:[{`row`:3,`column`:`c2`,`value`:`1,200`,`expect`:%d}],`rows`:[{`c1`:`007`,`c2`:`%s`}]}";
    grid.thenRejects(paste.formatted(4, "8"), Code.CONFLICT, "it holds '3'");
    grid.thenRejects(paste.formatted(3, "eight"), Code.INVALID, "takes a whole number");
    assertThat(grid.when(paste.formatted(3, "8")).receipt(0).rows()).containsExactly(4L);
    grid.thenRows("1 [a, 1]", "2 [b, 2]", "3 [c, 1200]", "4 [007, 8]");
  }

  @Test
  void aConflictNamesEachCellItsValueAndWhoWroteIt() {
    grid.when(setCell(1, "c2", 7));
    grid.when(GridFixture.BOB, setCell(1, "c2", 9));
    grid.when(setCell(3, "c2", 0));
    String both =
        "{`op`:`setCells`,`cells`:[{`row`:1,`column`:`c2`,`value`:5,`expect`:7},{`row`:2,`column`:`c1`,`value`:`x`,`expect`:null}]}";
    assertThat(grid.thenRejects(both, Code.CONFLICT, "changed by 'Bob'").conflicts())
        .map(Json::text)
        .containsExactly(
            "{\"row\":1,\"column\":\"c2\",\"value\":9,\"by\":{\"id\":\"bob\",\"name\":\"Bob\"}}",
            "{\"row\":2,\"column\":\"c1\",\"value\":\"b\"}");
  }

  @Test
  void aFileIsAppendedByColumnName() {
    GridEvent event = grid.when(merge(null, List.of("INTEGER"), "4", "5"));
    assertThat(event.receipt(0).merged()).isEqualTo(new MergeCounts(2, 0, 0));
    grid.thenRows("1 [a, 1]", "2 [b, 2]", "3 [c, 3]", "4 [null, 4]", "5 [null, 5]");
  }

  @Test
  void aFileUpdatesByKeyAndUndoLeavesOthersEditsAlone() {
    GridEvent event =
        grid.when(merge("text", List.of("integer", "text"), "30", "c", "1", "a", "4", "d"));
    assertThat(event.receipt(0).merged()).isEqualTo(new MergeCounts(1, 1, 1));
    grid.thenRows("1 [a, 1]", "2 [b, 2]", "3 [c, 30]", "4 [d, 4]");
    grid.when(GridFixture.BOB, setCell(2, "c2", 20));
    grid.when(UNDO);
    grid.thenRows("1 [a, 1]", "2 [b, 20]", "3 [c, 3]");
    grid.when(REDO);
    grid.when(GridFixture.BOB, setCell(3, "c2", 31));
    grid.thenRejects(UNDO, Code.CONFLICT, "later change by 'Bob'");
  }

  @Test
  void aFileThatDoesNotFitIsRefusedWithThePlace() {
    grid.thenRejects(
        merge(null, List.of("integer"), "4", "x"),
        Code.INVALID,
        "Row 2 of the file: Column 'integer' takes");
    grid.thenRejects(merge(null, List.of("size"), "4"), Code.INVALID, "no column named 'size'");
    grid.thenRejects(merge("text", List.of("integer"), "4"), Code.INVALID, "key column 'text'");
    grid.thenRejects(
        merge("text", List.of("text"), "a", "a"), Code.INVALID, "Rows 1 and 2 of the file");
    grid.when(setCell(3, "c1", "a"));
    grid.thenRejects(merge("text", List.of("text"), "a"), Code.CONFLICT, "ids 1 and 3");
    grid.when("{`op`:`setColumnReadOnly`,`column`:`c2`,`readOnly`:true}");
    grid.thenRejects(merge(null, List.of("integer"), "4"), Code.FORBIDDEN, "read-only");
  }

  /** A file of text columns, with its cells row by row. */
  private GridCommand merge(String key, List<String> names, String... cells) {
    TableBuilder file =
        new TableBuilder(
            names.stream().map(name -> new ColumnInfo(name, name, ColumnType.TEXT)).toList());
    for (int first = 0; first < cells.length; first += names.size()) {
      file.addRow((Object[]) Arrays.copyOfRange(cells, first, first + names.size()));
    }
    return new GridCommand.MergeTable(TableImage.store(file.build(), grid.blobs), key, null, null);
  }
}
