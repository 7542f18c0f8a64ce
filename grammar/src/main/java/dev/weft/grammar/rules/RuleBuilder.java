package dev.weft.grammar.rules;

import dev.weft.grammar.rules.RulesParser.EntryContext;
import dev.weft.grammar.rules.RulesParser.FormatContext;
import dev.weft.grammar.rules.RulesParser.OptionListContext;
import dev.weft.grammar.rules.RulesParser.OptionValueContext;
import dev.weft.grammar.rules.RulesParser.RuleLineContext;
import dev.weft.grammar.rules.RulesParser.ScopeContext;
import dev.weft.grammar.rules.RulesParser.StyleContext;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Turns the parse tree of a header or a rule into its typed tree. */
final class RuleBuilder {
  private RuleBuilder() {}

  static Scope scope(ScopeContext node) {
    if (node.COLUMN() != null) {
      return new Scope.OfColumn(Leaves.name(node.columnName()));
    }
    if (node.ROW() != null) {
      return new Scope.OfRow(Leaves.rowNumber(node.rowNumber()));
    }
    if (node.CELL_ID() != null) {
      return cellId(node.CELL_ID().getSymbol());
    }
    return new Scope.OfCell(Leaves.name(node.columnName()), Leaves.rowNumber(node.rowNumber()));
  }

  static Block.Rule rule(RuleLineContext node) {
    return new Block.Rule(
        node.style() == null ? null : style(node.style()),
        node.format() == null ? null : format(node.format()),
        node.condition() == null ? null : ConditionBuilder.condition(node.condition()));
  }

  private static Scope cellId(Token token) {
    String id = token.getText();
    int dash = id.indexOf('-');
    try {
      long rowId = Long.parseLong(id.substring("tcell_".length(), dash));
      return new Scope.OfCellId(rowId, id.substring(dash + 1), Tokens.span(token));
    } catch (NumberFormatException tooLong) {
      throw new Mistake(
          Tokens.span(token), "no row has so large an id. A cell's id looks like tcell_7-c2.");
    }
  }

  private static Call style(StyleContext node) {
    return new Call(name(node.preset()), null, options(node.optionList()), Tokens.span(node));
  }

  private static Call format(FormatContext node) {
    return new Call(
        name(node.preset()),
        name(node.formatType()),
        options(node.optionList()),
        Tokens.span(node));
  }

  private static @Nullable Name name(@Nullable ParserRuleContext node) {
    return node == null ? null : Leaves.name(node);
  }

  private static List<Call.Setting> options(@Nullable OptionListContext node) {
    if (node == null) {
      return List.of();
    }
    return node.option().stream()
        .map(option -> setting(Leaves.name(option.optionName()), option.optionValue()))
        .toList();
  }

  private static Call.Setting setting(Name name, OptionValueContext value) {
    if (value.literal() != null) {
      return new Call.Setting(name, Leaves.literal(value.literal()), Tokens.span(value));
    }
    List<Call.Setting> entries = new ArrayList<>();
    for (EntryContext entry : value.mapping().entry()) {
      Object key = Leaves.literal(entry.literal());
      String text = key instanceof String plain ? plain : RulesPrinter.literal(key);
      entries.add(setting(new Name(text, Tokens.span(entry.literal())), entry.optionValue()));
    }
    return new Call.Setting(name, new Call.Mapping(List.copyOf(entries)), Tokens.span(value));
  }
}
