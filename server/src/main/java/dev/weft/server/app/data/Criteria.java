package dev.weft.server.app.data;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.grammar.rules.Quoting;
import dev.weft.grammar.rules.RulesPrinter;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.View;
import dev.weft.protocol.ViewLayout;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Values;
import dev.weft.server.view.Renames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what paths, saved views and parameters ask of a grid, and makes a view of it. */
final class Criteria {
  private static final Pattern COMPARISON = Pattern.compile("(?s)(.+)_(ne|gte?|lte?|contains)");
  private static final Map<String, String> OPERATORS =
      Map.of("gt", ">", "gte", ">=", "lt", "<", "lte", "<=");
  private static final Set<String> CONTROLS =
      Set.of(
          "filter",
          "search",
          "sort",
          "fields",
          "offset",
          "limit",
          "page",
          "pageSize",
          "from",
          "to");
  private static final int DEFAULT_PAGE_SIZE = 100;

  /** Some consecutive rows. Without a limit, all from the offset on. */
  record Stretch(int offset, OptionalInt limit) {}

  private final Records records;
  private final List<String> conditions = new ArrayList<>();
  private final Map<String, Integer> paging = new HashMap<>();
  private List<View.Sort> sort = List.of();
  private @Nullable String search;
  private @Nullable List<String> fields;

  Criteria(Records records) {
    this.records = records;
  }

  void add(SavedView saved) {
    ViewLayout layout = saved.layout();
    if (layout.filter() != null) {
      require(Renames.follow(layout.filter(), saved.names(), records.columns()));
    }
    Set<String> ids = records.columns().stream().map(ColumnInfo::id).collect(Collectors.toSet());
    sort =
        requireNonNullElse(layout.sort(), List.<View.Sort>of()).stream()
            .filter(key -> ids.contains(key.column()))
            .toList();
    List<String> hidden = requireNonNullElse(layout.hidden(), List.of());
    search(requireNonNullElse(layout.search(), ""), hidden);
  }

  /** A column's name wins over a parameter's, which can then be written with a leading '_'. */
  void add(Map<String, List<String>> parameters) {
    parameters.forEach(
        (name, values) -> {
          String control = name.replaceFirst("^_", "");
          Matcher comparison = COMPARISON.matcher(name);
          if (records.column(name).isPresent()) {
            require(oneOf(records.require(name), values));
          } else if (CONTROLS.contains(control)) {
            values.stream()
                .filter(value -> !value.isEmpty())
                .forEach(value -> control(control, value));
          } else if (comparison.matches()) {
            ColumnInfo column = records.require(comparison.group(1));
            values.forEach(value -> require(compared(column, comparison.group(2), value)));
          } else if (!name.startsWith("_")) {
            throw Refusal.invalid(records.unknown(name));
          }
        });
  }

  private void control(String name, String value) {
    switch (name) {
      case "filter" -> require(value);
      case "search" -> search(value, List.of());
      case "sort" ->
          sort =
              namesIn(value).stream()
                  .filter(key -> !key.equals(Records.ID) || records.key().isPresent())
                  .map(this::sortKey)
                  .toList();
      case "fields" ->
          fields =
              namesIn(value).stream()
                  .filter(field -> !field.equals(Records.ID))
                  .map(field -> records.require(field).id())
                  .toList();
      default -> paging.put(name, wholeNumber(name, value));
    }
  }

  /** A list with commas, unless all of it is the name of a column. */
  private List<String> namesIn(String list) {
    boolean isOne = records.column(list.replaceFirst("^-", "")).isPresent();
    return isOne
        ? List.of(list)
        : Pattern.compile(",").splitAsStream(list).map(String::strip).toList();
  }

  private View.Sort sortKey(String key) {
    if (key.equals("-" + Records.ID) && records.key().isEmpty()) {
      throw Refusal.invalid(
          "Rows cannot be sorted by their ids. Give the grid a column named 'id'.");
    }
    boolean descending = key.startsWith("-") && records.column(key).isEmpty();
    return new View.Sort(
        records.require(descending ? key.substring(1) : key).id(), descending ? true : null);
  }

  private static int wholeNumber(String name, String text) {
    int least = name.startsWith("page") ? 1 : 0;
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
      throw Refusal.invalid(
          "'%s' must be a whole number, %d or more, not %s."
              .formatted(name, least, Problem.quote(text)));
    }
    return Integer.parseInt(text);
  }

  private void require(String condition) {
    if (!condition.isBlank()) {
      conditions.add(condition);
    }
  }

  /** A view has one search, of all its columns, so any other becomes a condition. */
  private void search(String text, List<String> hidden) {
    if (text.isEmpty()) {
      return;
    }
    if (search == null && hidden.isEmpty()) {
      search = text;
      return;
    }
    require(
        records.columns().stream()
            .filter(column -> !hidden.contains(column.id()))
            .map(column -> compared(column, "contains", text))
            .collect(Collectors.joining(" or ")));
  }

  /** The condition that a cell is exactly one of the values. An empty text is an empty cell. */
  static String oneOf(ColumnInfo column, List<String> values) {
    String cell = cellOf(column);
    List<String> filled =
        values.stream()
            .filter(value -> !value.isEmpty())
            .map(value -> literal(column, value))
            .toList();
    String exactly = Keys.isText(column.type()) ? " (case)" : "";
    StringJoiner either = new StringJoiner(" or ");
    either.setEmptyValue(cell + " isempty and " + cell + " isnotempty");
    if (!filled.isEmpty()) {
      either.add(cell + " in [" + String.join(", ", filled) + "]" + exactly);
    }
    if (filled.size() < values.size()) {
      either.add(cell + " isempty");
    }
    return either.toString();
  }

  private static String compared(ColumnInfo column, String operator, String value) {
    if (operator.equals("ne")) {
      return "not (" + oneOf(column, List.of(value)) + ")";
    }
    if (value.isEmpty()) {
      return "";
    }
    return operator.equals("contains")
        ? cellOf(column) + " contains " + Quoting.text(value)
        : cellOf(column) + " " + OPERATORS.get(operator) + " " + literal(column, value);
  }

  private static String cellOf(ColumnInfo column) {
    return "col." + Quoting.name(column.name());
  }

  private static String literal(ColumnInfo column, String text) {
    ColumnInfo wide =
        column.type() == ColumnType.INTEGER ? column.withType(ColumnType.NUMBER) : column;
    Object value = Keys.isText(column.type()) ? text : Records.read(wide, TextNode.valueOf(text));
    return RulesPrinter.literal(
        value instanceof Double || value instanceof Boolean ? value : Values.toText(value));
  }

  View view() {
    // A condition may end in a comment, which must not take the bracket with it.
    String filter =
        conditions.size() > 1
            ? conditions.stream().collect(Collectors.joining("\n) and (", "(", "\n)"))
            : conditions.stream().findFirst().orElse(null);
    List<String> shown =
        fields == null
            ? null
            : Stream.concat(records.key().map(ColumnInfo::id).stream(), fields.stream()).toList();
    return new View(sort.isEmpty() ? null : sort, filter, search, shown);
  }

  Stretch stretch() {
    if (paging.containsKey("page") || paging.containsKey("pageSize")) {
      int size = paging.getOrDefault("pageSize", paging.getOrDefault("limit", DEFAULT_PAGE_SIZE));
      long offset = (paging.getOrDefault("page", 1) - 1L) * size;
      return new Stretch((int) Math.min(offset, Limits.ROWS), OptionalInt.of(size));
    }
    int offset = paging.getOrDefault("offset", paging.getOrDefault("from", 0));
    Integer last = paging.get("to");
    Integer limit =
        last == null ? paging.get("limit") : Integer.valueOf(Math.max(0, last - offset + 1));
    return new Stretch(offset, limit == null ? OptionalInt.empty() : OptionalInt.of(limit));
  }
}
