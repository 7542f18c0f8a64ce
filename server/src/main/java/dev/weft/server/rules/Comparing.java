package dev.weft.server.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.grammar.rules.Operator;
import dev.weft.server.table.Text;
import dev.weft.server.table.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a comparison means, on values of any type. The faster checks agree with it. */
final class Comparing {
  private Comparing() {}

  /** Whether an operator of order holds, given the sign of left minus right. */
  static boolean holds(Operator operator, int order) {
    return switch (operator) {
      case EQUAL -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
      default -> throw new AssertionError(operator + " is not an order");
    };
  }

  /** A list passes if any item does, except that it is unequal only if every item is. */
  static boolean holds(
      @Nullable Object left, Operator operator, @Nullable Object right, boolean folded) {
    if (left == null || right == null) {
      return false;
    }
    boolean forAll = operator == Operator.NOT_EQUAL;
    for (Object a : items(left)) {
      for (Object b : items(right)) {
        if (holdsForItems(a, operator, b, folded) != forAll) {
          return !forAll;
        }
      }
    }
    return forAll;
  }

  static boolean isBetween(
      @Nullable Object value, @Nullable Object low, @Nullable Object high, boolean folded) {
    for (Object item : value == null ? List.of() : items(value)) {
      if (holds(item, Operator.AT_LEAST, low, folded)
          && holds(item, Operator.AT_MOST, high, folded)) {
        return true;
      }
    }
    return false;
  }

  static String text(Object value, boolean folded) {
    return folded ? Text.fold(Values.toText(value)) : Values.toText(value);
  }

  static List<?> items(Object value) {
    return value instanceof List<?> items ? items : List.of(value);
  }

  private static boolean holdsForItems(Object a, Operator operator, Object b, boolean folded) {
    if (operator.isTextual() || (a instanceof String && b instanceof String)) {
      byte[] left = text(a, folded).getBytes(UTF_8);
      byte[] right = text(b, folded).getBytes(UTF_8);
      return TextTest.holds(operator, left, 0, left.length, right, right.length);
    }
    Scale scale = Scale.ofValue(a instanceof String ? b : a);
    double difference = scale.measure(a) - scale.measure(b);
    return !Double.isNaN(difference) && holds(operator, (int) Math.signum(difference));
  }
}
