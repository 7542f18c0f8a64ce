package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.Formatting;
import dev.weft.protocol.Json;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Mask;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import java.util.List;
import java.util.Map;

/**
 * The state of one grid. It never changes.
 *
 * @param columnsMade the highest number that a column's id has had
 * @param versions the newest first
 */
public record Grid(
    Table table,
    int columnsMade,
    boolean trashed,
    UndoLists undo,
    Formatting formatting,
    List<NamedVersion> versions) {
  public static final Grid EMPTY =
      new Grid(Table.EMPTY, 0, false, UndoLists.EMPTY, Formatting.NONE, List.of());
  public static final Problem IN_TRASH =
      new Problem(Code.NOT_FOUND, "This grid is in the trash. Restore it to use it.");

  /** What a checkpoint holds. */
  record Image(
      TableImage table,
      int columnsMade,
      boolean trashed,
      Map<String, UndoLists.Lists> undo,
      Formatting formatting,
      List<NamedVersion> versions) {}

  /** Stores the segments that are new, and returns the rest as bytes. */
  public byte[] save(BlobStore blobs) {
    return Json.bytes(
        new Image(
            TableImage.of(table, blobs), columnsMade, trashed, undo.all(), formatting, versions));
  }

  public static Grid load(byte[] saved, BlobStore blobs) {
    Image image = Json.read(saved, Image.class);
    return new Grid(
        image.table().toTable(blobs),
        image.columnsMade(),
        image.trashed(),
        UndoLists.of(image.undo()),
        image.formatting(),
        image.versions());
  }

  /** Without what is kept from a user. It serves to read and to decide, never to evolve. */
  public Grid seenThrough(Mask mask) {
    return mask.isNone()
        ? this
        : new Grid(mask.over(table), columnsMade, trashed, undo, formatting, versions);
  }

  /** Throws a {@link Refusal} if the grid is in the trash. */
  public void requireInUse() {
    if (trashed) {
      throw new Refusal(IN_TRASH);
    }
  }
}
