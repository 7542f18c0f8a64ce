package dev.weft.grammar.rules;

import java.util.Optional;
import java.util.stream.Stream;

/** How a comparison tests its subject. */
public enum Operator {
  EQUAL("=="),
  NOT_EQUAL("!="),
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  CONTAINS("contains"),
  STARTS_WITH("startswith"),
  ENDS_WITH("endswith"),
  IN("in"),
  BETWEEN("between"),
  IS_EMPTY("isempty"),
  IS_NOT_EMPTY("isnotempty"),
  IS_NAN("isnan");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public static Optional<Operator> of(String symbol) {
    return Stream.of(values()).filter(operator -> operator.symbol.equals(symbol)).findFirst();
  }

  public String symbol() {
    return symbol;
  }

  /** Whether it reads both sides as text, whatever their types. */
  public boolean isTextual() {
    return this == CONTAINS || this == STARTS_WITH || this == ENDS_WITH;
  }

  /** Whether it takes nothing on its right. */
  public boolean isUnary() {
    return this == IS_EMPTY || this == IS_NOT_EMPTY || this == IS_NAN;
  }
}
