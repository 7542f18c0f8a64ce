package dev.weft.grammar.rules;

import java.math.BigDecimal;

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
