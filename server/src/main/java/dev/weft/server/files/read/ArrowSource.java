package dev.weft.server.files.read;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.ArrowMemory;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;

/** Reads Arrow IPC, as a file (Feather 2) or as a stream, compressed or not. */
final class ArrowSource implements RecordSource {
  private static final String FILE_MAGIC = "ARROW1\0\0";
  private static final String STREAM_MAGIC = "\377\377\377\377";
  private static final long MAX_BATCH_BYTES = 2L << 30;
  private static final int MAX_METADATA_BYTES = 16 << 20;

  private final FileChannel channel;
  private final long size;
  private final BufferAllocator allocator;
  private final ArrowReader reader;
  private final List<Field> fields = new ArrayList<>();
  private final List<ArrowCells> columns = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean started;
  private int batchRows;
  private int batchRow;
  private int record;
  private long batchStart;
  private long batchEnd;

  ArrowSource(Path file, String magic) throws IOException {
    size = Files.size(file);
    channel = FileChannel.open(file);
    // A batch is read whole, and a few compressed bytes may claim to be gigabytes.
    long limit = Math.min(MAX_BATCH_BYTES, (64 << 20) + 500 * size);
    allocator = ArrowMemory.allocator().newChildAllocator("import", 0, limit);
    reader =
        magic.startsWith(FILE_MAGIC)
            ? new ArrowFileReader(channel, allocator, Lz4Frames.CODECS)
            : new ArrowStreamReader(channel, allocator, Lz4Frames.CODECS);
  }

  static boolean recognises(String magic) {
    return magic.startsWith(FILE_MAGIC) || magic.startsWith(STREAM_MAGIC);
  }

  @Override
  public boolean fill(Block block) {
    block.clear();
    try {
      if (!started) {
        start();
      }
      while (!block.isFull()) {
        if (batchRow < batchRows) {
          readRow(block);
        } else if (!nextBatch()) {
          return false;
        }
      }
      return true;
    } catch (Refusal refusal) {
      throw refusal;
    } catch (OutOfMemoryException tooLarge) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A batch of the Arrow file is damaged or expands to more than %d MB. Write it in smaller batches."
              .formatted(allocator.getLimit() >> 20));
    } catch (IOException | RuntimeException fault) {
      // Arrow reports a broken file by whatever exception its bytes lead to.
      throw Refusal.invalid(
          "The Arrow file is cut short or damaged, after %d records.".formatted(record));
    }
  }

  private void start() throws IOException {
    started = true;
    if (reader instanceof ArrowStreamReader) {
      checkFraming();
    }
    for (Field field : reader.getVectorSchemaRoot().getSchema().getFields()) {
      DictionaryEncoding encoding = field.getDictionary();
      Field values =
          encoding == null ? field : reader.lookup(encoding.getId()).getVector().getField();
      fields.add(field);
      columns.add(new ArrowCells(field, values.getType(), warnings::add));
    }
    if (fields.size() > Limits.COLUMNS) {
      throw Block.tooWide(1);
    }
  }

  /**
   * Arrow would allocate on the heap whatever length a stream claims, and may miss its early end.
   */
  private void checkFraming() throws IOException {
    long at = 0;
    while (at < size) {
      int length = bytesAt(at, 8).getInt(4);
      if (length == 0) {
        return;
      }
      Objects.checkIndex(length, MAX_METADATA_BYTES);
      long body = Message.getRootAsMessage(bytesAt(at + 8, length)).bodyLength();
      at += 8L + length;
      Objects.checkFromIndexSize(at, body, size);
      at += body;
    }
  }

  private ByteBuffer bytesAt(long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes.flip();
  }

  private boolean nextBatch() throws IOException {
    if (!reader.loadNextBatch()) {
      return false;
    }
    batchStart = batchEnd;
    batchEnd = Math.max(batchEnd, channel.position());
    batchRows = reader.getVectorSchemaRoot().getRowCount();
    batchRow = 0;
    return true;
  }

  private void readRow(Block block) throws IOException {
    VectorSchemaRoot root = reader.getVectorSchemaRoot();
    record++;
    for (int column = 0; column < columns.size(); column++) {
      FieldVector vector = root.getVector(column);
      DictionaryEncoding encoding = fields.get(column).getDictionary();
      int index = batchRow;
      if (encoding != null && !vector.isNull(index)) {
        Dictionary dictionary = reader.lookup(encoding.getId());
        index = Math.toIntExact(((BaseIntVector) vector).getValueAsLong(index));
        vector = dictionary.getVector();
        Objects.checkIndex(index, vector.getValueCount());
      }
      if (!vector.isNull(index)) {
        columns.get(column).copy(vector, index, block, column, record);
      }
    }
    block.endRow(record, true);
    batchRow++;
  }

  @Override
  public List<String> names() {
    return fields.stream().map(field -> Objects.toString(field.getName(), "")).toList();
  }

  @Override
  public ColumnType declaredType(int column) {
    return columns.get(column).type();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public double progress() {
    double inBatch = batchRows <= 0 ? 1 : (double) batchRow / batchRows;
    return (batchStart + inBatch * (batchEnd - batchStart)) / size;
  }

  @Override
  public void close() throws IOException {
    try (allocator;
        channel) {
      reader.close();
    }
  }
}
