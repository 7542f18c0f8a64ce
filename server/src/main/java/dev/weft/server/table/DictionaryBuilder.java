package dev.weft.server.table;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.ipc.message.ArrowFieldNode;

/** Numbers the distinct texts of one segment in the order that they first appear. */
final class DictionaryBuilder {
  private static final int MAX_BYTES = 1536 << 20;
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /** Up to this size the table is kept nearly empty, so that the first bucket is the right one. */
  private static final int SPARSE_BUCKETS = 1 << 12;

  // A file cannot be made to collide in a table whose seed it does not know. Codes ignore the seed.
  private final long seed = ThreadLocalRandom.current().nextLong();

  private byte[] bytes = new byte[256];
  private int[] offsets = new int[17];
  private int[] hashes = new int[16];

  /** The first eight bytes of each entry, which for most cells is all of them. */
  private long[] heads = new long[16];

  private int count;

  /** Open addressing. A bucket holds a code plus one, or zero when free. */
  private int[] buckets = new int[64];

  int codeOf(byte[] text, int from, int length) {
    long head = Words.head(text, from, length);
    int hash = hash(head, text, from, length);
    int mask = buckets.length - 1;
    int bucket = hash & mask;
    for (; buckets[bucket] != 0; bucket = (bucket + 1) & mask) {
      int code = buckets[bucket] - 1;
      if (hashes[code] == hash && heads[code] == head && hasSameRest(code, text, from, length)) {
        return code;
      }
    }
    append(text, from, length, hash);
    buckets[bucket] = count;
    if (count * (buckets.length < SPARSE_BUCKETS ? 16 : 2) > buckets.length) {
      rehash();
    }
    return count - 1;
  }

  /** Copies the entries into Arrow and starts afresh. */
  VarCharVector build() {
    ArrowMemory.reserve(offsets[count] + 4L * count);
    byte[] allValid = new byte[(count + 7) / 8];
    Arrays.fill(allValid, (byte) -1);
    VarCharVector vector = new VarCharVector("entries", ArrowMemory.allocator());
    try (ArrowBuf validity = ArrowMemory.copyOf(allValid, allValid.length);
        ArrowBuf starts = ArrowMemory.allocator().buffer(4L * (count + 1));
        ArrowBuf data = ArrowMemory.copyOf(bytes, offsets[count])) {
      ArrowMemory.view(starts).asIntBuffer().put(offsets, 0, count + 1);
      vector.loadFieldBuffers(new ArrowFieldNode(count, 0), List.of(validity, starts, data));
    }
    count = 0;
    Arrays.fill(buckets, 0);
    return vector;
  }

  private int hash(long head, byte[] text, int from, int length) {
    long hash = mix(seed * (2L * length + 1) ^ head);
    for (int at = Long.BYTES; at < length; at += Long.BYTES) {
      hash = mix(hash ^ Words.head(text, from + at, length - at));
    }
    return (int) (hash ^ hash >>> 32);
  }

  /** Both halves of the product, so that each bit of the word reaches every bit of the result. */
  private static long mix(long word) {
    return word * MIXER ^ Math.multiplyHigh(word, MIXER);
  }

  private boolean hasSameRest(int code, byte[] text, int from, int length) {
    int start = offsets[code];
    int end = offsets[code + 1];
    return end - start == length
        && (length <= Long.BYTES || Arrays.equals(bytes, start, end, text, from, from + length));
  }

  private void append(byte[] text, int from, int length, int hash) {
    long end = (long) offsets[count] + length;
    if (end > MAX_BYTES) {
      throw new Refusal(
          Code.TOO_LARGE,
          "One column may hold at most %d MB of text in %d neighbouring rows."
              .formatted(MAX_BYTES >> 20, Chunk.ROWS));
    }
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, 2 * end));
    }
    if (count == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * count);
      heads = Arrays.copyOf(heads, 2 * count);
      offsets = Arrays.copyOf(offsets, 2 * count + 1);
    }
    System.arraycopy(text, from, bytes, offsets[count], length);
    hashes[count] = hash;
    heads[count] = Words.head(text, from, length);
    offsets[++count] = (int) end;
  }

  private void rehash() {
    buckets = new int[buckets.length * 4];
    int mask = buckets.length - 1;
    for (int code = 0; code < count; code++) {
      int bucket = hashes[code] & mask;
      while (buckets[bucket] != 0) {
        bucket = (bucket + 1) & mask;
      }
      buckets[bucket] = code + 1;
    }
  }
}
