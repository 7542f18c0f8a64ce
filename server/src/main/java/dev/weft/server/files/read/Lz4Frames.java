package dev.weft.server.files.read;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.compression.AbstractCompressionCodec;
import org.apache.arrow.vector.compression.CompressionCodec;
import org.apache.arrow.vector.compression.CompressionUtil;
import org.apache.arrow.vector.compression.CompressionUtil.CodecType;

/**
 * Unpacks LZ4 frames, which is how Python and R save Arrow files unless told otherwise.
 *
 * <p>Arrow's own codec took twenty seconds for two million rows, and puts on the heap whatever size
 * a file claims. This one writes straight into memory that the allocator limits. The buffers check
 * their bounds, so a damaged frame ends in an exception.
 */
final class Lz4Frames extends AbstractCompressionCodec {
  static final CompressionCodec.Factory CODECS =
      new CompressionCodec.Factory() {
        @Override
        public CompressionCodec createCodec(CodecType type) {
          return type == CodecType.LZ4_FRAME
              ? new Lz4Frames()
              : CommonsCompressionFactory.INSTANCE.createCodec(type);
        }

        @Override
        public CompressionCodec createCodec(CodecType type, int level) {
          return createCodec(type);
        }
      };

  private static final int MAGIC = 0x184D2204;
  private static final int HAS_BLOCK_CHECKSUMS = 0x10;
  private static final int HAS_CONTENT_SIZE = 0x08;
  private static final int MIN_MATCH = 4;
  private static final int LENGTH_GOES_ON = 15;

  @Override
  protected ArrowBuf doDecompress(BufferAllocator allocator, ArrowBuf packed) {
    int length = Math.toIntExact(readUncompressedLength(packed));
    int prefix = (int) CompressionUtil.SIZE_OF_UNCOMPRESSED_LENGTH;
    ByteBuffer in = packed.nioBuffer(prefix, Math.toIntExact(packed.writerIndex() - prefix));
    ArrowBuf plain = allocator.buffer(length);
    try {
      unpackFrame(in.slice().order(ByteOrder.LITTLE_ENDIAN), plain.nioBuffer(0, length).slice());
      return plain.writerIndex(length);
    } catch (RuntimeException damaged) {
      plain.close();
      throw damaged;
    }
  }

  private static void unpackFrame(ByteBuffer in, ByteBuffer out) {
    if (in.getInt() != MAGIC) {
      throw new IllegalArgumentException("Not an LZ4 frame");
    }
    int flags = in.get();
    // Skips the block size, the content size if it is there, and the header's checksum.
    in.position(in.position() + 2 + ((flags & HAS_CONTENT_SIZE) == 0 ? 0 : Long.BYTES));
    for (int header = in.getInt(); header != 0; header = in.getInt()) {
      int size = header & Integer.MAX_VALUE;
      ByteBuffer block = in.slice(in.position(), size).order(ByteOrder.LITTLE_ENDIAN);
      if (header < 0) {
        out.put(block);
      } else {
        unpackBlock(block, out);
      }
      in.position(in.position() + size + ((flags & HAS_BLOCK_CHECKSUMS) == 0 ? 0 : Integer.BYTES));
    }
    if (out.hasRemaining()) {
      throw new IllegalArgumentException("The frame is shorter than it claims");
    }
  }

  /** A block is runs of literal bytes, each but the last followed by a copy of earlier output. */
  private static void unpackBlock(ByteBuffer in, ByteBuffer out) {
    while (in.hasRemaining()) {
      int token = in.get() & 0xFF;
      for (long left = length(in, token >> 4); left > 0; left--) {
        out.put(in.get());
      }
      if (in.hasRemaining()) {
        int distance = in.getShort() & 0xFFFF;
        if (distance == 0) {
          throw new IllegalArgumentException("A copy must reach back");
        }
        for (long left = MIN_MATCH + length(in, token & 0xF); left > 0; left--) {
          out.put(out.get(out.position() - distance));
        }
      }
    }
  }

  private static long length(ByteBuffer in, int start) {
    long length = start;
    for (boolean more = start == LENGTH_GOES_ON; more; ) {
      int part = in.get() & 0xFF;
      length += part;
      more = part == 0xFF;
    }
    return length;
  }

  @Override
  protected ArrowBuf doCompress(BufferAllocator allocator, ArrowBuf plain) {
    throw new UnsupportedOperationException("Exports are not compressed");
  }

  @Override
  public CodecType getCodecType() {
    return CodecType.LZ4_FRAME;
  }
}
