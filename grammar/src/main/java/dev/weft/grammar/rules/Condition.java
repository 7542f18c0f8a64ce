package dev.weft.grammar.rules;

import java.util.List;

/** A filter, or what follows {@code if} in a rule. */
public sealed interface Condition {
  record Or(List<Condition> parts) implements Condition {}

  record And(List<Condition> parts) implements Condition {}

  record Not(Condition inner) implements Condition {}

  /** The arguments are the right side, the two bounds, the items of a list, or none. */
  record Comparison(Operand subject, Operator operator, List<Operand> arguments, boolean exactCase)
      implements Condition {}
}
