package dev.weft.server.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A cell as a Java object, as JSON and as text.
 *
 * <p>By column type, a value is a {@code String} (never empty), {@code Long}, {@code Double}
 * (finite), {@code Boolean}, {@code LocalDate}, {@code LocalDateTime} (whole milliseconds) or
 * {@code List<String>} (never empty). An empty cell is null.
 */
public final class Values {
  /** Beyond this, a browser can no longer tell neighbouring integers apart. */
  public static final long MAX_INTEGER = (1L << 53) - 1;

  /** A list is stored as one text, with this control character between its items. */
  static final String LIST_SEPARATOR = "\u001f";

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern DATETIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,3})?)?");
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);
  private static final DateTimeFormatter MILLIS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT);

  private Values() {}

  /** Reads a value of the column's type, or throws a {@link Refusal} that says what it takes. */
  public static @Nullable Object fromJson(ColumnInfo column, JsonNode json) {
    if (json.isNull()) {
      return null;
    }
    return switch (column.type()) {
      case TEXT, CHOICE -> emptyAsNull(text(column, json));
      case INTEGER -> Long.valueOf(integer(column, json));
      case NUMBER -> Double.valueOf(number(column, json));
      case BOOLEAN -> Boolean.valueOf(flag(column, json));
      case DATE -> temporal(column, json, DATE, LocalDate::parse);
      case DATETIME -> temporal(column, json, DATETIME, LocalDateTime::parse);
      case LIST -> list(column, json);
    };
  }

  public static JsonNode toJson(@Nullable Object value) {
    if (value == null) {
      return NullNode.getInstance();
    }
    if (value instanceof Long integer) {
      return LongNode.valueOf(integer);
    }
    if (value instanceof Double number) {
      return isSafeInteger(number)
          ? LongNode.valueOf(number.longValue())
          : DoubleNode.valueOf(number);
    }
    if (value instanceof Boolean flag) {
      return BooleanNode.valueOf(flag);
    }
    if (value instanceof List<?> items) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode(items.size());
      items.forEach(item -> array.add(item.toString()));
      return array;
    }
    return TextNode.valueOf(toText(value));
  }

  /** The plain text of a value, which search and text exports use. Numbers read as in a browser. */
  public static String toText(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double number) {
      return numberText(number);
    }
    if (value instanceof LocalDateTime time) {
      return time.format(time.get(ChronoField.MILLI_OF_SECOND) == 0 ? SECONDS : MILLIS);
    }
    if (value instanceof List<?> items) {
      return join(items, ", ");
    }
    return value.toString();
  }

  /** What a text, choice or list value looks like in a dictionary. */
  static String toEntry(Object value) {
    return value instanceof List<?> items ? join(items, LIST_SEPARATOR) : (String) value;
  }

  static Object fromEntry(ColumnType type, String entry) {
    return type == ColumnType.LIST ? List.of(entry.split(LIST_SEPARATOR, -1)) : entry;
  }

  private static String join(List<?> items, String separator) {
    return items.stream().map(Object::toString).collect(Collectors.joining(separator));
  }

  private static String numberText(double number) {
    if (isSafeInteger(number)) {
      return Long.toString((long) number);
    }
    // Unlike Double.toString on JDK 17, this always gives the shortest digits.
    String shortest = NumberOutput.toString(number, true);
    if (shortest.indexOf('E') < 0) {
      return shortest;
    }
    BigDecimal exact = new BigDecimal(shortest).stripTrailingZeros();
    double size = Math.abs(number);
    return size >= 1e-6 && size < 1e21 ? exact.toPlainString() : exact.toString().replace('E', 'e');
  }

  private static boolean isSafeInteger(double number) {
    return number == Math.rint(number) && Math.abs(number) <= (double) MAX_INTEGER;
  }

  private static @Nullable String emptyAsNull(String text) {
    return text.isEmpty() ? null : text;
  }

  private static String text(ColumnInfo column, JsonNode json) {
    if (!json.isTextual()) {
      throw mismatch(column, json);
    }
    String text = json.textValue();
    requireLength(column, text.length());
    if (!Text.isWellFormed(text)) {
      throw Refusal.invalid(
          "The text for column %s has half of a surrogate pair, so it is not valid Unicode."
              .formatted(Problem.quote(column.name())));
    }
    return text;
  }

  private static void requireLength(ColumnInfo column, long characters) {
    if (characters > Limits.CELL_CHARACTERS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A cell holds at most %d characters, but the value for column %s has %d."
              .formatted(Limits.CELL_CHARACTERS, Problem.quote(column.name()), characters));
    }
  }

  private static long integer(ColumnInfo column, JsonNode json) {
    if (!json.isNumber() || !isSafeInteger(json.doubleValue())) {
      throw mismatch(column, json);
    }
    return json.longValue();
  }

  private static double number(ColumnInfo column, JsonNode json) {
    if (!json.isNumber() || !Double.isFinite(json.doubleValue())) {
      throw mismatch(column, json);
    }
    return json.doubleValue() + 0.0;
  }

  private static boolean flag(ColumnInfo column, JsonNode json) {
    if (!json.isBoolean()) {
      throw mismatch(column, json);
    }
    return json.booleanValue();
  }

  private static Object temporal(
      ColumnInfo column, JsonNode json, Pattern shape, Function<String, Object> parser) {
    if (!json.isTextual() || !shape.matcher(json.textValue()).matches()) {
      throw mismatch(column, json);
    }
    try {
      return parser.apply(json.textValue());
    } catch (DateTimeParseException noSuchDay) {
      throw mismatch(column, json);
    }
  }

  private static @Nullable List<String> list(ColumnInfo column, JsonNode json) {
    if (!json.isArray()) {
      throw mismatch(column, json);
    }
    List<String> items = new ArrayList<>();
    long characters = 0;
    for (JsonNode item : json) {
      String text = text(column, item);
      if (text.isEmpty() || text.contains(LIST_SEPARATOR)) {
        throw Refusal.invalid(
            "An item of the list in column %s is empty or has the control character U+001F."
                .formatted(Problem.quote(column.name())));
      }
      items.add(text);
      characters += text.length();
    }
    requireLength(column, characters);
    return items.isEmpty() ? null : List.copyOf(items);
  }

  private static Refusal mismatch(ColumnInfo column, JsonNode json) {
    String takes =
        switch (column.type()) {
          case TEXT, CHOICE -> "text";
          case INTEGER -> "a whole number within ±" + MAX_INTEGER;
          case NUMBER -> "a number";
          case BOOLEAN -> "true or false";
          case DATE -> "a date like 2026-01-29";
          case DATETIME -> "a date and time like 2026-01-29T13:05:00, with no zone";
          case LIST -> "an array of strings";
        };
    return Refusal.invalid(
        "Column %s takes %s, not %s."
            .formatted(Problem.quote(column.name()), takes, Problem.quote(json.toString())));
  }
}
