package dev.weft.server.grid;

import static dev.weft.server.grid.Commands.REDO;
import static dev.weft.server.grid.Commands.UNDO;
import static dev.weft.server.grid.Commands.deleteRow;
import static dev.weft.server.grid.Commands.insertRow;
import static dev.weft.server.grid.Commands.parse;
import static dev.weft.server.grid.Commands.setCell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridAnswer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ColumnRulesTest {
  private final GridFixture grid = GridFixture.threeRows();

  @Test
  void theIdOfADeletedColumnIsNeverUsedAgain() {
    grid.when("{`op`:`deleteColumn`,`column`:`c2`}");
    grid.thenRejects("{`op`:`deleteColumn`,`column`:`c1`}", Code.INVALID, "at least one column");
    grid.reopen();
    grid.when("{`op`:`addColumn`,`name`:` due `,`type`:`date`,`before`:`c1`}");
    grid.thenColumns("c3 due", "c1 text");
    grid.when("{`op`:`moveColumn`,`column`:`c3`}");
    grid.thenColumns("c1 text", "c3 due");
  }

  @Test
  void aNewOrderIsOneChangeAndLeavesOtherColumnsInPlace() {
    grid.when("{`op`:`addColumn`,`name`:`a`,`type`:`text`}");
    grid.when("{`op`:`addColumn`,`name`:`b`,`type`:`text`}");
    grid.when("{`op`:`renameColumn`,`column`:`c2`,`name`:`n`}");
    grid.when("{`op`:`orderColumns`,`columns`:[`c4`,`c3`,`c1`]}");
    grid.reopen();
    grid.thenColumns("c4 b", "c2 n", "c3 a", "c1 text");
    grid.when("{`op`:`undo`}");
    grid.thenColumns("c1 text", "c2 n", "c3 a", "c4 b");
    grid.thenRejects("{`op`:`orderColumns`,`columns`:[`c3`,`c3`]}", Code.INVALID, "once");
    grid.thenRejects("{`op`:`orderColumns`,`columns`:[`c1`,`c3`]}", Code.INVALID, "already");
  }

  @Test
  void namesAreUniqueAndOneLine() {
    grid.thenRejects(
        "{`op`:`addColumn`,`name`:`text`,`type`:`text`}", Code.CONFLICT, "already exists");
    grid.thenRejects(
        "{`op`:`renameColumn`,`column`:`c2`,`name`:`text`}", Code.CONFLICT, "already exists");
    grid.thenRejects(
        "{`op`:`renameColumn`,`column`:`c2`,`name`:`a\\nb`}", Code.INVALID, "one line");
  }

  @Test
  void onlyChoicesAndListsHaveOptions() {
    String options = "{`op`:`setColumnOptions`,`column`:`c1`,`options`:[`z`,`a`,`z`]}";
    grid.thenRejects(options, Code.INVALID, "choice or list");
    grid.when("{`op`:`changeColumnType`,`column`:`c1`,`type`:`choice`}");
    grid.when(options);
    assertThat(grid.table().column("c1").info().options()).containsExactly("z", "a");
  }

  @Test
  void nothingWritesToAReadOnlyColumn() {
    grid.when(setCell(1, "c2", 5));
    grid.when(GridFixture.BOB, parse("{`op`:`setColumnReadOnly`,`column`:`c2`,`readOnly`:true}"));
    Stream.of(
            setCell(1, "c2", 6),
            insertRow(null, "c2", 6),
            parse("{`op`:`paste`,`cells`:[],`rows`:[{`c2`:6}]}"),
            parse("{`op`:`changeColumnType`,`column`:`c2`,`type`:`text`}"),
            parse("{`op`:`deleteColumn`,`column`:`c2`}"),
            UNDO)
        .forEach(command -> grid.thenRejects(command, Code.FORBIDDEN, "read-only"));
  }

  @Test
  void aChangeOfTypeEmptiesNoMoreThanThePreviewShowedAndIsUndoneExactly() {
    grid.when(setCell(1, "c1", "1.50"));
    GridAnswer.ConversionAnswer preview =
        new TypeChange(grid.table(), "c1", ColumnType.NUMBER, null, null).preview(0);
    assertThat(List.of(preview.filled(), preview.failing())).containsExactly(3, 2);
    assertThat(preview.examples())
        .map(misfit -> misfit.row() + misfit.text())
        .containsExactly("2b", "3c");

    String change = "{`op`:`changeColumnType`,`column`:`c1`,`type`:`number`,`maxEmptied`:%d}";
    grid.thenRejects(change.formatted(1), Code.CONFLICT, "would empty 2 cells");
    grid.when(change.formatted(2));
    grid.thenRows("1 [1.5, 1]", "2 [null, 2]", "3 [null, 3]");
    grid.when(UNDO);
    grid.thenRows("1 [1.50, 1]", "2 [b, 2]", "3 [c, 3]");
  }

  @Test
  void rowsThatComeBackHaveTheirValuesInTheColumnsPresentType() {
    grid.when(GridFixture.BOB, deleteRow(2));
    grid.when("{`op`:`changeColumnType`,`column`:`c2`,`type`:`number`}");
    grid.when(GridFixture.BOB, UNDO);
    grid.thenRows("1 [a, 1.0]", "2 [b, 2.0]", "3 [c, 3.0]");
    grid.when(GridFixture.BOB, insertRow(null, "c2", 4));
    grid.when(GridFixture.BOB, UNDO);
    grid.when(UNDO);
    grid.when(GridFixture.BOB, REDO);
    grid.thenRows("1 [a, 1]", "2 [b, 2]", "3 [c, 3]", "4 [null, 4]");
  }
}
