package dev.weft.server.view;

import dev.weft.server.rules.RowFilter;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A set of a table's rows, as a bit per slot. Passes over it run on all cores. */
final class RowSet {
  /** Slots that a kernel gets at a time: few enough for its buffers to stay in the cache. */
  static final int BATCH = 2048;

  private static final int BATCH_WORDS = BATCH / Long.SIZE;
  private static final int STRIPES = 4 * Runtime.getRuntime().availableProcessors();

  private final long[] bits;
  private final int size;

  private RowSet(long[] bits, int size) {
    this.bits = bits;
    this.size = size;
  }

  /** Gives the ascending slots of the batch that starts at a slot, and returns their number. */
  private interface Source {
    int fill(int firstSlot, int[] slots);
  }

  /** The rows of the table that pass all the filters. */
  static RowSet matching(Table table, List<RowFilter> filters) {
    RowOrder order = table.order();
    return collect(
        (order.slotCount() + BATCH - 1) / BATCH,
        (first, slots) -> order.rowsAmong(first, first + BATCH, slots),
        () -> filters.stream().map(filter -> filter.scan(table)).toList());
  }

  /** The rows of this set that pass all the scans. Each thread asks for scans of its own. */
  RowSet narrow(Supplier<List<RowFilter.Scan>> scans) {
    return collect(bits.length / BATCH_WORDS, this::fill, scans);
  }

  int size() {
    return size;
  }

  boolean contains(int slot) {
    return (bits[slot >> 6] >>> slot & 1) != 0;
  }

  /** Reads the set in batches on this thread. The consumer may change the array. */
  void forEachBatch(ObjIntConsumer<int[]> consumer) {
    int[] slots = new int[BATCH];
    for (int first = 0; first < bits.length * Long.SIZE; first += BATCH) {
      int count = fill(first, slots);
      if (count > 0) {
        consumer.accept(slots, count);
      }
    }
  }

  int[] toArray() {
    IntBuffer all = IntBuffer.allocate(size);
    forEachBatch((slots, count) -> all.put(slots, 0, count));
    return all.array();
  }

  /** One row at random from each of {@code count} equal parts. The set has at least so many. */
  int[] sample(int count, SplittableRandom random) {
    int[] sample = new int[count];
    int word = 0;
    int before = 0;
    for (long part = 0; part < count; part++) {
      int rank = random.nextInt((int) (part * size / count), (int) ((part + 1) * size / count));
      while (before + Long.bitCount(bits[word]) <= rank) {
        before += Long.bitCount(bits[word++]);
      }
      long rest = bits[word];
      for (int skipped = before; skipped < rank; skipped++) {
        rest &= rest - 1;
      }
      sample[(int) part] = (word << 6) + Long.numberOfTrailingZeros(rest);
    }
    return sample;
  }

  private int fill(int firstSlot, int[] slots) {
    int count = 0;
    for (int first = firstSlot; first < firstSlot + BATCH; first += Long.SIZE) {
      long word = bits[first >> 6];
      if (word == -1) {
        for (int bit = 0; bit < Long.SIZE; bit++) {
          slots[count + bit] = first + bit;
        }
        count += Long.SIZE;
        continue;
      }
      for (; word != 0; word &= word - 1) {
        slots[count++] = first + Long.numberOfTrailingZeros(word);
      }
    }
    return count;
  }

  private static RowSet collect(int batches, Source source, Supplier<List<RowFilter.Scan>> scans) {
    long[] bits = new long[batches * BATCH_WORDS];
    // Whole chunks per stripe, so that what a scan learns about a dictionary is used in full.
    int perChunk = Chunk.ROWS / BATCH;
    int perStripe = (batches / perChunk / STRIPES + 1) * perChunk;
    int size =
        IntStream.range(0, (batches + perStripe - 1) / perStripe)
            .parallel()
            .map(
                stripe -> {
                  int end = Math.min(batches, (stripe + 1) * perStripe);
                  return collectStripe(stripe * perStripe, end, source, scans.get(), bits);
                })
            .sum();
    return new RowSet(bits, size);
  }

  private static int collectStripe(
      int fromBatch, int toBatch, Source source, List<RowFilter.Scan> scans, long[] bits) {
    int[] slots = new int[BATCH];
    int size = 0;
    for (int batch = fromBatch; batch < toBatch; batch++) {
      int count = source.fill(batch * BATCH, slots);
      for (int i = 0; i < scans.size() && count > 0; i++) {
        count = scans.get(i).keep(slots, count);
      }
      if (count == BATCH) {
        Arrays.fill(bits, batch * BATCH_WORDS, (batch + 1) * BATCH_WORDS, -1);
      } else {
        setBits(slots, count, bits);
      }
      size += count;
    }
    return size;
  }

  private static void setBits(int[] slots, int count, long[] bits) {
    for (int i = 0; i < count; i++) {
      bits[slots[i] >> 6] |= 1L << slots[i];
    }
  }
}
