package dev.weft.server.view;

import dev.weft.protocol.Window;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableDiff;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring rows of a view, in order, and the size of the whole view.
 *
 * <p>It follows a changing table without a scan. A touched row is taken out as it was and put in as
 * it is. If it falls before the slice only {@code start} moves, and if after it only the total.
 *
 * @param start how many of the view's rows come before these
 */
public record Slice(int total, int start, int[] slots) {
  /** A slice that rows keep falling into is given up at this size, since edits copy it. */
  private static final int MAX_ROWS = 16_384;

  public boolean covers(Window window) {
    long end = Math.min(total, (long) window.offset() + window.limit());
    return window.offset() >= end || (window.offset() >= start && end <= start + slots.length);
  }

  /** Exactly the rows of a window that this slice covers. */
  public Slice cut(Window window) {
    int end = (int) Math.min(total, (long) window.offset() + window.limit());
    if (window.offset() >= end) {
      return new Slice(total, window.offset(), new int[0]);
    }
    return new Slice(
        total, window.offset(), Arrays.copyOfRange(slots, window.offset() - start, end - start));
  }

  /** The slice in the table after the change, or null if only a new scan can tell. */
  public @Nullable Slice follow(TableDiff diff, ViewPlan plan) {
    if (diff.isEverything()) {
      return null;
    }
    if (!plan.isAffectedBy(diff)) {
      return this;
    }
    if (plan.readsOtherRows() || slots.length > MAX_ROWS || isAdrift()) {
      return null;
    }
    Slice untouched = without(diff.touched(), diff.before(), plan);
    return untouched.isAdrift() ? null : untouched.with(diff.touched(), diff.after(), plan);
  }

  /** With no row left to compare with, nothing says where in the view the slice is. */
  private boolean isAdrift() {
    return slots.length == 0 && total > 0;
  }

  private Slice without(Set<Integer> touched, Table table, ViewPlan plan) {
    BitSet removed = new BitSet();
    int newTotal = total;
    int newStart = start;
    for (int slot : touched) {
      if (plan.matches(table, slot)) {
        newTotal--;
        int index = indexFor(slots, slots.length, slot, table, plan);
        if (index < slots.length && slots[index] == slot) {
          removed.set(index);
        } else if (index == 0) {
          newStart--;
        }
      }
    }
    int[] kept = new int[slots.length - removed.cardinality()];
    for (int i = 0, next = 0; next < kept.length; i++) {
      if (!removed.get(i)) {
        kept[next++] = slots[i];
      }
    }
    return new Slice(newTotal, newStart, kept);
  }

  private Slice with(Set<Integer> touched, Table table, ViewPlan plan) {
    boolean reachesStart = start == 0;
    boolean reachesEnd = start + slots.length == total;
    int[] grown = Arrays.copyOf(slots, slots.length + touched.size());
    int length = slots.length;
    int newTotal = total;
    int newStart = start;
    for (int slot : touched) {
      if (plan.matches(table, slot)) {
        newTotal++;
        int index = indexFor(grown, length, slot, table, plan);
        if (index == 0 && !reachesStart) {
          newStart++;
        } else if (index < length || reachesEnd) {
          System.arraycopy(grown, index, grown, index + 1, length++ - index);
          grown[index] = slot;
        }
      }
    }
    return new Slice(newTotal, newStart, Arrays.copyOf(grown, length));
  }

  /** The first index whose row does not come before this one. */
  private static int indexFor(int[] sorted, int length, int slot, Table table, ViewPlan plan) {
    int low = 0;
    int high = length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (plan.compare(table, sorted[middle], slot) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
