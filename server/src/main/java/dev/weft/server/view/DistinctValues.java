package dev.weft.server.view;

import dev.weft.protocol.GridAnswer.ValueCount;
import dev.weft.protocol.GridAnswer.ValuesAnswer;
import dev.weft.protocol.GridRead.ReadValues;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.Text;
import dev.weft.server.table.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Counts the different values of a column. Each is read once per chunk, not once per row. */
public final class DistinctValues {
  private static final int DEFAULT_LIMIT = 100;

  /** Values that first appear after this many others are not counted. */
  private static final int MAX_COUNTED = 100_000;

  /** A longer text is nothing to pick from a list. */
  private static final int MAX_CHARACTERS = 1000;

  private final Column column;
  private final String search;
  private final Map<Object, Integer> counts = new HashMap<>();
  private final Map<Long, int[]> countsInChunk = new HashMap<>();
  private final long[] keys = new long[RowSet.BATCH];
  private int chunkIndex;
  private int empty;
  private boolean more;

  private DistinctValues(Column column, String search) {
    this.column = column;
    this.search = Text.fold(search);
  }

  public static ValuesAnswer of(Table table, ViewPlan plan, long seq, ReadValues read) {
    int limit = Objects.requireNonNullElse(read.limit(), DEFAULT_LIMIT);
    if (limit < 0 || limit > Limits.DISTINCT_VALUES) {
      throw Refusal.invalid("'limit' must be from 0 to %d.".formatted(Limits.DISTINCT_VALUES));
    }
    DistinctValues values =
        new DistinctValues(
            table.column(read.column()), Objects.requireNonNullElse(read.search(), ""));
    RowSet.matching(table, plan.filters()).forEachBatch(values::add);
    values.finishChunk();
    List<ValueCount> ranked = values.ranked().limit(limit + 1L).toList();
    return new ValuesAnswer(
        seq,
        ranked.subList(0, Math.min(limit, ranked.size())),
        values.empty,
        values.more || ranked.size() > limit);
  }

  private void add(int[] slots, int count) {
    if (chunkIndex != slots[0] >> Chunk.SHIFT) {
      finishChunk();
      chunkIndex = slots[0] >> Chunk.SHIFT;
    }
    column.chunk(chunkIndex).read(slots, count, keys);
    for (int i = 0; i < count; i++) {
      if (keys[i] == Keys.EMPTY) {
        empty++;
      } else {
        countsInChunk.computeIfAbsent(keys[i], first -> new int[1])[0]++;
      }
    }
  }

  private void finishChunk() {
    countsInChunk.forEach(
        (key, count) -> {
          Object value =
              Keys.isText(column.type())
                  ? column.chunk(chunkIndex).entryValue(key.intValue())
                  : Keys.toValue(column.type(), key);
          if (value instanceof List<?> items) {
            items.stream().distinct().forEach(item -> count(item, count[0]));
          } else {
            count(value, count[0]);
          }
        });
    countsInChunk.clear();
  }

  private void count(Object value, int times) {
    if (!isWanted(value)) {
      return;
    }
    boolean tooLong = value instanceof String text && text.length() > MAX_CHARACTERS;
    if (tooLong || (counts.size() >= MAX_COUNTED && !counts.containsKey(value))) {
      more = true;
    } else {
      counts.merge(value, times, Integer::sum);
    }
  }

  private boolean isWanted(Object value) {
    return search.isEmpty() || Text.fold(Values.toText(value)).contains(search);
  }

  private Stream<ValueCount> ranked() {
    Set<Object> options =
        new LinkedHashSet<>(Objects.requireNonNullElse(column.info().options(), List.of()));
    Comparator<Object> naturally =
        Keys.isText(column.type())
            ? Comparator.comparing(Values::toText)
            : Comparator.comparingLong(Keys::of);
    Stream<Object> others =
        counts.keySet().stream()
            .filter(value -> !options.contains(value))
            .sorted(Comparator.comparingInt(this::countOf).reversed().thenComparing(naturally));
    return Stream.concat(options.stream().filter(this::isWanted), others)
        .map(value -> new ValueCount(Values.toJson(value), countOf(value)));
  }

  private int countOf(Object value) {
    return counts.getOrDefault(value, 0);
  }
}
