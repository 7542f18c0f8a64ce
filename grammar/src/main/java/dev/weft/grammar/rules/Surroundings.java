package dev.weft.grammar.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads, from the tokens before a caret, what the caret is inside. They fit the grammar so far. */
final class Surroundings {
  private Surroundings() {}

  /** The last header's scope. */
  static @Nullable Scope scope(List<List<Token>> statements) {
    for (int i = statements.size() - 1; i >= 0; i--) {
      List<Token> statement = statements.get(i);
      if (!statement.isEmpty() && Statements.startsHeader(statement.get(0))) {
        return RulesSyntax.header(statement).orElse(null);
      }
    }
    return null;
  }

  static Caret.@Nullable OpenCall call(List<Token> statement) {
    int open = -1;
    int depth = 0;
    for (int i = 0; i < statement.size(); i++) {
      open = depth == 0 ? i : open;
      depth += Tokens.nesting(statement.get(i));
    }
    boolean typed = typeAt(statement, open - 2) == RulesLexer.DOT;
    int head = open - (typed ? 3 : 1);
    if (depth == 0 || head < 0 || !Statements.startsRule(statement.get(head))) {
      return null;
    }
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = open + 1; i < statement.size(); i++) {
      if (typeAt(statement, i) == RulesLexer.ASSIGN) {
        String name = statement.get(i - 1).getText();
        // A repeated option must still come last.
        options.remove(name);
        options.put(name, Objects.requireNonNullElse(textAt(statement, i + 1), ""));
      }
    }
    return new Caret.OpenCall(
        typeAt(statement, head) == RulesLexer.STYLE,
        textAt(statement, open + 1),
        typed ? statement.get(open - 1).getText() : null,
        options);
  }

  /** The plain {@code value} or {@code col.name} that what comes next is compared with. */
  static @Nullable Operand subject(List<Token> statement) {
    int operator = statement.size() - 1;
    while (operator >= 0 && !Brackets.isOperator(statement, operator)) {
      operator--;
    }
    if (operator < 1 || !isStillOpen(statement, operator)) {
      return null;
    }
    Token last = statement.get(operator - 1);
    if (typeAt(statement, operator - 2) != RulesLexer.DOT) {
      return last.getType() == RulesLexer.VALUE ? new Operand.ThisCell(Tokens.span(last)) : null;
    }
    if (typeAt(statement, operator - 3) != RulesLexer.COL) {
      return null;
    }
    String name = Objects.requireNonNullElse(textAt(statement, operator - 1), last.getText());
    return new Operand.InColumn(new Name(name, Tokens.span(last)));
  }

  /** Whether no {@code and} or {@code or} has ended the comparison since its operator. */
  private static boolean isStillOpen(List<Token> statement, int operator) {
    int ownAnds = typeAt(statement, operator) == RulesLexer.BETWEEN ? 1 : 0;
    long joins =
        statement.subList(operator, statement.size()).stream()
            .filter(token -> token.getType() == RulesLexer.AND || token.getType() == RulesLexer.OR)
            .count();
    return joins <= ownAnds;
  }

  private static int typeAt(List<Token> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }

  private static @Nullable String textAt(List<Token> tokens, int index) {
    return typeAt(tokens, index) == RulesLexer.STRING
        ? Quoting.unquote(tokens.get(index).getText())
        : null;
  }
}
