package dev.weft.server.table;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a table, as JSON. Segments are blobs of their own and only named here, so
 * saving a table again after some edits writes little more than its patches.
 *
 * @param runs the row order; see {@link RowRuns}
 */
public record TableImage(List<ColumnImage> columns, int slotCount, int[] runs) {
  /** One column of an image. */
  public record ColumnImage(ColumnInfo info, List<ChunkImage> chunks) {}

  /** A segment's name, and the offsets and values of the patch over it. */
  public record ChunkImage(@Nullable String segment, int[] offsets, List<JsonNode> values) {}

  /** Stores the table and its image, and returns the image's name. */
  public static String store(Table table, BlobStore blobs) {
    return blobs.put(Json.bytes(of(table, blobs)));
  }

  /** Stores the cells of some columns, by slot, as a table that has no rows. */
  public static String storeColumns(List<Column> columns, BlobStore blobs) {
    return store(Table.of(columns, 0), blobs);
  }

  /** The reverse of {@link #store}. */
  public static Table load(String name, BlobStore blobs) {
    return read(name, blobs).toTable(blobs);
  }

  /** Stores the table's segments and describes the rest. */
  public static TableImage of(Table table, BlobStore blobs) {
    List<ColumnImage> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      List<ChunkImage> chunks = new ArrayList<>();
      for (int index = 0; index < column.chunkCount(); index++) {
        chunks.add(imageOf(column.chunk(index), blobs));
      }
      columns.add(new ColumnImage(column.info(), chunks));
    }
    return new TableImage(columns, table.order().slotCount(), RowRuns.of(table.order()));
  }

  public Table toTable(BlobStore blobs) {
    List<Column> loaded = new ArrayList<>();
    for (ColumnImage column : columns) {
      Stream<Chunk> chunks =
          column.chunks().stream().map(chunk -> chunkOf(column.info(), chunk, blobs));
      loaded.add(new Column(column.info(), chunks.toArray(Chunk[]::new)));
    }
    return Table.of(loaded, RowRuns.toOrder(runs, slotCount));
  }

  private static ChunkImage imageOf(Chunk chunk, BlobStore blobs) {
    Segment base = chunk.base();
    int[] offsets = chunk.patchOffsets();
    List<JsonNode> values =
        IntStream.of(offsets).mapToObj(offset -> Values.toJson(chunk.get(offset))).toList();
    return new ChunkImage(base == null ? null : blobs.putSegment(base), offsets, values);
  }

  private static Chunk chunkOf(ColumnInfo info, ChunkImage image, BlobStore blobs) {
    Segment base = image.segment() == null ? null : blobs.getSegment(image.segment());
    Object[] values = image.values().stream().map(json -> Values.fromJson(info, json)).toArray();
    return new Chunk(info.type(), base, image.offsets(), values);
  }

  /** The image of that name, with none of its segments read. */
  public static TableImage read(String name, BlobStore blobs) {
    return Json.read(blobs.get(name), TableImage.class);
  }

  /** One cell, for which one segment is read. It is empty if the image has no such column. */
  public @Nullable Object cell(String columnId, int slot, BlobStore blobs) {
    int index = slot >> Chunk.SHIFT;
    for (ColumnImage column : columns) {
      if (column.info().id().equals(columnId) && index < column.chunks().size()) {
        return chunkOf(column.info(), column.chunks().get(index), blobs).get(slot);
      }
    }
    return null;
  }

  public boolean hasRow(int slot) {
    for (int run = 0; run < runs.length; run += 2) {
      if (slot >= runs[run] && slot < runs[run] + runs[run + 1]) {
        return true;
      }
    }
    return false;
  }

  /** The names of the segments that it needs. */
  public Stream<String> segments() {
    return columns.stream()
        .flatMap(column -> column.chunks().stream())
        .flatMap(chunk -> Stream.ofNullable(chunk.segment()));
  }
}
