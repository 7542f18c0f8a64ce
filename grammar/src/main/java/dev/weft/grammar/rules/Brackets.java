package dev.weft.grammar.rules;

import java.util.List;
import org.antlr.v4.runtime.Token;

/** Tells, in unfinished text, a bracketed condition from a bracketed value. */
final class Brackets {
  private Brackets() {}

  /** Whether the tokens end with a bracket that has a comparison inside. */
  static boolean endsInCondition(List<Token> tokens) {
    int depth = 0;
    for (int i = tokens.size() - 1; i >= 0; i--) {
      depth -= Tokens.nesting(tokens.get(i));
      if (depth <= 0) {
        return false;
      }
      if (isOperator(tokens, i)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the token is a comparison's operator, and not a column that is named like one. */
  static boolean isOperator(List<Token> tokens, int index) {
    return Operator.of(tokens.get(index).getText()).isPresent()
        && (index == 0 || tokens.get(index - 1).getType() != RulesLexer.DOT);
  }
}
