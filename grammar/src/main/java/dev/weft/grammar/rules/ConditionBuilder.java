package dev.weft.grammar.rules;

import dev.weft.grammar.rules.RulesParser.ComparisonContext;
import dev.weft.grammar.rules.RulesParser.ConditionContext;
import dev.weft.grammar.rules.RulesParser.ConjunctionContext;
import dev.weft.grammar.rules.RulesParser.NegationContext;
import dev.weft.grammar.rules.RulesParser.PrimaryContext;
import dev.weft.grammar.rules.RulesParser.ProductContext;
import dev.weft.grammar.rules.RulesParser.SignedContext;
import dev.weft.grammar.rules.RulesParser.SumContext;
import dev.weft.grammar.rules.RulesParser.TestContext;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Turns the parse tree of a condition into its typed tree. */
final class ConditionBuilder {
  private ConditionBuilder() {}

  static Condition condition(ConditionContext node) {
    List<Condition> parts = new ArrayList<>();
    for (ConjunctionContext part : node.conjunction()) {
      parts.add(conjunction(part));
    }
    return parts.size() == 1 ? parts.get(0) : new Condition.Or(List.copyOf(parts));
  }

  static Operand sum(SumContext node) {
    List<Operand> operands = new ArrayList<>();
    for (ProductContext product : node.product()) {
      operands.add(product(product));
    }
    return chain(operands, node.operators);
  }

  private static Condition conjunction(ConjunctionContext node) {
    List<Condition> parts = new ArrayList<>();
    for (NegationContext part : node.negation()) {
      Condition inner = comparison(part.comparison());
      parts.add(part.NOT() == null ? inner : new Condition.Not(inner));
    }
    return parts.size() == 1 ? parts.get(0) : new Condition.And(List.copyOf(parts));
  }

  private static Condition comparison(ComparisonContext node) {
    TestContext test = node.test();
    if (test == null) {
      return bracketedCondition(node.sum());
    }
    Operand subject = sum(node.sum());
    List<Operand> arguments = new ArrayList<>();
    for (SumContext argument : test.sum()) {
      arguments.add(sum(argument));
    }
    if (test.list() != null) {
      test.list()
          .literal()
          .forEach(item -> arguments.add(new Operand.Literal(Leaves.literal(item))));
    }
    Operator operator = Operator.of(test.operator.getText()).orElseThrow();
    return new Condition.Comparison(
        subject, operator, List.copyOf(arguments), node.caseFlag() != null);
  }

  private static Condition bracketedCondition(SumContext node) {
    PrimaryContext first = node.product(0).signed(0).primary();
    if (first.condition() == null || !first.getSourceInterval().equals(node.getSourceInterval())) {
      throw new Mistake(
          Tokens.span(node),
          "this is a value, but a condition belongs here."
              + " Compare it with something, as in '== True', '> 0' or 'isnotempty'.");
    }
    return condition(first.condition());
  }

  private static Operand bracketedOperand(ConditionContext node) {
    SumContext first = node.conjunction(0).negation(0).comparison().sum();
    if (!first.getSourceInterval().equals(node.getSourceInterval())) {
      throw new Mistake(
          Tokens.span(node),
          "this is a condition, but a value belongs here. Join conditions with 'and' or 'or'.");
    }
    return sum(first);
  }

  private static Operand product(ProductContext node) {
    List<Operand> operands = new ArrayList<>();
    for (SignedContext factor : node.signed()) {
      Operand operand = primary(factor.primary());
      operands.add(factor.MINUS() == null ? operand : negated(operand));
    }
    return chain(operands, node.operators);
  }

  private static Operand negated(Operand operand) {
    if (operand instanceof Operand.Literal literal && literal.value() instanceof Double number) {
      return new Operand.Literal(0 - number);
    }
    return new Operand.Arithmetic(
        new Operand.Literal(-1.0), List.of(new Operand.Step('*', operand)));
  }

  private static Operand chain(List<Operand> operands, List<Token> operators) {
    List<Operand.Step> steps = new ArrayList<>();
    for (int i = 0; i < operators.size(); i++) {
      steps.add(new Operand.Step(operators.get(i).getText().charAt(0), operands.get(i + 1)));
    }
    Operand first = operands.get(0);
    return steps.isEmpty() ? first : new Operand.Arithmetic(first, List.copyOf(steps));
  }

  private static Operand primary(PrimaryContext node) {
    return switch (node.getStart().getType()) {
      case RulesLexer.VALUE -> new Operand.ThisCell(Tokens.span(node));
      case RulesLexer.COL -> new Operand.InColumn(Leaves.name(node.columnName()));
      case RulesLexer.ROW ->
          new Operand.InRow(Leaves.rowNumber(node.rowNumber()), Tokens.span(node));
      case RulesLexer.CELL ->
          new Operand.InCell(Leaves.name(node.columnName()), Leaves.rowNumber(node.rowNumber()));
      case RulesLexer.OPEN -> bracketedOperand(node.condition());
      default -> new Operand.Literal(Leaves.literal(node.getStart()));
    };
  }
}
