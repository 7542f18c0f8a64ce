package dev.weft.server.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider.MapDictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.apache.arrow.vector.util.TransferPair;

/** Stores a segment as an Arrow IPC stream of one column and one batch. */
public final class SegmentCodec {
  static final long DICTIONARY_ID = 0;
  private static final String ORIGIN = "weft.origin";
  private static final int FRAMING_BYTES = 10_000;

  private SegmentCodec() {}

  public static byte[] encode(Segment segment) {
    FieldVector cells = segment.cells();
    Schema schema =
        new Schema(List.of(cells.getField()), Map.of(ORIGIN, Long.toString(segment.origin())));
    // Neither the root nor the provider is closed: they only borrow the segment's vectors.
    VectorSchemaRoot root = new VectorSchemaRoot(schema, List.of(cells), segment.length());
    MapDictionaryProvider dictionaries = new MapDictionaryProvider();
    VarCharVector entries = segment.dictionary();
    if (entries != null) {
      dictionaries.put(new Dictionary(entries, cells.getField().getDictionary()));
    }
    var bytes = new ByteArrayOutputStream((int) segment.sizeBytes() + FRAMING_BYTES);
    // Arrow moves the buffers' read and write marks while it writes them.
    synchronized (cells) {
      try (var writer = new ArrowStreamWriter(root, dictionaries, bytes)) {
        writer.writeBatch();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        Reference.reachabilityFence(segment);
      }
    }
    return bytes.toByteArray();
  }

  public static Segment decode(byte[] bytes) {
    ArrowMemory.reserve(bytes.length);
    var channel = new ByteArrayReadableSeekableByteChannel(bytes);
    try (var reader = new ArrowStreamReader(channel, ArrowMemory.allocator())) {
      VectorSchemaRoot root = reader.getVectorSchemaRoot();
      reader.loadNextBatch();
      long origin = Long.parseLong(root.getSchema().getCustomMetadata().get(ORIGIN));
      Dictionary entries = reader.getDictionaryVectors().get(DICTIONARY_ID);
      return new Segment(
          (BaseFixedWidthVector) takeOver(root.getVector(0)),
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
