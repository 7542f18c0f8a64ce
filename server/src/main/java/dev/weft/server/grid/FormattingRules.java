package dev.weft.server.grid;

import dev.weft.grammar.rules.RulesSyntax;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand.AddRule;
import dev.weft.protocol.GridCommand.ClearRules;
import dev.weft.protocol.GridCommand.FormattingCommand;
import dev.weft.protocol.GridCommand.SetFormatting;
import dev.weft.protocol.GridEvent.FormattingSet;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.rules.Rewriting;
import dev.weft.server.rules.Rules;
import dev.weft.server.rules.Workspace;
import dev.weft.server.table.Text;

/** Judges the commands that change a grid's formatting rules. */
final class FormattingRules {
  private final Grid grid;
  private final Workspace workspace;

  FormattingRules(Grid grid, Workspace workspace) {
    this.grid = grid;
    this.workspace = workspace;
  }

  FormattingSet decide(FormattingCommand command) {
    if (command instanceof SetFormatting set) {
      return replace(set);
    }
    if (command instanceof AddRule add) {
      String column = nameOf(add.column());
      // Only the new rule is judged. An old one whose column has gone is no reason to refuse it.
      strictly(Rewriting.addRule("", column, add.rule()));
      return leniently(Rewriting.addRule(RulesText.current(grid, workspace), column, add.rule()));
    }
    if (command instanceof ClearRules clear) {
      String before = RulesText.current(grid, workspace);
      String after = Rewriting.withoutColumn(before, nameOf(clear.column()));
      if (after.equals(before)) {
        throw Refusal.invalid(
            "Column %s has no rules of its own.".formatted(Problem.quote(nameOf(clear.column()))));
      }
      return leniently(after);
    }
    throw new AssertionError("No rule for " + command.getClass());
  }

  private FormattingSet replace(SetFormatting set) {
    String source = RulesReads.textOf(set.source(), set.json());
    if (source == null) {
      throw Refusal.invalid("Give the rules as text in 'source', or in their JSON form in 'json'.");
    }
    if (set.expect() != null && !set.expect().equals(RulesText.current(grid, workspace))) {
      throw new Refusal(Code.CONFLICT, "The rules have been changed since you read them.");
    }
    return eventFor(strictly(source));
  }

  private Rules strictly(String source) {
    if (!Text.isWellFormed(source)) {
      throw Refusal.invalid("The rules have half of a surrogate pair, which is not text.");
    }
    Rules rules = Rules.lenient(source, grid.table().infos(), workspace.presets());
    rules.requireSources(workspace);
    return rules;
  }

  private FormattingSet leniently(String source) {
    if (source.length() > RulesSyntax.MAX_CHARACTERS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "Rules have at most %d characters. Remove some.".formatted(RulesSyntax.MAX_CHARACTERS));
    }
    return eventFor(Rules.lenient(source, grid.table().infos(), workspace.presets()));
  }

  private FormattingSet eventFor(Rules rules) {
    return new FormattingSet(RulesText.saved(rules, grid.table(), workspace), grid.formatting());
  }

  private String nameOf(String columnId) {
    return grid.table().column(columnId).info().name();
  }
}
