package dev.weft.server.view;

import dev.weft.protocol.Refusal;
import dev.weft.protocol.Window;
import dev.weft.server.rules.RowFilter;
import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;

/**
 * Finds one stretch of a view without sorting the rest.
 *
 * <p>The method is that of Floyd and Rivest's SELECT. Sort a small random sample, take two sampled
 * rows that very likely enclose the stretch, and in one pass keep only the rows between them while
 * counting those before. Repeat until few rows are left, and sort those. Three million rows shrink
 * to some ten thousand in two rounds, and the second reads only what the first kept. If the pivots
 * miss, the counts show it and the round is run again with a wider margin, so luck affects the time
 * but never the answer.
 */
public final class Selection {
  private static final int SAMPLE_SIZE = 2048;
  private static final int SORT_BELOW = 4 * SAMPLE_SIZE;
  private static final double STANDARD_DEVIATIONS = 3;
  private static final int NO_PIVOT = -1;

  private final Table table;
  private final List<SortKey> keys;
  private final int from;
  private final int to;
  private final SplittableRandom random = new SplittableRandom(0);

  private RowSet candidates;
  private int rowsBefore;

  private Selection(Table table, List<SortKey> keys, RowSet matches, int from, int to) {
    this.table = table;
    this.keys = keys;
    this.from = from;
    this.to = to;
    candidates = matches;
  }

  /** The window's rows, with up to {@code margin} more on each side. */
  public static Slice around(Table table, ViewPlan plan, Window window, int margin) {
    return select(table, plan, window.offset(), window.limit(), margin);
  }

  /** The slots of all the view's rows, in order. */
  public static int[] all(Table table, ViewPlan plan) {
    return select(table, plan, 0, Integer.MAX_VALUE, 0).slots();
  }

  /** The slots of up to {@code limit} of the view's rows, in order. */
  public static int[] range(Table table, ViewPlan plan, int offset, int limit) {
    return select(table, plan, offset, limit, 0).slots();
  }

  /** As {@link #range}, for numbers that a client gave, and with the view's total. */
  public static Slice stretch(Table table, ViewPlan plan, int offset, int limit) {
    if (offset < 0 || limit < 0) {
      throw Refusal.invalid("'offset' and 'limit' cannot be negative.");
    }
    return select(table, plan, offset, limit, 0);
  }

  private static Slice select(Table table, ViewPlan plan, int offset, int limit, int margin) {
    RowSet matches = plan.isPlain() ? null : RowSet.matching(table, plan.filters());
    int total = matches == null ? table.rowCount() : matches.size();
    int from = Math.max(0, Math.min(offset, total) - margin);
    int to = (int) Math.min(total, (long) offset + limit + margin);
    int[] slots;
    if (matches == null) {
      slots = table.order().slots(from, to);
    } else if (plan.keys().isEmpty() || from == to) {
      slots = inGridOrder(table.order(), matches, from, to);
    } else {
      slots = new Selection(table, plan.keys(), matches, from, to).sorted();
    }
    return new Slice(total, from, slots);
  }

  private static int[] inGridOrder(RowOrder order, RowSet matches, int from, int to) {
    int[] found = new int[to - from];
    int seen = 0;
    for (int position = 0; seen < to; position += RowSet.BATCH) {
      for (int slot : order.slots(position, Math.min(order.size(), position + RowSet.BATCH))) {
        if (seen < to && matches.contains(slot) && seen++ >= from) {
          found[seen - from - 1] = slot;
        }
      }
    }
    return found;
  }

  private int[] sorted() {
    boolean shrinking = true;
    while (shrinking && candidates.size() > SORT_BELOW + 2L * (to - from)) {
      int sizeBefore = candidates.size();
      narrow();
      shrinking = candidates.size() < sizeBefore;
    }
    int[] slots = candidates.toArray();
    RowSorter.sort(table, keys, slots);
    return slots.length == to - from
        ? slots
        : Arrays.copyOfRange(slots, from - rowsBefore, to - rowsBefore);
  }

  private void narrow() {
    int[] sample = candidates.sample(SAMPLE_SIZE, random);
    RowSorter.sort(table, keys, sample);
    double margin = STANDARD_DEVIATIONS;
    while (!keepBetween(pivot(sample, from, -margin), pivot(sample, to, margin))) {
      margin *= 2;
    }
  }

  /** The sampled row that lies so many standard deviations from where a rank is expected. */
  private int pivot(int[] sample, int rank, double deviations) {
    double share = (double) (rank - rowsBefore) / candidates.size();
    double deviation = Math.sqrt(sample.length * share * (1 - share)) + 1;
    long index = Math.round(sample.length * share + deviations * deviation);
    return index < 0 || index >= sample.length ? NO_PIVOT : sample[(int) index];
  }

  /** Returns false, and changes nothing, if the pivots do not enclose the stretch. */
  private boolean keepBetween(int low, int high) {
    LongAdder droppedBefore = new LongAdder();
    RowSet kept =
        candidates.narrow(
            () -> {
              List<RowFilter.Scan> bounds = new ArrayList<>();
              if (high != NO_PIVOT) {
                bounds.add(new Bound(table, keys, high, 1, new LongAdder()));
              }
              if (low != NO_PIVOT) {
                bounds.add(new Bound(table, keys, low, -1, droppedBefore));
              }
              return bounds;
            });
    int before = rowsBefore + droppedBefore.intValue();
    if (before > from || before + kept.size() < to) {
      return false;
    }
    candidates = kept;
    rowsBefore = before;
    return true;
  }
}
