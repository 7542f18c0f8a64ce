package dev.weft.server.rules;

import dev.weft.grammar.Span;
import dev.weft.grammar.rules.Block;
import dev.weft.grammar.rules.Call;
import dev.weft.grammar.rules.Condition;
import dev.weft.grammar.rules.Name;
import dev.weft.grammar.rules.Operand;
import dev.weft.grammar.rules.Quoting;
import dev.weft.grammar.rules.RulesSyntax;
import dev.weft.grammar.rules.Scope;
import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.RulesDocument;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Edits the text of rules and filters, and leaves their comments and layout as they are. */
public final class Rewriting {
  /** The next header, with the comments at the left edge just above it. */
  private static final Pattern NEXT_BLOCK =
      Pattern.compile("(?m)^(?:#[^\\n]*+\\n){0,50}+(?:column|row|cell)\\b(?!\\s*\\.)");

  private Rewriting() {}

  /** Follows the renaming of one of the grid's own columns. */
  public static String renameColumn(String rules, String from, String to) {
    return replaced(rules, columnNames(rules).stream(), from, to);
  }

  /** The names of the grid's own columns that the text has. */
  public static Set<String> columnsNamed(String rules) {
    return columnNames(rules).stream().map(Name::text).collect(Collectors.toSet());
  }

  private static List<Name> columnNames(String rules) {
    List<Block> blocks = RulesSyntax.rules(rules).tree();
    List<Name> names = new ArrayList<>();
    for (Block block : blocks) {
      if (block.scope() instanceof Scope.OfColumn whole) {
        names.add(whole.column());
      } else if (block.scope() instanceof Scope.OfCell cell) {
        names.add(cell.column());
      }
      block.rules().forEach(rule -> collect(rule.condition(), names));
    }
    formatSettings(blocks)
        .map(settings -> settings.name("depends_on"))
        .filter(Objects::nonNull)
        .forEach(names::add);
    return names;
  }

  public static String renameColumnInFilter(String filter, String from, String to) {
    List<Name> names = new ArrayList<>();
    RulesSyntax.filter(filter).tree().ifPresent(condition -> collect(condition, names));
    return replaced(filter, names.stream(), from, to);
  }

  /** Follows the renaming of a grid that enums read. */
  public static String renameSourceGrid(String rules, String from, String to) {
    Stream<Settings> formats = formatSettings(RulesSyntax.rules(rules).tree());
    return replaced(
        rules, formats.flatMap(settings -> Stream.ofNullable(settings.name("source"))), from, to);
  }

  /** Follows the renaming of a column in a grid that enums read. */
  public static String renameSourceColumn(String rules, String grid, String from, String to) {
    Stream<Name> names =
        formatSettings(RulesSyntax.rules(rules).tree())
            .filter(settings -> grid.equals(settings.value("source")))
            .flatMap(
                settings ->
                    EnumSources.GRID_COLUMNS.stream()
                        .flatMap(option -> Stream.ofNullable(settings.name(option))));
    return replaced(rules, names, from, to);
  }

  /**
   * Adds a rule for a column at the end, where it beats its equals. The caller compiles the result.
   */
  public static String appendRule(String rules, String column, RulesDocument.JsonRule rule) {
    List<Block> blocks = RulesSyntax.rules(rules).tree();
    Scope last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1).scope();
    String text = rules.isBlank() ? "" : rules.stripTrailing() + "\n";
    if (!(last instanceof Scope.OfColumn open && open.column().text().equals(column))) {
      text += (text.isEmpty() ? "" : "\n") + "column " + Quoting.name(column) + ":\n";
    }
    return text + RulesJson.ruleLine(rule, "The rule");
  }

  /** As {@link #appendRule}, but a lone format replaces the lone format that it would hide. */
  public static String addRule(String rules, String column, RulesDocument.JsonRule rule) {
    Call hidden = null;
    for (Block block : RulesSyntax.rules(rules).tree()) {
      for (Block.Rule old :
          headerOf(block, column) == null ? List.<Block.Rule>of() : block.rules()) {
        hidden = old.condition() == null && old.format() != null ? old.format() : hidden;
      }
    }
    if (hidden == null || rule.condition() != null || rule.style() != null) {
      return appendRule(rules, column, rule);
    }
    return rules.substring(0, hidden.span().start())
        + RulesJson.ruleLine(rule, "The rule").strip()
        + rules.substring(hidden.span().end());
  }

  /** Removes a column's headers, and what is under them. */
  public static String withoutColumn(String rules, String column) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Block block : RulesSyntax.rules(rules).tree()) {
      Span name = headerOf(block, column);
      if (name != null) {
        Matcher next = NEXT_BLOCK.matcher(rules);
        text.append(rules, copied, Math.max(copied, name.start() - name.column() + 1));
        copied = next.find(name.end()) ? next.start() : rules.length();
      }
    }
    return text.append(rules, copied, rules.length()).toString();
  }

  /** Where the block's header has the name, if it is that column's. */
  private static @Nullable Span headerOf(Block block, String column) {
    return block.scope() instanceof Scope.OfColumn whole && whole.column().text().equals(column)
        ? whole.column().span()
        : null;
  }

  private static Stream<Settings> formatSettings(List<Block> blocks) {
    return blocks.stream()
        .flatMap(block -> block.rules().stream())
        .flatMap(rule -> Stream.ofNullable(rule.format()))
        .map(call -> Settings.unchecked(EnumSources.flattened(call.settings())));
  }

  private static void collect(@Nullable Condition condition, List<Name> names) {
    if (condition instanceof Condition.Or or) {
      or.parts().forEach(part -> collect(part, names));
    } else if (condition instanceof Condition.And and) {
      and.parts().forEach(part -> collect(part, names));
    } else if (condition instanceof Condition.Not not) {
      collect(not.inner(), names);
    } else if (condition instanceof Condition.Comparison comparison) {
      collect(comparison.subject(), names);
      comparison.arguments().forEach(argument -> collect(argument, names));
    }
  }

  private static void collect(Operand operand, List<Name> names) {
    if (operand instanceof Operand.InColumn in) {
      names.add(in.column());
    } else if (operand instanceof Operand.InCell in) {
      names.add(in.column());
    } else if (operand instanceof Operand.Arithmetic chain) {
      collect(chain.first(), names);
      chain.steps().forEach(step -> collect(step.operand(), names));
    }
  }

  private static String replaced(String source, Stream<Name> names, String from, String to) {
    List<Span> spans =
        names
            .filter(name -> name.text().equals(from))
            .map(Name::span)
            .sorted(Comparator.comparingInt(Span::start))
            .toList();
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Span span : spans) {
      boolean wasQuoted = "\"'".indexOf(source.charAt(span.end() - 1)) >= 0;
      text.append(source, copied, span.start())
          .append(wasQuoted ? Quoting.text(to) : Quoting.name(to));
      copied = span.end();
    }
    text.append(source, copied, source.length());
    if (text.length() > Math.max(source.length(), RulesSyntax.MAX_CHARACTERS)) {
      throw new Refusal(
          Code.TOO_LARGE,
          "With the name %s, rules or a filter would pass %d characters. Choose a shorter name."
              .formatted(Problem.quote(to), RulesSyntax.MAX_CHARACTERS));
    }
    return text.toString();
  }
}
