package dev.weft.server.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Event;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Mask;
import dev.weft.server.table.MemoryBlobs;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;

/**
 * Given a grid, when commands, then a state or a rejection. Ann sends them, unless another does.
 */
final class GridFixture {
  static final User ANN = new User("ann", "Ann", Rights.BUILD);
  static final User BOB = new User("bob", "Bob", Rights.BUILD);

  final BlobStore blobs = new MemoryBlobs();
  final MemoryGrid grid = new MemoryGrid(blobs);

  GridFixture(Table table) {
    when(
        new GridCommand.CreateGrid(
            table.infos(), table.rowCount(), TableImage.store(table, blobs)));
  }

  /** Columns c1 (text) and c2 (integer), with the rows a 1, b 2 and c 3. */
  static GridFixture threeRows() {
    TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.TEXT, ColumnType.INTEGER));
    builder.addRow("a", 1L);
    builder.addRow("b", 2L);
    builder.addRow("c", 3L);
    return new GridFixture(builder.build());
  }

  Grid state() {
    return grid.state();
  }

  Table table() {
    return state().table();
  }

  GridEvent when(GridCommand command) {
    return when(ANN, command);
  }

  GridEvent when(User user, GridCommand command) {
    GridEvent event = grid.decide(user, command, Mask.NONE);
    grid.apply(Person.of(user), (GridEvent) Json.read(Json.bytes(event), Event.class));
    return event;
  }

  /** The command in JSON, with backticks for quotes. */
  GridEvent when(String command) {
    return when(Commands.parse(command));
  }

  void reopen() {
    grid.reopen();
  }

  Problem thenRejects(String command, Code code, String message) {
    return thenRejects(Commands.parse(command), code, message);
  }

  Problem thenRejects(GridCommand command, Code code, String message) {
    return thenRejects(ANN, command, code, message);
  }

  Problem thenRejects(User user, GridCommand command, Code code, String message) {
    Problem problem = Assertions.assertThrows(Refusal.class, () -> when(user, command)).problem();
    assertThat(problem.message()).contains(message);
    assertThat(problem.code()).isEqualTo(code);
    return problem;
  }

  /** Each row as its id and then its values. */
  void thenRows(String... rows) {
    Table table = table();
    assertThat(
            IntStream.of(Tables.slots(table))
                .mapToObj(slot -> Table.idOf(slot) + " " + Tables.row(table, slot)))
        .containsExactly(rows);
  }

  /** Each column as its id and then its name. */
  void thenColumns(String... columns) {
    assertThat(table().infos()).map(info -> info.id() + " " + info.name()).containsExactly(columns);
  }

  Object contents() {
    return List.of(
        state().formatting(),
        table().infos(),
        Arrays.toString(Tables.slots(table())),
        Tables.rows(table()));
  }

  long seq() {
    return grid.seq();
  }
}
