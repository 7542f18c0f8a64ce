package dev.weft.server.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Joins checks with and, or and not. Checks of the same column become one where they can. */
final class Logic {
  static final Check ALWAYS = new Always(true);
  static final Check NEVER = new Always(false);

  private Logic() {}

  static Check allOf(List<Check> parts) {
    // By De Morgan's law, so that merging is written once.
    List<Check> merged = merged(parts.stream().map(Check::negated).toList());
    return merged.size() == 1
        ? merged.get(0).negated()
        : new All(cheapestFirst(merged.stream().map(Check::negated)));
  }

  static Check anyOf(List<Check> parts) {
    List<Check> merged = merged(parts);
    return merged.size() == 1 ? merged.get(0) : new Any(cheapestFirst(merged.stream()));
  }

  /** At least one check, of which any holds when any of the parts does. */
  private static List<Check> merged(List<Check> parts) {
    Map<Integer, List<KeySet>> keysByColumn = new LinkedHashMap<>();
    Map<TextCheck.Reading, List<TextCheck>> textsByReading = new LinkedHashMap<>();
    List<Check> merged = new ArrayList<>();
    for (Check part : parts) {
      if (part instanceof KeyCheck check) {
        keysByColumn.computeIfAbsent(check.column(), key -> new ArrayList<>()).add(check.keys());
      } else if (part instanceof TextCheck check) {
        textsByReading.computeIfAbsent(check.reading(), key -> new ArrayList<>()).add(check);
      } else if (ALWAYS.equals(part)) {
        return List.of(ALWAYS);
      } else if (!NEVER.equals(part)) {
        merged.add(part);
      }
    }
    keysByColumn.forEach((column, sets) -> merged.add(new KeyCheck(column, KeySet.union(sets))));
    textsByReading.values().forEach(checks -> merged.add(TextCheck.union(checks)));
    return merged.isEmpty() ? List.of(NEVER) : merged;
  }

  private static Check[] cheapestFirst(Stream<Check> parts) {
    return parts.sorted(Comparator.comparingInt(Check::cost)).toArray(Check[]::new);
  }

  private static RowFilter.Scan[] scans(Check[] parts, Scratch scratch) {
    RowFilter.Scan[] scans = new RowFilter.Scan[parts.length];
    Arrays.setAll(scans, i -> parts[i].scan(scratch));
    return scans;
  }

  private static int totalCost(Check[] parts) {
    int total = 0;
    for (Check part : parts) {
      total += part.cost();
    }
    return total;
  }

  /** Takes out of {@code slots[0, count)} those that the scan keeps, and counts the rest. */
  private static int drop(RowFilter.Scan scan, int[] slots, int count, Scratch scratch) {
    int[] passed = scratch.borrowSlots(count);
    System.arraycopy(slots, 0, passed, 0, count);
    int passedCount = scan.keep(passed, count);
    int left = passedCount == 0 ? count : scratch.subtract(slots, count, passed, passedCount);
    scratch.giveBack(passed);
    return left;
  }

  private record Always(boolean result) implements Check {
    @Override
    public boolean test(Cursor at) {
      return result;
    }

    @Override
    public RowFilter.Scan scan(Scratch scratch) {
      return (slots, count) -> result ? count : 0;
    }

    @Override
    public Check negated() {
      return new Always(!result);
    }
  }

  record Not(Check inner) implements Check {
    @Override
    public boolean test(Cursor at) {
      return !inner.test(at);
    }

    @Override
    public RowFilter.Scan scan(Scratch scratch) {
      RowFilter.Scan scan = inner.scan(scratch);
      return (slots, count) -> drop(scan, slots, count, scratch);
    }

    @Override
    public int cost() {
      return inner.cost() + 1;
    }

    @Override
    public Check negated() {
      return inner;
    }
  }

  private record All(Check[] parts, int cost) implements Check {
    All(Check[] parts) {
      this(parts, totalCost(parts));
    }

    @Override
    public boolean test(Cursor at) {
      for (Check part : parts) {
        if (!part.test(at)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public RowFilter.Scan scan(Scratch scratch) {
      RowFilter.Scan[] scans = scans(parts, scratch);
      return (slots, count) -> {
        int kept = count;
        for (int i = 0; i < scans.length && kept > 0; i++) {
          kept = scans[i].keep(slots, kept);
        }
        return kept;
      };
    }
  }

  private record Any(Check[] parts, int cost) implements Check {
    Any(Check[] parts) {
      this(parts, totalCost(parts));
    }

    @Override
    public boolean test(Cursor at) {
      for (Check part : parts) {
        if (part.test(at)) {
          return true;
        }
      }
      return false;
    }

    /** Each part sees only the rows that have failed so far. */
    @Override
    public RowFilter.Scan scan(Scratch scratch) {
      RowFilter.Scan[] scans = scans(parts, scratch);
      return (slots, count) -> {
        int[] failed = scratch.borrowSlots(count);
        System.arraycopy(slots, 0, failed, 0, count);
        int failedCount = count;
        for (int i = 0; i < scans.length && failedCount > 0; i++) {
          failedCount = drop(scans[i], failed, failedCount, scratch);
        }
        int kept = scratch.subtract(slots, count, failed, failedCount);
        scratch.giveBack(failed);
        return kept;
      };
    }
  }
}
