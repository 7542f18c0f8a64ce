package dev.weft.server.table;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.IntFunction;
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

  public static Column empty(ColumnInfo info) {
    return of(info, List.of());
  }

  /** The same cells under a description with the same type. */
  public Column withInfo(ColumnInfo described) {
    return new Column(described, chunks, blank);
  }

  /**
   * Gives many cells new values, asking for them in ascending order. The chunks that they lie in
   * are packed afresh, and the others are shared.
   *
   * @param slotCount no cell from this slot on is filled
   */
  public Column rewrite(BitSet slots, int slotCount, IntFunction<@Nullable Object> values) {
    Chunk[] edited = chunksUpTo(slots.length() - 1);
    SegmentBuilder builder = new SegmentBuilder(type());
    for (int next = slots.nextSetBit(0); next >= 0; ) {
      int first = next & ~Chunk.MASK;
      int end = Math.min(slotCount, first + Chunk.ROWS);
      for (int slot = first; slot < end; slot++) {
        builder.add(slots.get(slot) ? values.apply(slot) : get(slot));
      }
      edited[first >> Chunk.SHIFT] = new Chunk(type(), builder.build());
      next = slots.nextSetBit(first + Chunk.ROWS);
    }
    return new Column(info, edited, blank);
  }

  /** The slots at which a column of the same type holds something else. */
  public BitSet differences(Column other) {
    BitSet slots = new BitSet();
    for (int index = 0; index < Math.max(chunks.length, other.chunks.length); index++) {
      int first = index << Chunk.SHIFT;
      chunk(index).forEachDifference(other.chunk(index), offset -> slots.set(first + offset));
    }
    return slots;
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
    Chunk[] edited = chunksUpTo(edits.lastKey());
    for (Integer slot = edits.firstKey(); slot != null; ) {
      int index = slot >> Chunk.SHIFT;
      int end = (index + 1) << Chunk.SHIFT;
      edited[index] = edited[index].with(edits.subMap(slot, end));
      slot = edits.ceilingKey(end);
    }
    return new Column(info, edited, blank);
  }

  /** A copy of the list of chunks that is long enough to have a slot. */
  private Chunk[] chunksUpTo(int slot) {
    Chunk[] copy = Arrays.copyOf(chunks, Math.max(chunks.length, (slot >> Chunk.SHIFT) + 1));
    Arrays.fill(copy, chunks.length, copy.length, blank);
    return copy;
  }
}
