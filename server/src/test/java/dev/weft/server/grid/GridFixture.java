package dev.weft.server.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.MemoryBlobs;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Tables;
import java.util.stream.IntStream;

/** Given a grid, when commands, then a state or a rejection. */
final class GridFixture {
  private final BlobStore blobs = new MemoryBlobs();
  private Grid grid = Grid.EMPTY;

  /** Columns c1 (text) and c2 (integer), with the rows a 1, b 2 and c 3. */
  static GridFixture threeRows() {
    TableBuilder builder = new TableBuilder(Tables.columns(ColumnType.TEXT, ColumnType.INTEGER));
    builder.addRow("a", 1L);
    builder.addRow("b", 2L);
    builder.addRow("c", 3L);
    Table table = builder.build();
    GridFixture fixture = new GridFixture();
    fixture.when(
        new GridCommand.CreateGrid(table.infos(), 3, TableImage.store(table, fixture.blobs)));
    return fixture;
  }

  GridEvent when(GridCommand command) {
    GridEvent event = GridDecider.decide(grid, command);
    grid = GridEvolver.evolve(grid, event, blobs);
    return event;
  }

  void thenRejects(GridCommand command, Code code, String message) {
    assertThatThrownBy(() -> when(command))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(Refusal.class, e -> assertThat(e.problem().code()).isEqualTo(code));
  }

  /** Each row as its id and then its values. */
  void thenRows(String... rows) {
    Table table = grid.table();
    assertThat(
            IntStream.of(Tables.slots(table))
                .mapToObj(slot -> Table.idOf(slot) + " " + Tables.row(table, slot)))
        .containsExactly(rows);
  }
}
