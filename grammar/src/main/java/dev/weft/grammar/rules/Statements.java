package dev.weft.grammar.rules;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Cuts the tokens of a rules text into headers and rules. */
final class Statements {
  private Statements() {}

  /**
   * A statement ends with its line, unless a bracket is open. Even then it ends before a line that
   * plainly starts another, so that a forgotten bracket is one mistake and swallows nothing.
   */
  static List<List<Token>> split(List<Token> tokens) {
    List<List<Token>> statements = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      boolean onNewLine = i > 0 && tokens.get(i).getLine() > tokens.get(i - 1).getLine();
      if (onNewLine && (depth <= 0 || startsStatement(tokens, i))) {
        statements.add(tokens.subList(start, i));
        start = i;
        depth = 0;
      }
      depth += Tokens.nesting(tokens.get(i));
    }
    if (start < tokens.size()) {
      statements.add(tokens.subList(start, tokens.size()));
    }
    return statements;
  }

  static boolean isIndented(String source, int offset) {
    return offset > 0 && " \t\u00a0".indexOf(source.charAt(offset - 1)) >= 0;
  }

  static boolean startsRule(Token token) {
    return token.getType() == RulesLexer.STYLE || token.getType() == RulesLexer.FORMAT;
  }

  static boolean startsHeader(Token token) {
    int type = token.getType();
    return type == RulesLexer.COLUMN || type == RulesLexer.ROW || type == RulesLexer.CELL;
  }

  private static boolean startsStatement(List<Token> tokens, int index) {
    int next = index + 1 < tokens.size() ? tokens.get(index + 1).getType() : Token.EOF;
    if (startsRule(tokens.get(index))) {
      return next == RulesLexer.OPEN || next == RulesLexer.DOT;
    }
    return startsHeader(tokens.get(index)) && next != RulesLexer.DOT && next != Token.EOF;
  }
}
