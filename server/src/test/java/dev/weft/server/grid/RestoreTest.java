package dev.weft.server.grid;

import static dev.weft.server.grid.Commands.REDO;
import static dev.weft.server.grid.Commands.UNDO;
import static dev.weft.server.grid.Commands.deleteRow;
import static dev.weft.server.grid.Commands.insertRow;
import static dev.weft.server.grid.Commands.setCell;
import static dev.weft.server.grid.GridFixture.BOB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand.DeleteRows;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridCommand.RenameColumn;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.GridCommand.SetColumnReadOnly;
import dev.weft.protocol.Json;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.table.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RestoreTest {
  private final GridFixture grid = GridFixture.threeRows();

  @Property(tries = 40, seed = "11")
  void anyEarlierStateComesBackAndTheRestoreCanBeUndone(@ForAll long seed) {
    Random random = new Random(seed);
    GridFixture edited =
        new GridFixture(
            Tables.random(random, 1 + random.nextInt(random.nextInt(4) == 0 ? 3000 : 20)));
    List<Object> states = new ArrayList<>(List.of(edited.contents()));
    while (states.size() < 40) {
      try {
        edited.when(Commands.randomChange(random, edited.table(), edited.blobs));
        states.add(edited.contents());
      } catch (Refusal unacceptable) {
        // Another is tried.
      }
    }
    for (int round = 0; round < 4; round++) {
      Object before = edited.contents();
      int to = 1 + random.nextInt(states.size());
      edited.when(new Restore(to, null, null));
      assertThat(edited.contents()).isEqualTo(states.get(to - 1));
      edited.when(UNDO);
      assertThat(edited.contents()).isEqualTo(before);
      edited.when(REDO);
      assertThat(edited.contents()).isEqualTo(states.get(to - 1));
    }
  }

  @Test
  void longRunsOfRowsAreRecordedAsBlocks() {
    GridFixture large = new GridFixture(Tables.random(new Random(1), 6000));
    Object whole = large.contents();
    large.when(
        new DeleteRows(
            LongStream.rangeClosed(2, 5000).filter(row -> row != 2500).boxed().toList()));
    large.when(deleteRow(5500));
    Object thinned = large.contents();
    assertThat(Json.text(large.when(new Restore(1, null, null)))).hasSizeLessThan(500);
    assertThat(large.contents()).isEqualTo(whole);
    assertThat(Json.text(large.when(new Restore(3, null, null)))).hasSizeLessThan(500);
    assertThat(large.contents()).isEqualTo(thinned);
  }

  @Test
  void swappedNamesAndLocksDoNotStandInTheWay() {
    Object start = grid.contents();
    String first = grid.table().infos().get(0).name();
    grid.when(new RenameColumn("c1", "spare"));
    grid.when(new RenameColumn("c2", first));
    grid.when(setCell(1, "c2", 7));
    grid.when(new SetColumnReadOnly("c2", true));
    Object end = grid.contents();
    grid.thenRejects(new Restore(1, List.of(1L), null), Code.FORBIDDEN, "read-only");
    grid.when(new Restore(1, null, null));
    assertThat(grid.contents()).isEqualTo(start);
    grid.when(UNDO);
    assertThat(grid.contents()).isEqualTo(end);
  }

  @Test
  void idsAreNotGivenOutAgain() {
    grid.when(insertRow(null, "c1", "d"));
    grid.when("{`op`:`addColumn`,`name`:`x`,`type`:`text`}");
    grid.when("{`op`:`restore`,`to`:1}");
    assertThat(grid.when(insertRow(null, "c1", "e")).receipt(0).rows()).containsExactly(5L);
    assertThat(grid.when("{`op`:`addColumn`,`name`:`x`,`type`:`text`}").receipt(0).created())
        .isEqualTo("c4");
  }

  @Test
  void chosenRowsComeBackOrGoAndTheOthersStay() {
    grid.when(setCell(1, "c2", 10));
    grid.when(setCell(2, "c2", 20));
    grid.when(setCell(3, "c2", 30));
    grid.when(deleteRow(2));
    grid.when(insertRow(1L, "c1", "new"));
    grid.when("{`op`:`restore`,`to`:1,`rows`:[2,3,4]}");
    grid.thenRows("1 [a, 10]", "2 [b, 2]", "3 [c, 3]");
    grid.when(UNDO);
    grid.thenRows("4 [new, null]", "1 [a, 10]", "3 [c, 30]");
  }

  @Test
  void oneCellComesBackInTheTypeOfToday() {
    grid.when(setCell(1, "c1", "z"));
    grid.when(setCell(1, "c2", 10));
    grid.when("{`op`:`changeColumnType`,`column`:`c2`,`type`:`text`}");
    grid.when("{`op`:`restore`,`to`:1,`rows`:[1],`columns`:[`c2`]}");
    assertThat(Tables.row(grid.table(), 0)).containsExactly("z", "1");
    grid.when("{`op`:`changeColumnType`,`column`:`c1`,`type`:`date`,`maxEmptied`:3}");
    grid.thenRejects("{`op`:`restore`,`to`:1,`rows`:[1]}", Code.CONFLICT, "cannot hold 'a'");
  }

  @Test
  void undoingARestoreSparesWhatOthersDidSince() {
    grid.when(setCell(1, "c2", 10));
    grid.when(new Restore(1, null, null));
    grid.when(BOB, setCell(2, "c2", 20));
    grid.thenRejects(new User("ann", "Ann", Rights.EDIT), UNDO, Code.FORBIDDEN, "rights 8");
    grid.when(UNDO);
    grid.thenRows("1 [a, 10]", "2 [b, 20]", "3 [c, 3]");
    grid.when(REDO);
    grid.when(BOB, setCell(1, "c2", 11));
    grid.thenRejects(UNDO, Code.CONFLICT, "later change by 'Bob'");
  }

  @Test
  void whatDoesNotExistIsRefused() {
    grid.thenRejects("{`op`:`restore`,`to`:0}", Code.INVALID, "from 1 to 1");
    grid.thenRejects("{`op`:`restore`,`to`:2}", Code.INVALID, "but it is 2");
    grid.thenRejects("{`op`:`restore`,`to`:1,`rows`:[]}", Code.INVALID, "no rows");
    grid.thenRejects("{`op`:`restore`,`to`:1,`rows`:[99999999999]}", Code.NOT_FOUND, "no row");
    grid.thenRejects("{`op`:`restore`,`to`:1,`columns`:[`c1`]}", Code.INVALID, "'rows'");
  }

  @Test
  void aVersionsNameIsUniqueAndOutlivesARestore() {
    grid.when(setCell(1, "c2", 10));
    grid.when(new NameVersion(1, "start"));
    grid.thenRejects(new NameVersion(2, " start "), Code.CONFLICT, "already exists");
    grid.thenRejects(new NameVersion(2, null), Code.NOT_FOUND, "no name");
    grid.when(new NameVersion(2, "ten"));
    grid.when(UNDO);
    grid.thenRows("1 [a, 1]", "2 [b, 2]", "3 [c, 3]");
    grid.when(new Restore(1, null, null));
    grid.when(new NameVersion(1, null));
    grid.reopen();
    assertThat(grid.state().versions()).containsExactly(new NamedVersion(2, "ten"));
  }
}
