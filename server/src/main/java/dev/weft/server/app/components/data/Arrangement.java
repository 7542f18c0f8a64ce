package dev.weft.server.app.components.data;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.grammar.rules.Quoting;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.server.app.Instance;
import dev.weft.server.script.Sandbox;
import java.text.CollationKey;
import java.text.Collator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Value;

/**
 * How a list is sorted and filtered. A grid does it itself, and an array gets the same here.
 *
 * @param filters by field, what the user has typed: a text to find, or a comparison such as >5
 */
record Arrangement(List<Order> order, SortedMap<String, String> filters) {
  static final Arrangement NONE = new Arrangement(List.of(), new TreeMap<>());

  private static final Pattern COMPARISON = Pattern.compile("(?s)(>=|<=|!=|>|<|=)?\\s*(.*)");
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d+)?");

  record Order(String field, boolean descending) {}

  private record Test(String field, String operator, String operand) {}

  private List<Test> tests() {
    List<Test> tests = new ArrayList<>();
    filters.forEach(
        (field, typed) -> {
          Matcher parts = COMPARISON.matcher(typed.strip());
          if (parts.matches() && !parts.group(2).isEmpty()) {
            tests.add(
                new Test(field, requireNonNullElse(parts.group(1), "contains"), parts.group(2)));
          }
        });
    return tests;
  }

  /** Adds the parameters that ask a grid with these columns for it. */
  void addTo(ObjectNode query, List<ColumnInfo> columns) {
    if (!order.isEmpty()) {
      query.put(
          "_sort",
          order.stream()
              .map(key -> (key.descending() ? "-" : "") + key.field())
              .collect(Collectors.joining(",")));
    }
    for (Test test : tests()) {
      columns.stream()
          .filter(column -> column.name().equals(test.field()))
          .forEach(column -> query.withArray("_filter").add(conditionOf(test, column)));
    }
  }

  private static String conditionOf(Test test, ColumnInfo column) {
    boolean numeric = column.type() == ColumnType.INTEGER || column.type() == ColumnType.NUMBER;
    String operand =
        numeric && NUMBER.matcher(test.operand()).matches()
            ? test.operand()
            : Quoting.text(test.operand());
    return "col.%s %s %s"
        .formatted(
            Quoting.name(column.name()),
            test.operator().equals("=") ? "==" : test.operator(),
            operand);
  }

  /** The positions of the items that pass, in order. */
  List<Integer> apply(List<Value> items, Instance owner) {
    Sandbox sandbox = owner.sandbox();
    List<Test> tests = tests();
    List<Integer> positions = new ArrayList<>();
    for (int position = 0; position < items.size(); position++) {
      Value item = items.get(position);
      if (tests.stream()
          .allMatch(
              test -> passes(DataSource.select(sandbox, item, test.field()), test, sandbox))) {
        positions.add(position);
      }
    }
    order.stream()
        .map(key -> comparatorOf(key, items, owner))
        .reduce(Comparator::thenComparing)
        .ifPresent(positions::sort);
    return positions;
  }

  private static boolean passes(Value value, Test test, Sandbox sandbox) {
    String text = sandbox.text(value).toLowerCase(Locale.ROOT);
    String operand = test.operand().toLowerCase(Locale.ROOT);
    boolean numeric = value.fitsInDouble() && NUMBER.matcher(operand).matches();
    int sign =
        numeric
            ? Double.compare(value.asDouble(), Double.parseDouble(operand))
            : text.compareTo(operand);
    return !text.isEmpty()
        && switch (test.operator()) {
          case ">" -> sign > 0;
          case ">=" -> sign >= 0;
          case "<" -> sign < 0;
          case "<=" -> sign <= 0;
          case "=" -> sign == 0;
          case "!=" -> sign != 0;
          default -> text.contains(operand);
        };
  }

  /** Numbers and dates come before texts, and empty values last in both directions. */
  private static Comparator<Integer> comparatorOf(Order key, List<Value> items, Instance owner) {
    Sandbox sandbox = owner.sandbox();
    Collator collator =
        Collator.getInstance(Locale.forLanguageTag(owner.session().start().locale()));
    List<SortValue> values =
        items.stream()
            .map(
                item ->
                    SortValue.of(DataSource.select(sandbox, item, key.field()), sandbox, collator))
            .toList();
    Comparator<SortValue> filled =
        Comparator.comparingDouble(SortValue::number).thenComparing(SortValue::text);
    return Comparator.comparing(
        values::get,
        Comparator.comparing(SortValue::empty)
            .thenComparing(key.descending() ? filled.reversed() : filled));
  }

  private record SortValue(boolean empty, double number, CollationKey text) {
    static SortValue of(Value value, Sandbox sandbox, Collator collator) {
      if (value.fitsInDouble() || value.isInstant()) {
        double number =
            value.isInstant() ? (double) value.asInstant().toEpochMilli() : value.asDouble();
        return new SortValue(false, number, collator.getCollationKey(""));
      }
      String text = sandbox.text(value);
      return new SortValue(
          text.isEmpty(), Double.POSITIVE_INFINITY, collator.getCollationKey(text));
    }
  }
}
