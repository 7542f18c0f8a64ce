package dev.weft.server.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.protocol.ColumnType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.ipc.message.ArrowFieldNode;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * Collects up to {@link Chunk#ROWS} cells of one type and packs them into a {@link Segment}. It can
 * be used again after {@link #build()}, and then allocates nothing on the heap per cell.
 */
public final class SegmentBuilder {
  private final ColumnType type;
  private final @Nullable DictionaryBuilder dictionary;
  private long[] keys = new long[16];
  private int count;

  public SegmentBuilder(ColumnType type) {
    this.type = type;
    dictionary = Keys.isText(type) ? new DictionaryBuilder() : null;
  }

  public int count() {
    return count;
  }

  /** Adds a value as {@link Values} describes them. */
  public void add(@Nullable Object value) {
    if (value == null) {
      addEmpty();
    } else if (dictionary == null) {
      addKey(Keys.of(value));
    } else {
      byte[] entry = Values.toEntry(value).getBytes(UTF_8);
      addText(entry, 0, entry.length);
    }
  }

  public void addEmpty() {
    addKey(Keys.EMPTY);
  }

  /** Adds a cell of a non-text column. See {@link Keys}. */
  public void addKey(long key) {
    if (count == keys.length) {
      Objects.checkIndex(count, Chunk.ROWS);
      keys = Arrays.copyOf(keys, 2 * count);
    }
    keys[count++] = key;
  }

  /** Adds a cell of a text column, given as valid UTF-8. No text is an empty cell. */
  public void addText(byte[] utf8, int from, int length) {
    addKey(length == 0 ? Keys.EMPTY : requireNonNull(dictionary).codeOf(utf8, from, length));
  }

  /** Throws a {@link Refusal} if the memory for tables is used up. */
  public Segment build() {
    long min = Long.MAX_VALUE;
    long max = Keys.EMPTY;
    int emptyCount = 0;
    for (int i = 0; i < count; i++) {
      long key = keys[i];
      if (key == Keys.EMPTY) {
        emptyCount++;
      } else if (key < min || key > max) {
        min = Math.min(min, key);
        max = Math.max(max, key);
      }
    }
    boolean shifted = dictionary == null && type != ColumnType.NUMBER && max != Keys.EMPTY;
    long origin = shifted ? min + (max - min + 1) / 2 : 0;
    int width = type == ColumnType.NUMBER ? 8 : widthFor(min - origin, max - origin);
    ArrowMemory.reserve((long) count * width);
    VarCharVector entries = dictionary == null ? null : dictionary.build();
    Segment segment = new Segment(pack(origin, width, emptyCount), emptyCount, origin, entries);
    count = 0;
    return segment;
  }

  private static int widthFor(long min, long max) {
    for (int width = 1; width < 8; width *= 2) {
      long bound = 1L << (8 * width - 1);
      if (min >= -bound && max < bound) {
        return width;
      }
    }
    return 8;
  }

  private BaseFixedWidthVector pack(long origin, int width, int emptyCount) {
    FieldVector vector =
        fieldType(width).createNewSingleVector("cells", ArrowMemory.allocator(), null);
    byte[] filled = filledBits(emptyCount);
    try (ArrowBuf validity = ArrowMemory.copyOf(filled, filled.length);
        ArrowBuf data = ArrowMemory.allocator().buffer((long) count * width + Long.BYTES - width)) {
      writeKeys(ArrowMemory.view(data), origin, width);
      vector.loadFieldBuffers(new ArrowFieldNode(count, emptyCount), List.of(validity, data));
    }
    return (BaseFixedWidthVector) vector;
  }

  /** One loop serves every width: each cell takes eight bytes, and the next covers the excess. */
  private void writeKeys(ByteBuffer out, long origin, int width) {
    boolean floating = type == ColumnType.NUMBER;
    for (int i = 0; i < count; i++) {
      long stored = floating ? Keys.flipNegative(keys[i]) : keys[i] - origin;
      out.putLong(i * width, keys[i] == Keys.EMPTY ? 0 : stored);
    }
  }

  private byte[] filledBits(int emptyCount) {
    byte[] filled = new byte[(count + 7) / 8];
    int wholeBytes = emptyCount == 0 ? count / 8 : 0;
    Arrays.fill(filled, 0, wholeBytes, (byte) -1);
    for (int i = 8 * wholeBytes; i < count; i++) {
      filled[i >> 3] |= (byte) (keys[i] == Keys.EMPTY ? 0 : 1 << (i & 7));
    }
    return filled;
  }

  private FieldType fieldType(int width) {
    if (type == ColumnType.NUMBER) {
      return FieldType.nullable(new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE));
    }
    ArrowType.Int integers = new ArrowType.Int(8 * width, true);
    DictionaryEncoding encoding =
        dictionary == null
            ? null
            : new DictionaryEncoding(SegmentCodec.DICTIONARY_ID, false, integers);
    return new FieldType(true, integers, encoding);
  }
}
