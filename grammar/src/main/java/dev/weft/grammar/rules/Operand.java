package dev.weft.grammar.rules;

import dev.weft.grammar.Span;
import java.util.List;

/** One side of a comparison. */
public sealed interface Operand {
  /** A {@code String}, a finite {@code Double} or a {@code Boolean}. */
  record Literal(Object value) implements Operand {}

  /** {@code value} */
  record ThisCell(Span span) implements Operand {}

  /** {@code col.name} */
  record InColumn(Name column) implements Operand {}

  /** {@code row.3} */
  record InRow(int row, Span span) implements Operand {}

  /** {@code cell.name-3} */
  record InCell(Name column, int row) implements Operand {}

  /** Worked out from left to right. It is a list, so that a long sum is not a deep tree. */
  record Arithmetic(Operand first, List<Step> steps) implements Operand {}

  /** The operator is one of {@code + - * /}. */
  record Step(char operator, Operand operand) {}
}
