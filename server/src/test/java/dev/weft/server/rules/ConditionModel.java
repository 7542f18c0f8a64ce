package dev.weft.server.rules;

import dev.weft.protocol.ColumnType;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.table.Tables;
import dev.weft.server.table.Text;
import dev.weft.server.table.Values;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Makes random conditions as text, each with its plainest meaning, apart from the compiler. */
final class ConditionModel {
  record Side(String source, boolean numeric, Function<Integer, Object> value) {}

  record Claim(String source, IntPredicate holds) {}

  private static final List<String> BINARY =
      List.of("==", "!=", "<", "<=", ">", ">=", "contains", "startswith", "endswith");

  private final Random random;
  private final Table table;
  private ColumnType theme = ColumnType.TEXT;

  ConditionModel(Random random, Table table) {
    this.random = random;
    this.table = table;
  }

  Claim condition(int depth) {
    int kind = depth == 0 ? 3 : random.nextInt(4);
    if (kind == 3) {
      return comparison();
    }
    if (kind == 2) {
      Claim inner = condition(depth - 1);
      return new Claim("not (" + inner.source() + ")", inner.holds().negate());
    }
    Claim whole = condition(depth - 1);
    for (int more = 1 + random.nextInt(3); more > 0; more--) {
      Claim part = condition(depth - 1);
      whole =
          kind == 0
              ? new Claim(whole.source() + " or " + part.source(), whole.holds().or(part.holds()))
              : new Claim(
                  whole.source() + " and " + part.source(), whole.holds().and(part.holds()));
    }
    return new Claim("(" + whole.source() + ")", whole.holds());
  }

  private Claim comparison() {
    // Neighbours often share a column, so that their checks are merged.
    theme = random.nextInt(3) == 0 ? anyType() : theme;
    Side left = side(70);
    boolean exact = random.nextInt(4) == 0;
    String flag = exact ? " (case)" : "";
    int kind = random.nextInt(10);
    if (kind == 0) {
      return new Claim(left.source() + " isempty", slot -> left.value().apply(slot) == null);
    }
    if (kind == 1) {
      return random.nextBoolean()
          ? new Claim(left.source() + " isnotempty", slot -> left.value().apply(slot) != null)
          : new Claim(
              left.source() + " isnan", slot -> left.numeric() && left.value().apply(slot) == null);
    }
    if (kind == 2) {
      List<Side> items = Stream.generate(this::literal).limit(random.nextInt(6)).toList();
      return new Claim(
          left.source() + " in " + items.stream().map(Side::source).toList() + flag,
          slot ->
              items.stream()
                  .anyMatch(
                      item ->
                          holds(left.value().apply(slot), "==", item.value().apply(slot), exact)));
    }
    if (kind == 3) {
      Side low = side(15);
      Side high = side(15);
      return new Claim(
          left.source() + " between " + low.source() + " and " + high.source() + flag,
          slot ->
              items(left.value().apply(slot)).stream()
                  .anyMatch(
                      item ->
                          holds(item, ">=", low.value().apply(slot), exact)
                              && holds(item, "<=", high.value().apply(slot), exact)));
    }
    String operator = BINARY.get(random.nextInt(BINARY.size()));
    Side right = side(20);
    return new Claim(
        left.source() + " " + operator + " " + right.source() + flag,
        slot -> holds(left.value().apply(slot), operator, right.value().apply(slot), exact));
  }

  private Side side(int columnPercent) {
    if (random.nextInt(isNumeric(theme) ? 4 : 40) == 0) {
      Side a = side(50);
      Side b = side(40);
      char operator = "+-*/".charAt(random.nextInt(4));
      return new Side(
          "(" + a.source() + " " + operator + " " + b.source() + ")",
          true,
          slot -> calculate(a.value().apply(slot), operator, b.value().apply(slot)));
    }
    ColumnType type = random.nextInt(5) == 0 ? anyType() : theme;
    Column column =
        table.columns().stream().filter(c -> c.type() == type).findFirst().orElseThrow();
    if (random.nextInt(100) < columnPercent) {
      return new Side("col." + type.wireName(), isNumeric(type), column::get);
    }
    if (random.nextInt(5) == 0) {
      int row = random.nextInt(table.rowCount() + 5);
      Object value = row < table.rowCount() ? column.get(table.order().slotAt(row)) : null;
      return new Side("cell." + type.wireName() + "-" + row, isNumeric(type), slot -> value);
    }
    return literal();
  }

  private Side literal() {
    Object value = Tables.randomValue(random, random.nextInt(5) == 0 ? anyType() : theme);
    if (value instanceof Number || value instanceof Boolean) {
      return new Side(value.toString(), value instanceof Number, slot -> value);
    }
    String text = value == null ? "e" : Values.toText(items(value).get(0));
    return new Side('"' + text + '"', false, slot -> text);
  }

  private ColumnType anyType() {
    return table.column(random.nextInt(table.columns().size())).type();
  }

  private static boolean isNumeric(ColumnType type) {
    return type == ColumnType.INTEGER || type == ColumnType.NUMBER;
  }

  private static Object calculate(Object a, char operator, Object b) {
    if (!(a instanceof Number left) || !(b instanceof Number right)) {
      return null;
    }
    double x = left.doubleValue();
    double y = right.doubleValue();
    double result =
        switch (operator) {
          case '+' -> x + y;
          case '-' -> x - y;
          case '*' -> x * y;
          default -> x / y;
        };
    return Double.isFinite(result) ? result + 0.0 : null;
  }

  private static List<?> items(Object value) {
    if (value == null) {
      return List.of();
    }
    return value instanceof List<?> list ? list : List.of(value);
  }

  private static boolean holds(Object left, String operator, Object right, boolean exact) {
    List<Boolean> results = new ArrayList<>();
    for (Object a : items(left)) {
      for (Object b : items(right)) {
        results.add(holdsForItems(a, operator, b, exact));
      }
    }
    return results.contains(true) && !(operator.equals("!=") && results.contains(false));
  }

  private static boolean holdsForItems(Object a, String operator, Object b, boolean exact) {
    String x = exact ? Values.toText(a) : Text.fold(Values.toText(a));
    String y = exact ? Values.toText(b) : Text.fold(Values.toText(b));
    Integer order = null;
    if (a instanceof String && b instanceof String) {
      order = Arrays.compare(x.codePoints().toArray(), y.codePoints().toArray());
    } else if (a instanceof Number m && b instanceof Number n) {
      order = Double.compare(m.doubleValue(), n.doubleValue());
    } else if (a instanceof Boolean m && b instanceof Boolean n) {
      order = m.compareTo(n);
    } else if (time(a) != null && time(b) != null) {
      order = time(a).compareTo(time(b));
    }
    return switch (operator) {
      case "contains" -> x.contains(y);
      case "startswith" -> x.startsWith(y);
      case "endswith" -> x.endsWith(y);
      case "==" -> order != null && order == 0;
      case "!=" -> order != null && order != 0;
      case "<" -> order != null && order < 0;
      case "<=" -> order != null && order <= 0;
      case ">" -> order != null && order > 0;
      default -> order != null && order >= 0;
    };
  }

  private static LocalDateTime time(Object value) {
    String text = value.toString();
    if (text.length() < 10 || text.charAt(4) != '-') {
      return null;
    }
    return LocalDateTime.parse(text.length() == 10 ? text + "T00:00" : text);
  }
}
