package dev.weft.grammar.rules;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Parsed;
import dev.weft.grammar.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Parses filters and rules, in time that is linear in their length. */
public final class RulesSyntax {
  public static final int MAX_CHARACTERS = 250_000;
  public static final int MAX_DEPTH = 64;

  /** Parsing stops after this many. More would help nobody, and each takes time to explain. */
  public static final int MAX_MISTAKES = 100;

  private final String source;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  private RulesSyntax(String source) {
    this.source = source;
  }

  /** There is no tree if the filter has a mistake, or only blanks and comments. */
  public static Parsed<Optional<Condition>> filter(String source) {
    return new RulesSyntax(source)
        .whole(
            RulesParser.RULE_filter,
            parser -> ConditionBuilder.condition(parser.filter().condition()));
  }

  /** As {@link #filter}, for one side of a comparison. */
  public static Parsed<Optional<Operand>> operand(String source) {
    return new RulesSyntax(source)
        .whole(
            RulesParser.RULE_loneOperand,
            parser -> ConditionBuilder.sum(parser.loneOperand().sum()));
  }

  /** The tree has the headers and rules that are free of mistakes. */
  public static Parsed<List<Block>> rules(String source) {
    RulesSyntax syntax = new RulesSyntax(source);
    List<Block> blocks = syntax.blocks();
    return new Parsed<>(blocks, List.copyOf(syntax.diagnostics));
  }

  /** The scope of one header, unless it has a mistake. */
  static Optional<Scope> header(List<Token> tokens) {
    return new RulesSyntax("").scope(tokens);
  }

  private Optional<Scope> scope(List<Token> header) {
    return parse(
        header, RulesParser.RULE_header, parser -> RuleBuilder.scope(parser.header().scope()));
  }

  private <T> Parsed<Optional<T>> whole(int startRule, Function<RulesParser, T> read) {
    List<Token> tokens = tokens();
    Optional<T> tree = tokens.isEmpty() ? Optional.empty() : parse(tokens, startRule, read);
    return new Parsed<>(tree, List.copyOf(diagnostics));
  }

  private List<Token> tokens() {
    if (source.length() <= MAX_CHARACTERS) {
      return Tokens.of(source);
    }
    String message =
        "the text has %d characters, but the most is %d. Shorten it."
            .formatted(source.length(), MAX_CHARACTERS);
    diagnostics.add(new Diagnostic(Span.START, message, true));
    return List.of();
  }

  private List<Block> blocks() {
    List<List<Token>> statements = Statements.split(tokens());
    List<Block> blocks = new ArrayList<>();
    for (int start = 0; start < statements.size(); ) {
      int end = start + 1;
      while (end < statements.size() && !isHeader(statements.get(end))) {
        end++;
      }
      blocks.add(block(statements.subList(start, end)));
      start = end;
    }
    return List.copyOf(blocks);
  }

  /** The first word counts for more than the indentation, which can then be the one mistake. */
  private boolean isHeader(List<Token> statement) {
    Token first = statement.get(0);
    return Statements.startsHeader(first) || !(Statements.startsRule(first) || isIndented(first));
  }

  private Block block(List<List<Token>> statements) {
    List<Token> first = statements.get(0);
    if (!isHeader(first)) {
      report(first.get(0), "this rule has no header. Put a line such as 'column name:' above it.");
      return new Block(null, rulesOf(statements));
    }
    if (isIndented(first.get(0))) {
      report(first.get(0), "a header starts at the left edge. Remove the spaces before it.");
    }
    Optional<Scope> scope = scope(first);
    if (scope.isPresent() && statements.size() == 1) {
      report(
          first.get(0), "this header has no rules. Add an indented style(…) or format(…) below.");
    }
    List<List<Token>> body = statements.subList(1, statements.size());
    for (List<Token> rule : body) {
      if (!isIndented(rule.get(0))) {
        report(rule.get(0), "a rule is indented under its header. Put spaces before it.");
      }
    }
    return new Block(scope.orElse(null), rulesOf(body));
  }

  private List<Block.Rule> rulesOf(List<List<Token>> statements) {
    List<Block.Rule> rules = new ArrayList<>();
    for (List<Token> statement : statements) {
      parse(statement, RulesParser.RULE_ruleLine, parser -> RuleBuilder.rule(parser.ruleLine()))
          .ifPresent(rules::add);
    }
    return List.copyOf(rules);
  }

  private <T> Optional<T> parse(List<Token> tokens, int startRule, Function<RulesParser, T> read) {
    if (diagnostics.size() >= MAX_MISTAKES) {
      return Optional.empty();
    }
    Optional<Token> tooDeep = Tokens.tooDeep(tokens);
    if (tooDeep.isPresent()) {
      String message = "brackets nest more than %d deep. Remove some.".formatted(MAX_DEPTH);
      diagnostics.add(new Diagnostic(Tokens.span(tooDeep.get()), message, true));
      return Optional.empty();
    }
    RulesParser parser = new RulesParser(new CommonTokenStream(new ListTokenSource(tokens)));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      return Optional.of(read.apply(parser));
    } catch (ParseCancellationException noParse) {
      diagnostics.add(SyntaxErrors.explain(startRule, tokens));
    } catch (Mistake mistake) {
      diagnostics.add(mistake.diagnostic());
    }
    return Optional.empty();
  }

  private boolean isIndented(Token first) {
    return Statements.isIndented(source, first.getStartIndex());
  }

  private void report(Token at, String message) {
    diagnostics.add(new Diagnostic(Tokens.span(at), message));
  }
}
