package dev.weft.grammar.rules;

import dev.weft.grammar.Diagnostic;
import dev.weft.grammar.Expectations;
import dev.weft.grammar.Span;
import dev.weft.grammar.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;

/** Says, of a statement that does not parse, where it goes wrong and what belongs there. */
final class SyntaxErrors {
  private static final Map<String, String> HABITS =
      Map.ofEntries(
          Map.entry("=", "=="),
          Map.entry("===", "=="),
          Map.entry("is", "=="),
          Map.entry("<>", "!="),
          Map.entry("!==", "!="),
          Map.entry("=>", ">="),
          Map.entry("=<", "<="),
          Map.entry("like", "contains"),
          Map.entry("&&", "and"),
          Map.entry("&", "and"),
          Map.entry("||", "or"),
          Map.entry("|", "or"),
          Map.entry("!", "not"),
          Map.entry("when", "if"),
          Map.entry(":", "="));

  private final List<Token> tokens;
  private final Expectations next;

  private SyntaxErrors(List<Token> tokens, Expectations next) {
    this.tokens = tokens;
    this.next = next;
  }

  static Diagnostic explain(int startRule, List<Token> tokens) {
    return new SyntaxErrors(tokens, Expectations.after(RulesParser._ATN, startRule, tokens))
        .explain();
  }

  private Diagnostic explain() {
    if (next.accepted() == tokens.size()) {
      Span end = tokens.isEmpty() ? Span.START : Tokens.span(tokens.get(tokens.size() - 1)).after();
      return new Diagnostic(end, "this ends too soon. Add " + wanted() + ".");
    }
    Token found = tokens.get(next.accepted());
    if (found.getType() == RulesLexer.UNCLOSED_STRING) {
      return new Diagnostic(Tokens.span(found), "this text has no closing quote. Add one.");
    }
    String message =
        "expected %s, but found %s.".formatted(wanted(), Diagnostic.quote(found.getText()));
    return new Diagnostic(Tokens.span(found), (message + " " + cure(found)).strip());
  }

  private String wanted() {
    if (next.allows(RulesParser.RULE_columnName, RulesLexer.STRING)) {
      return "a column's name";
    }
    if (next.allowsRule(RulesParser.RULE_rowNumber)) {
      return "a row number";
    }
    if (next.allowsRule(RulesParser.RULE_formatType)) {
      return "a formatter such as 'number' or 'date'";
    }
    if (wantsOperand()) {
      return "a value, such as col.name, a number or \"text\"";
    }
    List<String> choices = choices();
    String last = choices.get(choices.size() - 1);
    List<String> others = choices.subList(0, choices.size() - 1);
    return others.isEmpty() ? last : String.join(", ", others) + " or " + last;
  }

  private List<String> choices() {
    if (wantsOperator()) {
      return List.of("a comparison such as '==', '>' or 'contains'");
    }
    List<String> choices = new ArrayList<>();
    if (next.allowsRule(RulesParser.RULE_preset)) {
      choices.add("a preset's name in quotes");
    }
    if (next.allowsRule(RulesParser.RULE_optionName)) {
      choices.add("an option");
    }
    if (next.allows(RulesParser.RULE_literal, RulesLexer.NUMBER)) {
      choices.add(next.allows(RulesLexer.STRING) ? "\"text\", a number, True, False" : "a number");
    }
    symbols().forEach(symbol -> choices.add("'" + symbol + "'"));
    if (next.allows(RulesLexer.CELL_ID)) {
      choices.add("an id such as tcell_7-c2");
    }
    if (next.allows(Token.EOF)) {
      choices.add("nothing more");
    }
    return choices;
  }

  /** The keywords and punctuation that may come next, less those that would only be noise. */
  private List<String> symbols() {
    List<String> symbols = new ArrayList<>();
    for (int type = 1; type <= RulesLexer.VOCABULARY.getMaxTokenType(); type++) {
      String quoted = RulesLexer.VOCABULARY.getLiteralName(type);
      boolean noise =
          next.allows(RulesParser.RULE_word, type)
              || next.allows(RulesParser.RULE_sum, type)
              || next.allows(RulesParser.RULE_product, type)
              || next.allows(RulesParser.RULE_literal, type)
              || (type == RulesLexer.OPEN && next.allows(RulesParser.RULE_caseFlag, type));
      if (quoted != null && next.allows(type) && !noise) {
        symbols.add(quoted.substring(1, quoted.length() - 1));
      }
    }
    return symbols;
  }

  private String cure(Token found) {
    String text = found.getText();
    List<String> symbols = symbols();
    String habit = HABITS.get(text.toLowerCase(Locale.ROOT));
    if (habit != null && symbols.contains(habit)) {
      return "Write '" + habit + "'.";
    }
    if ("“”‘’„«»`".contains(text)) {
      return "Use straight quotes: \"text\".";
    }
    if (found.getType() == RulesLexer.NOT && wantsOperator()) {
      return "Put 'not' before the whole comparison.";
    }
    if (found.getType() == RulesLexer.NAME) {
      if (next.allows(RulesLexer.BOOLEAN)) {
        symbols.addAll(List.of("True", "False"));
      }
      return Spelling.nearest(text, symbols)
          .map(keyword -> "Did you mean '" + keyword + "'?")
          .orElseGet(() -> cureForWord(text));
    }
    boolean wantsName = next.allows(RulesParser.RULE_columnName, RulesLexer.STRING);
    return wantsName ? "Put a name in quotes unless it is one word that starts with a letter." : "";
  }

  private String cureForWord(String word) {
    if (wantsOperand()) {
      return Set.of("null", "none").contains(word.toLowerCase(Locale.ROOT))
          ? "Test for an empty cell with 'isempty'."
          : "Put 'col.' before a column's name, and text in quotes.";
    }
    if (next.allows(RulesLexer.STRING)) {
      return "Put text in quotes.";
    }
    int before = next.accepted() - 1;
    boolean afterName = before >= 0 && tokens.get(before).getType() == RulesLexer.NAME;
    return afterName ? "Put a name of several words in quotes." : "";
  }

  private boolean wantsOperand() {
    return next.allows(RulesParser.RULE_primary, RulesLexer.COL);
  }

  private boolean wantsOperator() {
    return next.allows(RulesLexer.EQ)
        && !Brackets.endsInCondition(tokens.subList(0, next.accepted()));
  }
}
