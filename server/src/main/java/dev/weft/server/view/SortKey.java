package dev.weft.server.view;

import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.Utf8;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One sort column. It turns cells into <em>words</em>: longs whose signed order is the order of the
 * sort, with empty cells last. A text takes a word for every seven bytes.
 */
record SortKey(int column, boolean text, boolean descending) {
  static final long LAST = Long.MAX_VALUE;

  private static final int WORD_BYTES = 7;
  private static final int CONTINUES = WORD_BYTES + 1;

  long wordOfKey(long key) {
    long word = descending ? ~key : key;
    return key == Keys.EMPTY ? LAST : word;
  }

  /** The word at a depth, which is above zero only where the word before it continues. */
  long word(Table table, int slot, int depth, Utf8 scratch) {
    Chunk chunk = table.column(column).chunkOf(slot);
    long stored = chunk.read(slot);
    if (!text || stored == Keys.EMPTY) {
      return wordOfKey(stored);
    }
    Collation.read(chunk, stored, scratch);
    int start = depth * WORD_BYTES;
    long word = 0;
    for (int i = start; i < start + WORD_BYTES; i++) {
      word = word << 8 | (i < scratch.length() ? scratch.bytes()[i] & 0xff : 0);
    }
    // The last byte counts the others, so that a text comes before every longer one it starts.
    word = (word << 8 | Math.min(CONTINUES, scratch.length() - start)) ^ Long.MIN_VALUE;
    return descending ? ~word : word;
  }

  /** Whether cells that share this word may still differ in the next. */
  boolean continues(long word) {
    return text && word != LAST && ((descending ? ~word : word) & 0xff) == CONTINUES;
  }

  /** The bytes by which a text cell sorts, or null if it is empty. */
  byte @Nullable [] collated(Table table, int slot) {
    Chunk chunk = table.column(column).chunkOf(slot);
    long code = chunk.read(slot);
    if (code == Keys.EMPTY) {
      return null;
    }
    Utf8 bytes = new Utf8();
    Collation.read(chunk, code, bytes);
    return bytes.toByteArray();
  }

  int compare(Table table, int slotA, int slotB) {
    if (text) {
      return compareCollated(collated(table, slotA), collated(table, slotB));
    }
    Column cells = table.column(column);
    return Long.compare(
        wordOfKey(cells.chunkOf(slotA).read(slotA)), wordOfKey(cells.chunkOf(slotB).read(slotB)));
  }

  int compareCollated(byte @Nullable [] a, byte @Nullable [] b) {
    if (a == null || b == null) {
      return Boolean.compare(a == null, b == null);
    }
    return descending ? Arrays.compareUnsigned(b, a) : Arrays.compareUnsigned(a, b);
  }
}
