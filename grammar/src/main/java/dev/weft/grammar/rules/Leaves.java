package dev.weft.grammar.rules;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.rules.RulesParser.LiteralContext;
import dev.weft.grammar.rules.RulesParser.RowNumberContext;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Reads the names, numbers and strings of a parse tree. */
final class Leaves {
  private Leaves() {}

  static Name name(ParserRuleContext node) {
    Token token = node.getStart();
    String text = token.getType() == RulesLexer.STRING ? text(token) : token.getText();
    return new Name(text, Tokens.span(token));
  }

  static int rowNumber(RowNumberContext node) {
    try {
      return Integer.parseInt(node.getText());
    } catch (NumberFormatException notWhole) {
      throw new Mistake(
          Tokens.span(node),
          Diagnostic.quote(node.getText()) + " is not a row number. Rows count 0, 1, 2 and so on.");
    }
  }

  static Object literal(LiteralContext node) {
    Object value = literal(node.getStop());
    return node.MINUS() == null ? value : Double.valueOf(0 - (Double) value);
  }

  static Object literal(Token token) {
    return switch (token.getType()) {
      case RulesLexer.STRING -> text(token);
      case RulesLexer.BOOLEAN -> Boolean.valueOf(token.getText());
      default -> Double.valueOf(number(token));
    };
  }

  private static double number(Token token) {
    double number = Double.parseDouble(token.getText());
    if (Double.isInfinite(number)) {
      throw new Mistake(Tokens.span(token), "this number is too large. Keep it below 1e308.");
    }
    return number;
  }

  private static String text(Token token) {
    if (token.getText().codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw new Mistake(
          Tokens.span(token), "this text has half of a surrogate pair. Remove that character.");
    }
    return Quoting.unquote(token.getText());
  }
}
