package dev.weft.grammar.rules;

import dev.weft.grammar.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Lexes, and finds tokens in their source. */
final class Tokens {
  private static final char SOME_LETTER = 'ª';

  private Tokens() {}

  /** Every token, with the comments. */
  static List<Token> withComments(String source) {
    List<Token> tokens = new ArrayList<>();
    for (Token token : new RulesLexer(CharStreams.fromString(masked(source))).getAllTokens()) {
      ((CommonToken) token).setText(source.substring(token.getStartIndex(), end(token)));
      tokens.add(token);
    }
    return tokens;
  }

  static List<Token> of(String source) {
    return withComments(source).stream().filter(t -> t.getType() != RulesLexer.COMMENT).toList();
  }

  static int end(Token token) {
    return token.getStopIndex() + 1;
  }

  static Span span(Token token) {
    return new Span(
        token.getStartIndex(), end(token), token.getLine(), token.getCharPositionInLine() + 1);
  }

  static Span span(ParserRuleContext node) {
    return span(node.getStart()).through(span(node.getStop()));
  }

  /** 1 for an opening bracket of any shape, -1 for a closing one, and otherwise 0. */
  static int nesting(Token token) {
    return switch (token.getType()) {
      case RulesLexer.OPEN, RulesLexer.OPEN_LIST, RulesLexer.OPEN_BRACE -> 1;
      case RulesLexer.CLOSE, RulesLexer.CLOSE_LIST, RulesLexer.CLOSE_BRACE -> -1;
      default -> 0;
    };
  }

  /** The first bracket that nests too deeply. */
  static Optional<Token> tooDeep(List<Token> tokens) {
    int depth = 0;
    for (Token token : tokens) {
      depth = Math.max(0, depth + nesting(token));
      if (depth > RulesSyntax.MAX_DEPTH) {
        return Optional.of(token);
      }
    }
    return Optional.empty();
  }

  /**
   * ANTLR counts code points and line feeds, but editors count UTF-16 units and also break lines at
   * a lone carriage return. In this copy the two agree.
   */
  private static String masked(String source) {
    char[] copy = source.toCharArray();
    for (int i = 0; i < copy.length; i++) {
      if (Character.isSurrogate(copy[i])) {
        copy[i] = SOME_LETTER;
      } else if (copy[i] == '\r' && !source.startsWith("\n", i + 1)) {
        copy[i] = '\n';
      }
    }
    return new String(copy);
  }
}
