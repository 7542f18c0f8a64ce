package dev.weft.grammar.rules;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes typed trees as source. */
public final class RulesPrinter {
  private RulesPrinter() {}

  public static String literal(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    if (value instanceof Boolean flag) {
      return flag ? "True" : "False";
    }
    return Quoting.text(value.toString());
  }

  /** The keyword is {@code style} or {@code format}. */
  public static String call(String keyword, Call call) {
    List<String> arguments = new ArrayList<>();
    if (call.preset() != null) {
      arguments.add(Quoting.text(call.preset().text()));
    }
    call.settings()
        .forEach(setting -> arguments.add(setting.name().text() + "=" + value(setting.value())));
    String type = call.type() == null ? "" : "." + call.type().text();
    return keyword + type + "(" + String.join(", ", arguments) + ")";
  }

  public static String condition(Condition condition) {
    if (condition instanceof Condition.Or or) {
      return or.parts().stream()
          .map(part -> bracketedIf(part instanceof Condition.Or, part))
          .collect(Collectors.joining(" or "));
    }
    if (condition instanceof Condition.And and) {
      return and.parts().stream()
          .map(
              part ->
                  bracketedIf(part instanceof Condition.Or || part instanceof Condition.And, part))
          .collect(Collectors.joining(" and "));
    }
    if (condition instanceof Condition.Not not) {
      return "not " + bracketedIf(!(not.inner() instanceof Condition.Comparison), not.inner());
    }
    return comparison((Condition.Comparison) condition);
  }

  public static String operand(Operand operand) {
    if (operand instanceof Operand.Literal literal) {
      return literal(literal.value());
    }
    if (operand instanceof Operand.InColumn in) {
      return "col." + Quoting.name(in.column().text());
    }
    if (operand instanceof Operand.InRow in) {
      return "row." + in.row();
    }
    if (operand instanceof Operand.InCell in) {
      return "cell." + Quoting.name(in.column().text()) + "-" + in.row();
    }
    return operand instanceof Operand.Arithmetic chain ? arithmetic(chain) : "value";
  }

  private static String value(Object value) {
    if (!(value instanceof Call.Mapping mapping)) {
      return literal(value);
    }
    return mapping.entries().stream()
        .map(entry -> Quoting.text(entry.name().text()) + ": " + value(entry.value()))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String bracketedIf(boolean needed, Condition condition) {
    return needed ? "(" + condition(condition) + ")" : condition(condition);
  }

  private static String comparison(Condition.Comparison comparison) {
    List<String> arguments = comparison.arguments().stream().map(RulesPrinter::operand).toList();
    Operator operator = comparison.operator();
    String right =
        operator == Operator.IN
            ? "[" + String.join(", ", arguments) + "]"
            : String.join(" and ", arguments);
    return operand(comparison.subject())
        + " "
        + operator.symbol()
        + (operator.isUnary() ? "" : " " + right)
        + (comparison.exactCase() ? " (case)" : "");
  }

  private static String arithmetic(Operand.Arithmetic chain) {
    StringBuilder text = new StringBuilder(part(chain.first(), chain));
    for (Operand.Step step : chain.steps()) {
      text.append(' ').append(step.operator()).append(' ').append(part(step.operand(), chain));
    }
    return text.toString();
  }

  private static String part(Operand part, Operand.Arithmetic whole) {
    boolean bracketed = part instanceof Operand.Arithmetic inner && (isSum(inner) || !isSum(whole));
    return bracketed ? "(" + operand(part) + ")" : operand(part);
  }

  private static boolean isSum(Operand.Arithmetic chain) {
    char operator = chain.steps().get(0).operator();
    return operator == '+' || operator == '-';
  }
}
