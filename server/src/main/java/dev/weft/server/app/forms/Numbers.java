package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Props;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A number that is typed. Text that is no number yet stays text, and fails validation. */
record Numbers(Instance input) implements Editor {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");

  /** Scripts hold numbers as doubles. */
  private static final BigDecimal LARGEST_EXACT = BigDecimal.valueOf((1L << 53) - 1);

  @Override
  public Optional<JsonNode> read(JsonNode current, JsonNode sent) {
    if (sent.has("steps")) {
      return Optional.of(step(current, Integer.signum(sent.path("steps").asInt())));
    }
    return sent.isValueNode() ? Optional.of(fromMarkup(sent)) : Optional.empty();
  }

  private JsonNode step(JsonNode current, int direction) {
    Props props = input.props();
    BigDecimal step = BigDecimal.valueOf(props.number("step").orElse(1) * direction);
    double next = parse(current).orElse(BigDecimal.ZERO).add(step).doubleValue();
    double floor = props.flag("zeroOrPositive", false) ? 0 : -Double.MAX_VALUE;
    next = Math.max(next, props.number("minValue").orElse(floor));
    return nodeOf(Math.min(next, props.number("maxValue").orElse(Double.MAX_VALUE)));
  }

  @Override
  public JsonNode fromMarkup(JsonNode value) {
    if (value.asText("").isBlank()) {
      return NullNode.getInstance();
    }
    return parse(value).filter(this::fits).map(exact -> nodeOf(exact.doubleValue())).orElse(value);
  }

  private Optional<BigDecimal> parse(JsonNode value) {
    Locale locale = Locale.forLanguageTag(input.session().start().locale());
    char mark = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator();
    String text = value.asText("").strip().replace(mark, '.');
    return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
  }

  private boolean fits(BigDecimal number) {
    return !isWholeOnly() || number.abs().compareTo(LARGEST_EXACT) <= 0;
  }

  private boolean isWholeOnly() {
    return input.props().flag("integersOnly", false)
        || input.props().text("type").equals(Optional.of("integer"));
  }

  @Override
  public Optional<String> fault(JsonNode value) {
    Optional<BigDecimal> number = parse(value);
    if (number.isEmpty()) {
      return Optional.of("Enter a number");
    }
    if (!fits(number.get())) {
      return Optional.of("This number is too large");
    }
    if (isWholeOnly() && number.get().stripTrailingZeros().scale() > 0) {
      return Optional.of("Enter a whole number");
    }
    boolean negative = input.props().flag("zeroOrPositive", false) && number.get().signum() < 0;
    return negative ? Optional.of("Enter zero or more") : Optional.empty();
  }

  @Override
  public String text(JsonNode value) {
    return value.isNumber() ? plain(value.doubleValue()) : value.asText("");
  }

  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** The node that reading the number's JSON would give, so that equal numbers are equal nodes. */
  static JsonNode nodeOf(double number) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (number == (int) number) {
      return nodes.numberNode((int) number);
    }
    boolean whole = number == Math.rint(number) && Math.abs(number) <= LARGEST_EXACT.doubleValue();
    return whole ? nodes.numberNode((long) number) : nodes.numberNode(number);
  }
}
