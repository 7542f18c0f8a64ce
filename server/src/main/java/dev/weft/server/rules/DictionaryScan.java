package dev.weft.server.rules;

import dev.weft.server.table.Chunk;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Utf8;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs a {@link TextCheck} on dictionary codes, with one verdict for each entry of a chunk. */
final class DictionaryScan implements RowFilter.Scan {
  private static final byte UNKNOWN = -1;

  private final TextCheck check;
  private final Scratch scratch;
  private final Utf8 text = new Utf8();
  private @Nullable Chunk current;

  /** 1, 0 or unknown: first for an empty cell, and then for each code. */
  private byte[] verdicts = {};

  DictionaryScan(TextCheck check, Scratch scratch) {
    this.check = check;
    this.scratch = scratch;
  }

  @Override
  public int keep(int[] slots, int count) {
    int column = check.reading().column();
    Chunk chunk = scratch.table().column(column).chunkOf(slots[0]);
    long[] codes = scratch.read(column, slots, count);
    return prepare(chunk)
        ? keepByVerdicts(chunk, codes, slots, count)
        : keepByTesting(chunk, codes, slots, count);
  }

  /** False if the verdicts of this chunk do not fit the scan's memory. */
  private boolean prepare(Chunk chunk) {
    if (chunk.equals(current)) {
      return true;
    }
    int size = chunk.entryCount() + 1;
    if (size > verdicts.length) {
      if (!scratch.reserveMemo(size - verdicts.length)) {
        return false;
      }
      verdicts = new byte[size];
    }
    Arrays.fill(verdicts, 0, size, UNKNOWN);
    current = chunk;
    return true;
  }

  private int keepByVerdicts(Chunk chunk, long[] codes, int[] slots, int count) {
    byte[] known = verdicts;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int place = Keys.placeOf(codes[i]);
      byte verdict = known[place];
      if (verdict == UNKNOWN) {
        verdict = judge(chunk, codes[i]);
        known[place] = verdict;
      }
      slots[kept] = slots[i];
      kept += verdict;
    }
    return kept;
  }

  private int keepByTesting(Chunk chunk, long[] codes, int[] slots, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      kept += judge(chunk, codes[i]);
    }
    return kept;
  }

  private byte judge(Chunk chunk, long code) {
    if (code == Keys.EMPTY) {
      return (byte) (check.passesEmpty() ? 1 : 0);
    }
    chunk.entry((int) code, text);
    if (check.reading().folded()) {
      text.fold();
    }
    return (byte) (check.holds(text.bytes(), text.length()) ? 1 : 0);
  }
}
