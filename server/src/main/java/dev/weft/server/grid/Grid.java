package dev.weft.server.grid;

import dev.weft.protocol.Json;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;

/** The state of one grid. It never changes. */
public record Grid(Table table) {
  public static final Grid EMPTY = new Grid(Table.EMPTY);

  /** What a checkpoint holds. */
  record Image(TableImage table) {}

  /** Stores the segments that are new, and returns the rest as bytes. */
  public byte[] save(BlobStore blobs) {
    return Json.bytes(new Image(TableImage.of(table, blobs)));
  }

  public static Grid load(byte[] saved, BlobStore blobs) {
    return new Grid(Json.read(saved, Image.class).table().toTable(blobs));
  }
}
