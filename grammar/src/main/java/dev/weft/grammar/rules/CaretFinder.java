package dev.weft.grammar.rules;

import dev.weft.grammar.Expectations;
import dev.weft.grammar.rules.Caret.Wanted;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** Asks the grammar what may follow the tokens before a caret. */
final class CaretFinder {
  private final List<Token> statement;
  private final Expectations next;
  private final boolean isFilter;

  private CaretFinder(List<Token> statement, int startRule) {
    this.statement = statement;
    next = Expectations.after(RulesParser._ATN, startRule, statement);
    isFilter = startRule == RulesParser.RULE_filter;
  }

  static Caret find(String source, int offset, boolean isFilter) {
    int caret = Math.max(0, Math.min(offset, source.length()));
    Caret nothing = new Caret(caret, caret, "", false, List.of(), Set.of(), null, null, null);
    if (source.length() > RulesSyntax.MAX_CHARACTERS) {
      return nothing;
    }
    List<Token> before = new ArrayList<>();
    Token partial = null;
    for (Token token : Tokens.withComments(source)) {
      if (token.getStartIndex() < caret && isBeingTyped(token, caret)) {
        partial = token;
      } else if (token.getStartIndex() < caret && token.getType() != RulesLexer.COMMENT) {
        before.add(token);
      }
    }
    if (partial != null && partial.getType() == RulesLexer.COMMENT) {
      return nothing;
    }
    int from = partial == null ? caret : partial.getStartIndex();
    List<List<Token>> statements =
        isFilter ? List.of(before) : statementsUpTo(source, before, from);
    List<Token> statement = statements.get(statements.size() - 1);
    if (Tokens.tooDeep(statement).isPresent()) {
      return nothing;
    }
    int startRule = isFilter ? RulesParser.RULE_filter : startRule(source, statement, from);
    CaretFinder finder = new CaretFinder(statement, startRule);
    if (finder.next.accepted() < statement.size()) {
      return nothing;
    }
    boolean unclosed = partial != null && partial.getType() == RulesLexer.UNCLOSED_STRING;
    boolean inQuotes = unclosed || (partial != null && partial.getType() == RulesLexer.STRING);
    Operand subject = Surroundings.subject(statement);
    return new Caret(
        from,
        partial == null || unclosed ? caret : Tokens.end(partial),
        source.substring(inQuotes ? from + 1 : from, caret),
        inQuotes,
        inQuotes ? List.of() : finder.keywords(),
        finder.wanted(subject != null),
        isFilter ? null : Surroundings.scope(statements),
        Surroundings.call(statement),
        subject);
  }

  /** The token starts before the caret. A closed string or a sign is finished at its end. */
  private static boolean isBeingTyped(Token token, int caret) {
    int type = token.getType();
    boolean canGrow =
        type == RulesLexer.COMMENT
            || type == RulesLexer.UNCLOSED_STRING
            || type == RulesLexer.NAME
            || (type != RulesLexer.STRING && Character.isLetterOrDigit(token.getText().charAt(0)));
    return caret < Tokens.end(token) || (canGrow && caret == Tokens.end(token));
  }

  /** The last is the one that the caret is in, and is empty if the caret starts it. */
  private static List<List<Token>> statementsUpTo(String source, List<Token> before, int from) {
    List<List<Token>> statements = new ArrayList<>(Statements.split(before));
    boolean continues = false;
    if (!before.isEmpty()) {
      String gap = source.substring(Tokens.end(before.get(before.size() - 1)), from);
      int depth = statements.get(statements.size() - 1).stream().mapToInt(Tokens::nesting).sum();
      continues = depth > 0 || !(gap.contains("\n") || gap.contains("\r"));
    }
    if (!continues) {
      statements.add(List.of());
    }
    return statements;
  }

  private static int startRule(String source, List<Token> statement, int from) {
    boolean isHeader =
        statement.isEmpty()
            ? !Statements.isIndented(source, from)
            : Statements.startsHeader(statement.get(0));
    return isHeader ? RulesParser.RULE_header : RulesParser.RULE_ruleLine;
  }

  private Set<Wanted> wanted(boolean hasSubject) {
    Set<Wanted> wanted = EnumSet.noneOf(Wanted.class);
    Map.of(
            RulesParser.RULE_columnName, Wanted.COLUMN_NAME,
            RulesParser.RULE_rowNumber, Wanted.ROW_NUMBER,
            RulesParser.RULE_preset, Wanted.PRESET,
            RulesParser.RULE_formatType, Wanted.FORMAT_TYPE,
            RulesParser.RULE_optionName, Wanted.OPTION_NAME)
        .forEach(
            (rule, kind) -> {
              if (next.allowsRule(rule)) {
                wanted.add(kind);
              }
            });
    if (wantsOperand()) {
      wanted.add(Wanted.COLUMN_OPERAND);
    }
    if (next.allows(RulesLexer.BOOLEAN) && next.allows(RulesLexer.NUMBER)) {
      if (hasSubject) {
        wanted.add(Wanted.SUBJECT_VALUE);
      } else if (follows(RulesLexer.ASSIGN)) {
        wanted.add(Wanted.OPTION_VALUE);
      } else if (next.allows(RulesLexer.CLOSE_BRACE)) {
        wanted.add(Wanted.MAPPING_KEY);
      }
    }
    return wanted;
  }

  private List<String> keywords() {
    List<String> keywords = new ArrayList<>();
    offer(keywords, RulesParser.RULE_scope, RulesLexer.COLUMN, "column ", "row ", "cell ");
    offer(keywords, RulesParser.RULE_scope, RulesLexer.OPEN, "(");
    offer(keywords, RulesParser.RULE_header, RulesLexer.COLON, ":");
    offer(keywords, RulesParser.RULE_style, RulesLexer.STYLE, "style(");
    offer(keywords, RulesParser.RULE_format, RulesLexer.FORMAT, "format(", "format.");
    offer(keywords, RulesParser.RULE_ruleLine, RulesLexer.IF, "if ");
    offer(keywords, RulesParser.RULE_list, RulesLexer.OPEN_LIST, "[");
    offer(keywords, RulesParser.RULE_betweenAnd, RulesLexer.AND, "and ");
    if (wantsOperand()) {
      keywords.addAll(
          isFilter ? List.of("col.", "cell.") : List.of("value", "col.", "row.", "cell."));
      keywords.addAll(
          next.allows(RulesLexer.NOT) || follows(RulesLexer.NOT)
              ? List.of()
              : List.of("True", "False"));
    }
    offer(keywords, RulesParser.RULE_negation, RulesLexer.NOT, "not ");
    // The grammar also lets a bare value stand for a condition, but nobody should be led there.
    if (next.allows(RulesLexer.EQ) && !Brackets.endsInCondition(statement)) {
      for (Operator operator : Operator.values()) {
        keywords.add(operator.symbol() + (operator.isUnary() ? "" : " "));
      }
    } else {
      offer(keywords, RulesParser.RULE_conjunction, RulesLexer.AND, "and ", "or ");
      offer(keywords, RulesParser.RULE_caseFlag, RulesLexer.OPEN, "(case)");
    }
    return keywords;
  }

  private void offer(List<String> keywords, int rule, int tokenType, String... offered) {
    if (next.allows(rule, tokenType)) {
      keywords.addAll(List.of(offered));
    }
  }

  private boolean wantsOperand() {
    return next.allows(RulesParser.RULE_primary, RulesLexer.COL);
  }

  private boolean follows(int tokenType) {
    return !statement.isEmpty() && statement.get(statement.size() - 1).getType() == tokenType;
  }
}
