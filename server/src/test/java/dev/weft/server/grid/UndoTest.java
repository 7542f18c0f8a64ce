package dev.weft.server.grid;

import static dev.weft.server.grid.Commands.REDO;
import static dev.weft.server.grid.Commands.UNDO;
import static dev.weft.server.grid.Commands.deleteRow;
import static dev.weft.server.grid.Commands.insertRow;
import static dev.weft.server.grid.Commands.parse;
import static dev.weft.server.grid.Commands.randomChange;
import static dev.weft.server.grid.Commands.randomOfAnyKind;
import static dev.weft.server.grid.Commands.setCell;
import static dev.weft.server.grid.GridFixture.BOB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.ChangeSummary;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.table.Mask;
import dev.weft.server.table.Tables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UndoTest {
  private final GridFixture grid = GridFixture.threeRows();

  @Test
  void anUndoTakesBackOnesOwnChangeAndSaysWhere() {
    grid.when(deleteRow(2));
    grid.when(BOB, setCell(3, "c2", 30));
    grid.when(BOB, insertRow(1L, "c1", "top"));
    grid.reopen();
    assertThat(grid.when(UNDO).receipt(0).change())
        .isEqualTo(
            new ChangeSummary("rowsDeleted", "the deletion of 1 row", List.of(2L), List.of()));
    grid.thenRows("4 [top, null]", "1 [a, 1]", "2 [b, 2]", "3 [c, 30]");
    grid.thenRejects(UNDO, Code.INVALID, "nothing to undo");
  }

  @Test
  void aNewChangeClearsTheRedoList() {
    grid.when(setCell(1, "c2", 5));
    grid.when(UNDO);
    grid.when(setCell(2, "c2", 5));
    grid.thenRejects(REDO, Code.INVALID, "nothing to redo");
  }

  @Test
  void aColleaguesLaterChangeIsInTheWayUntilTheyUndoIt() {
    grid.when(setCell(1, "c2", 5));
    grid.when(BOB, setCell(1, "c2", 5));
    grid.thenRejects(UNDO, Code.CONFLICT, "later change by 'Bob'");
    grid.when(BOB, UNDO);
    grid.when(UNDO);
    grid.thenRows("1 [a, 1]", "2 [b, 2]", "3 [c, 3]");
    grid.thenRejects(BOB, REDO, Code.CONFLICT, "later change by 'Ann'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {`op`:`insertRows`,`rows`:[{}]} | {`op`:`setCells`,`cells`:[{`row`:4,`column`:`c1`,`value`:`x`}]}
          {`op`:`addColumn`,`name`:`n`,`type`:`text`} | {`op`:`insertRows`,`rows`:[{`c3`:`x`}]}
          {`op`:`addColumn`,`name`:`n`,`type`:`text`} | {`op`:`renameColumn`,`column`:`c3`,`name`:`m`}
          {`op`:`changeColumnType`,`column`:`c2`,`type`:`text`} | {`op`:`insertRows`,`rows`:[{`c2`:`x`}]}
          {`op`:`paste`,`cells`:[{`row`:1,`column`:`c2`,`value`:5}]} | {`op`:`changeColumnType`,`column`:`c2`,`type`:`text`}
          {`op`:`paste`,`cells`:[{`row`:1,`column`:`c2`,`value`:5}]} | {`op`:`deleteColumn`,`column`:`c2`}
          {`op`:`paste`,`cells`:[{`row`:1,`column`:`c2`,`value`:5}]} | {`op`:`deleteRows`,`rows`:[1]}
          {`op`:`moveRows`,`rows`:[1]} | {`op`:`moveRows`,`rows`:[1],`before`:3}
          {`op`:`deleteColumn`,`column`:`c1`} | {`op`:`renameColumn`,`column`:`c2`,`name`:`text`}
          """)
  void theseCannotBeUndoneAfterThose(String anns, String bobs) {
    grid.when(anns);
    grid.when(BOB, parse(bobs));
    assertThat(grid.thenRejects(UNDO, Code.CONFLICT, "Cannot undo").blocked()).isEqualTo(2);
  }

  @Test
  void aRedoDoesNotDeleteARowThatAColleagueHasEdited() {
    grid.when(deleteRow(2));
    grid.when(UNDO);
    grid.when(BOB, setCell(2, "c1", "kept"));
    grid.thenRejects(REDO, Code.CONFLICT, "Cannot redo the deletion of 1 row");
  }

  @Test
  void aBlockedChangeCanBeSkipped() {
    grid.when(setCell(1, "c2", 10));
    grid.when(setCell(2, "c2", 20));
    grid.when(BOB, setCell(2, "c2", 21));
    GridCommand skip =
        new GridCommand.SkipChange(grid.thenRejects(UNDO, Code.CONFLICT, "Bob").blocked());
    grid.thenRejects(BOB, skip, Code.NOT_FOUND, "not one that you can undo");
    grid.when(skip);
    grid.when(UNDO);
    grid.thenRows("1 [a, 1]", "2 [b, 21]", "3 [c, 3]");
  }

  @Test
  void undoingNeedsTheRightsThatDoingDid() {
    grid.when("{`op`:`deleteColumn`,`column`:`c1`}");
    grid.thenRejects(new User("ann", "Ann", Rights.EDIT), UNDO, Code.FORBIDDEN, "rights 8");
  }

  @Test
  void theListHasADepthAndAReach() {
    grid.when(BOB, setCell(2, "c2", 0));
    for (int value = 1; value < Limits.UNDO_REACH_EVENTS + 1; value++) {
      grid.when(setCell(1, "c2", value));
    }
    grid.thenRejects(BOB, UNDO, Code.INVALID, "nothing to undo");
    for (int i = 0; i < Limits.UNDO_DEPTH; i++) {
      grid.when(UNDO);
    }
    grid.thenRejects(UNDO, Code.INVALID, "nothing to undo");
    grid.thenRows(
        "1 [a, " + (Limits.UNDO_REACH_EVENTS - Limits.UNDO_DEPTH) + "]", "2 [b, 0]", "3 [c, 3]");
  }

  @Property(tries = 40, seed = "6")
  void undoingEverythingPassesThroughEveryEarlierStateAndRedoingReturns(@ForAll long seed) {
    Random random = new Random(seed);
    GridFixture edited =
        new GridFixture(
            Tables.random(random, 1 + random.nextInt(random.nextInt(4) == 0 ? 3000 : 20)));
    List<Object> states = new ArrayList<>(List.of(edited.contents()));
    while (states.size() < 30) {
      GridCommand command =
          random.nextInt(6) == 0
              ? new Restore(1 + random.nextLong(edited.seq()), null, null)
              : randomChange(random, edited.table(), edited.blobs);
      if (isAccepted(edited, GridFixture.ANN, command)) {
        states.add(edited.contents());
      }
    }
    edited.reopen();
    for (int step = states.size() - 2; step >= 0; step--) {
      edited.when(UNDO);
      assertThat(edited.contents()).isEqualTo(states.get(step));
    }
    for (Object state : states.subList(1, states.size())) {
      edited.when(REDO);
      assertThat(edited.contents()).isEqualTo(state);
    }
  }

  @Test
  void twoUsersMeetEveryCommandAndEventAndNothingButRefusals() {
    Random random = new Random(6);
    Set<Class<?>> seen = new HashSet<>(Set.of(GridCommand.CreateGrid.class));
    for (int round = 0; round < 60; round++) {
      GridFixture shared = new GridFixture(Tables.random(random, 6));
      for (int i = 0; i < 150; i++) {
        GridCommand command = randomOfAnyKind(random, shared.table(), shared.seq(), shared.blobs);
        if (isAccepted(shared, random.nextBoolean() ? GridFixture.ANN : BOB, command)) {
          seen.add(command.getClass());
        }
      }
      assertThat(Tables.slots(shared.table())).doesNotHaveDuplicates();
      shared.grid.visitRecent(
          entry -> {
            seen.add(entry.event().getClass());
            Writes.partsOf(entry.event()).forEach(part -> seen.add(part.getClass()));
            return true;
          });
    }
    assertThat(seen)
        .containsAll(Json.variantsOf(GridCommand.class))
        .containsAll(Json.variantsOf(GridEvent.class));
  }

  private static boolean isAccepted(GridFixture fixture, User user, GridCommand command) {
    try {
      fixture.grid.decide(user, command, Mask.NONE);
    } catch (Refusal refused) {
      return false;
    }
    // What has been decided must apply, so a refusal from here on fails the test.
    fixture.when(user, command);
    return true;
  }
}
