package dev.weft.server.table;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One column's cells, by slot. Slots that were never written are empty. */
public final class Column {
  private final ColumnInfo info;
  private final Chunk[] chunks;
  private final Chunk blank;

  Column(ColumnInfo info, Chunk[] chunks) {
    this(info, chunks, new Chunk(info.type(), null));
  }

  private Column(ColumnInfo info, Chunk[] chunks, Chunk blank) {
    this.info = info;
    this.chunks = chunks;
    this.blank = blank;
  }

  /** Segment {@code n} starts at slot {@code n * Chunk.ROWS}. A short one ends in empty cells. */
  public static Column of(ColumnInfo info, List<Segment> segments) {
    return new Column(
        info,
        segments.stream().map(segment -> new Chunk(info.type(), segment)).toArray(Chunk[]::new));
  }

  public ColumnInfo info() {
    return info;
  }

  public ColumnType type() {
    return info.type();
  }

  public @Nullable Object get(int slot) {
    return chunkOf(slot).get(slot);
  }

  public Chunk chunkOf(int slot) {
    return chunk(slot >> Chunk.SHIFT);
  }

  public Chunk chunk(int index) {
    return index < chunks.length ? chunks[index] : blank;
  }

  public long sizeBytes() {
    return Stream.of(chunks)
        .map(Chunk::base)
        .mapToLong(base -> base == null ? 0 : base.sizeBytes())
        .sum();
  }

  int chunkCount() {
    return chunks.length;
  }

  /** Applies edits, given by slot. */
  Column with(NavigableMap<Integer, @Nullable Object> edits) {
    int chunkCount = Math.max(chunks.length, (edits.lastKey() >> Chunk.SHIFT) + 1);
    Chunk[] edited = Arrays.copyOf(chunks, chunkCount);
    Arrays.fill(edited, chunks.length, chunkCount, blank);
    for (Integer slot = edits.firstKey(); slot != null; ) {
      int index = slot >> Chunk.SHIFT;
      int end = (index + 1) << Chunk.SHIFT;
      edited[index] = edited[index].with(edits.subMap(slot, end));
      slot = edits.ceilingKey(end);
    }
    return new Column(info, edited, blank);
  }
}
