package dev.weft.server.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.apache.arrow.vector.util.TransferPair;

/** Stores a segment as an Arrow IPC stream of one column and one batch. */
public final class SegmentCodec {
  static final long DICTIONARY_ID = 0;
  static final String ORIGIN = "weft.origin";

  private SegmentCodec() {}

  public static byte[] encode(Segment segment) {
    return SegmentWriter.write(segment);
  }

  public static Segment decode(byte[] bytes) {
    ArrowMemory.reserve(bytes.length);
    var channel = new ByteArrayReadableSeekableByteChannel(bytes);
    try (var reader = new ArrowStreamReader(channel, ArrowMemory.allocator())) {
      VectorSchemaRoot root = reader.getVectorSchemaRoot();
      reader.loadNextBatch();
      long origin = Long.parseLong(root.getSchema().getCustomMetadata().get(ORIGIN));
      Dictionary entries = reader.getDictionaryVectors().get(DICTIONARY_ID);
      BaseFixedWidthVector cells = (BaseFixedWidthVector) takeOver(root.getVector(0));
      return new Segment(
          cells,
          cells.getNullCount(),
          origin,
          entries == null ? null : (VarCharVector) takeOver(entries.getVector()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ValueVector takeOver(FieldVector vector) {
    TransferPair pair = vector.getTransferPair(vector.getField(), ArrowMemory.allocator());
    pair.transfer();
    return pair.getTo();
  }
}
