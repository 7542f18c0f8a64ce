package dev.weft.server.table;

import com.google.flatbuffers.FlatBufferBuilder;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * Lays a segment out as an Arrow IPC stream, with one copy of its buffers.
 *
 * <p>ArrowStreamWriter is made for long streams. With a new one for each segment, it took a tenth
 * of an import's time, and as much again to compile.
 */
final class SegmentWriter {
  private static final int ALIGNMENT = 8;

  /** Each message, and the end of the stream, starts with a marker and a length. */
  private static final int PREFIX_BYTES = 2 * Integer.BYTES;

  /** The used start of a buffer. */
  private record Part(ArrowBuf buffer, int length) {}

  private record Message(ByteBuffer header, List<Part> body) {}

  private SegmentWriter() {}

  static byte[] write(Segment segment) {
    try {
      List<Message> messages = new ArrayList<>();
      messages.add(schema(segment));
      VarCharVector entries = segment.dictionary();
      if (entries != null) {
        messages.add(dictionary(entries));
      }
      messages.add(cells(segment));
      return join(messages);
    } finally {
      Reference.reachabilityFence(segment);
    }
  }

  private static Message schema(Segment segment) {
    Field field = segment.cells().getField();
    if (field.getDictionary() != null) {
      // In memory the field has the type of the codes, and in a stream that of the entries.
      FieldType text = new FieldType(true, ArrowType.Utf8.INSTANCE, field.getDictionary());
      field = new Field(field.getName(), text, List.of());
    }
    Map<String, String> metadata = Map.of(SegmentCodec.ORIGIN, Long.toString(segment.origin()));
    Schema schema = new Schema(List.of(field), metadata);
    return new Message(MessageSerializer.serializeMetadata(schema, IpcOption.DEFAULT), List.of());
  }

  private static Message dictionary(VarCharVector entries) {
    int count = entries.getValueCount();
    List<Part> body =
        List.of(
            new Part(entries.getValidityBuffer(), (count + 7) / 8),
            new Part(entries.getOffsetBuffer(), (count + 1) * Integer.BYTES),
            new Part(entries.getDataBuffer(), count == 0 ? 0 : entries.getStartOffset(count)));
    FlatBufferBuilder header = new FlatBufferBuilder();
    int batch = describe(header, count, 0, body);
    int root =
        DictionaryBatch.createDictionaryBatch(header, SegmentCodec.DICTIONARY_ID, batch, false);
    return message(header, MessageHeader.DictionaryBatch, root, body);
  }

  private static Message cells(Segment segment) {
    BaseFixedWidthVector cells = segment.cells();
    int count = segment.length();
    List<Part> body =
        List.of(
            new Part(cells.getValidityBuffer(), (count + 7) / 8),
            new Part(cells.getDataBuffer(), count * cells.getTypeWidth()));
    FlatBufferBuilder header = new FlatBufferBuilder();
    int root = describe(header, count, segment.emptyCount(), body);
    return message(header, MessageHeader.RecordBatch, root, body);
  }

  private static int describe(FlatBufferBuilder header, int count, int empty, List<Part> body) {
    RecordBatch.startNodesVector(header, 1);
    FieldNode.createFieldNode(header, count, empty);
    int nodes = header.endVector();
    RecordBatch.startBuffersVector(header, body.size());
    // A FlatBuffer is built from its end.
    int offset = lengthOf(body);
    for (int i = body.size() - 1; i >= 0; i--) {
      offset -= padded(body.get(i).length());
      Buffer.createBuffer(header, offset, body.get(i).length());
    }
    return RecordBatch.createRecordBatch(header, count, nodes, header.endVector(), 0, 0);
  }

  private static Message message(FlatBufferBuilder header, byte kind, int root, List<Part> body) {
    return new Message(
        MessageSerializer.serializeMessage(header, kind, root, lengthOf(body), IpcOption.DEFAULT),
        body);
  }

  private static byte[] join(List<Message> messages) {
    int size = PREFIX_BYTES;
    for (Message message : messages) {
      size += PREFIX_BYTES + padded(message.header().remaining()) + lengthOf(message.body());
    }
    byte[] bytes = new byte[size];
    ByteBuffer out = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (Message message : messages) {
      out.putInt(MessageSerializer.IPC_CONTINUATION_TOKEN);
      out.putInt(padded(message.header().remaining())).put(message.header());
      int at = padded(out.position());
      for (Part part : message.body()) {
        part.buffer().getBytes(0, bytes, at, part.length());
        at += padded(part.length());
      }
      out.position(at);
    }
    out.putInt(MessageSerializer.IPC_CONTINUATION_TOKEN).putInt(0);
    return bytes;
  }

  private static int lengthOf(List<Part> body) {
    int length = 0;
    for (Part part : body) {
      length += padded(part.length());
    }
    return length;
  }

  private static int padded(int length) {
    return (length + ALIGNMENT - 1) & -ALIGNMENT;
  }
}
