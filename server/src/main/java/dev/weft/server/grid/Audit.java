package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsRewritten;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.ColumnAdded;
import dev.weft.protocol.GridEvent.ColumnDeleted;
import dev.weft.protocol.GridEvent.ColumnTypeChanged;
import dev.weft.protocol.GridEvent.GridCreated;
import dev.weft.protocol.Problem;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Values;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What it takes to check a grid's log against its blobs and its checkpoints. */
public final class Audit {
  private Audit() {}

  /** The table images that an event names, and their segments. */
  public static List<String> blobsOf(GridEvent event, BlobStore blobs) {
    return Writes.partsOf(event).stream()
        .flatMap(part -> imagesOf(part).stream())
        .flatMap(image -> Stream.concat(Stream.of(image), TableImage.read(image, blobs).segments()))
        .toList();
  }

  static List<String> imagesOf(GridEvent part) {
    if (part instanceof GridCreated created) {
      return List.of(created.data());
    }
    if (part instanceof ColumnAdded added && added.data() != null) {
      return List.of(added.data());
    }
    if (part instanceof ColumnDeleted deleted) {
      return List.of(deleted.data());
    }
    if (part instanceof ColumnTypeChanged changed) {
      return List.of(changed.data(), changed.wasData());
    }
    return part instanceof CellsRewritten rewritten
        ? List.of(rewritten.data(), rewritten.wasData())
        : List.of();
  }

  /** An edit records what it replaced, so it can tell that the replay before it went astray. */
  public static Optional<String> contradiction(Table table, GridEvent event) {
    if (event instanceof CellsSet set) {
      for (CellSet cell : set.cells()) {
        Column column = table.column(cell.column());
        Object was = Values.fromJson(column.info(), cell.was());
        Object held = column.get(Table.slotOf(cell.row()));
        if (!Objects.equals(was, held)) {
          return Optional.of(
              "it replaced %s in %s, where the replay has %s"
                  .formatted(quote(was), place(column, cell.row()), quote(held)));
        }
      }
    }
    return Optional.empty();
  }

  public static Optional<String> difference(Grid replayed, Grid saved, long seq) {
    Table table = replayed.table();
    if (!table.infos().equals(saved.table().infos())
        || replayed.columnsMade() != saved.columnsMade()) {
      return Optional.of("the columns");
    }
    if (!table.order().hasSameRowsAs(saved.table().order())) {
      return Optional.of("the rows or their order");
    }
    for (Column column : table.columns()) {
      Column other = saved.table().column(column.info().id());
      int slot = column.differences(other).nextSetBit(0);
      if (slot >= 0) {
        return Optional.of(
            "%s, which is %s in the replay and %s in the checkpoint"
                .formatted(
                    place(column, Table.idOf(slot)),
                    quote(column.get(slot)),
                    quote(other.get(slot))));
      }
    }
    if (!replayed.formatting().equals(saved.formatting())) {
      return Optional.of("the formatting rules");
    }
    if (!replayed.versions().equals(saved.versions()) || replayed.trashed() != saved.trashed()) {
      return Optional.of("the named versions, or being in the trash");
    }
    return Stream.of(replayed, saved)
        .flatMap(grid -> grid.undo().all().keySet().stream())
        .filter(user -> !replayed.undo().of(user, seq).equals(saved.undo().of(user, seq)))
        .findFirst()
        .map(user -> "what %s can undo".formatted(Problem.quote(user)));
  }

  private static String place(Column column, long row) {
    return "row %d, column %s".formatted(row, Problem.quote(column.info().name()));
  }

  private static String quote(@Nullable Object value) {
    return Problem.quote(Values.toText(value));
  }
}
