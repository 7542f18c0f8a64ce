package dev.weft.server.rules;

import dev.weft.server.table.Keys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A set of keys, as ranges that ascend and do not touch. {@link Keys#EMPTY} is a key like any other
 * here, so that every comparison of a column with constants, negated or not, is one set.
 */
final class KeySet {
  static final KeySet EMPTY_CELL = range(Keys.EMPTY, Keys.EMPTY);

  private record Range(long first, long last) {}

  private final long[] firsts;
  private final long[] lasts;

  private KeySet(List<Range> ranges) {
    firsts = ranges.stream().mapToLong(Range::first).toArray();
    lasts = ranges.stream().mapToLong(Range::last).toArray();
  }

  /** Both ends are inside. */
  static KeySet range(long first, long last) {
    return new KeySet(first <= last ? List.of(new Range(first, last)) : List.of());
  }

  static KeySet union(List<KeySet> sets) {
    List<Range> ranges = new ArrayList<>();
    for (KeySet set : sets) {
      for (int i = 0; i < set.firsts.length; i++) {
        ranges.add(new Range(set.firsts[i], set.lasts[i]));
      }
    }
    ranges.sort(Comparator.comparingLong(Range::first));
    List<Range> joined = new ArrayList<>();
    for (Range range : ranges) {
      Range open = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (open != null && (range.first() <= open.last() || range.first() - 1 == open.last())) {
        joined.set(joined.size() - 1, new Range(open.first(), Math.max(open.last(), range.last())));
      } else {
        joined.add(range);
      }
    }
    return new KeySet(joined);
  }

  KeySet complement() {
    List<Range> gaps = new ArrayList<>();
    long from = Long.MIN_VALUE;
    for (int i = 0; i < firsts.length; i++) {
      if (firsts[i] > from) {
        gaps.add(new Range(from, firsts[i] - 1));
      }
      if (lasts[i] == Long.MAX_VALUE) {
        return new KeySet(gaps);
      }
      from = lasts[i] + 1;
    }
    gaps.add(new Range(from, Long.MAX_VALUE));
    return new KeySet(gaps);
  }

  boolean contains(long key) {
    int low = 0;
    for (int size = firsts.length; size > 1; size -= size >> 1) {
      int middle = low + (size >> 1);
      low = firsts[middle] <= key ? middle : low;
    }
    return firsts.length > 0 && within(key, firsts[low], lasts[low]) == 1;
  }

  /** Narrows {@code slots[0, count)} to those whose key, at the same index, is in the set. */
  int keep(long[] keys, int[] slots, int count) {
    return switch (firsts.length) {
      case 0 -> 0;
      case 1 -> keepInRange(keys, slots, count, firsts[0], lasts[0]);
      case 2 -> keepInTwoRanges(keys, slots, count);
      default -> keepInManyRanges(keys, slots, count);
    };
  }

  private static int keepInRange(long[] keys, int[] slots, int count, long first, long last) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      kept += within(keys[i], first, last);
    }
    return kept;
  }

  private int keepInTwoRanges(long[] keys, int[] slots, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      kept += within(keys[i], firsts[0], lasts[0]) | within(keys[i], firsts[1], lasts[1]);
    }
    return kept;
  }

  private int keepInManyRanges(long[] keys, int[] slots, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      kept += contains(keys[i]) ? 1 : 0;
    }
    return kept;
  }

  /**
   * 1 or 0, with no branch for the processor to guess wrong: a key is outside when subtracting its
   * unsigned distance from the range's width has to borrow.
   */
  private static int within(long key, long first, long last) {
    long width = last - first;
    long distance = key - first;
    long borrow = (~width & distance) | ((~width | distance) & (width - distance));
    return (int) (~borrow >>> 63);
  }
}
