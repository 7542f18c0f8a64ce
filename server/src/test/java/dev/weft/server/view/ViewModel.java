package dev.weft.server.view;

import dev.weft.protocol.View;
import dev.weft.server.table.Table;
import dev.weft.server.table.Tables;
import dev.weft.server.table.Values;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Views worked out the slow and obvious way, to compare the real ones with. */
final class ViewModel {
  private static final Map<String, Predicate<List<Object>>> FILTERS =
      new TreeMap<>(
          Map.of(
              "", row -> true,
              "col.integer > 20", row -> row.get(2) instanceof Long value && value > 20,
              "col.choice == \"RED\"",
                  row -> row.get(1) instanceof String text && text.equalsIgnoreCase("red"),
              "col.number isempty", row -> row.get(3) == null));
  private static final List<String> SEARCHES =
      List.of("", "", "", "RE", "1", "-1", "É", "t00:", "ru", ", x", ".125");

  private ViewModel() {}

  static View randomView(Random random) {
    List<View.Sort> sort =
        random
            .ints(random.nextInt(4), 1, 9)
            .mapToObj(column -> new View.Sort("c" + column, random.nextBoolean()))
            .toList();
    String filter =
        random.nextBoolean()
            ? ""
            : List.copyOf(FILTERS.keySet()).get(random.nextInt(FILTERS.size()));
    List<String> columns = random.nextInt(4) == 0 ? List.of("c7", "c2", "c3") : null;
    return new View(sort, filter, SEARCHES.get(random.nextInt(SEARCHES.size())), columns);
  }

  /** The slots of the view's rows, in order. */
  static int[] slots(Table table, View view) {
    record Entry(int slot, List<Object> cells, List<Object> sortValues) {}
    Comparator<Entry> order = Comparator.comparingInt(entry -> 0);
    for (View.Sort sort : view.sort()) {
      int column = table.indexOf(sort.column());
      Comparator<Object> values = ViewModel::compare;
      order =
          order.thenComparing(
              entry -> entry.sortValues().get(column),
              Comparator.nullsLast(sort.desc() ? values.reversed() : values));
    }
    return IntStream.of(Tables.slots(table))
        .mapToObj(slot -> Map.entry(slot, Tables.row(table, slot)))
        .filter(
            row ->
                FILTERS.get(view.filter()).test(row.getValue())
                    && isFound(table, view, row.getValue()))
        .map(
            row ->
                new Entry(
                    row.getKey(),
                    row.getValue(),
                    row.getValue().stream().map(ViewModel::sortValue).toList()))
        .sorted(order)
        .mapToInt(Entry::slot)
        .toArray();
  }

  private static boolean isFound(Table table, View view, List<Object> row) {
    return IntStream.range(0, row.size())
        .filter(i -> view.columns() == null || view.columns().contains(table.infos().get(i).id()))
        .anyMatch(
            i ->
                Values.toText(row.get(i))
                    .toLowerCase(Locale.ROOT)
                    .contains(view.search().toLowerCase(Locale.ROOT)));
  }

  private static Object sortValue(Object value) {
    if (!(value instanceof String || value instanceof List)) {
      return value;
    }
    String lower = Values.toText(value).replace(", x", "\u001fx").toLowerCase(Locale.ROOT);
    String plain = lower.replace('é', 'e').replace('ë', 'e');
    return plain.equals(lower) ? plain : plain + '\0' + lower;
  }

  @SuppressWarnings("unchecked")
  private static int compare(Object a, Object b) {
    return ((Comparable<Object>) a).compareTo(b);
  }
}
