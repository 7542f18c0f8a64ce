package dev.weft.server.grid;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Formatting;
import dev.weft.protocol.Refusal;
import dev.weft.server.rules.Looks;
import dev.weft.server.rules.Rewriting;
import dev.weft.server.rules.Rules;
import dev.weft.server.rules.Workspace;
import dev.weft.server.table.Mask;
import dev.weft.server.table.Table;
import dev.weft.server.view.Renames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Ties the names in a grid's rules to ids, and follows them when things are renamed. */
public final class RulesText {
  private RulesText() {}

  /** The rules in force, ready to show the table. It may block. */
  public static Looks looksOf(Grid grid, Workspace workspace) {
    return Looks.of(
        Rules.lenient(current(grid, workspace), grid.table().infos(), workspace.presets()),
        workspace);
  }

  /**
   * As a user is shown them. A rule that reads a hidden column does not apply, since a colour would
   * tell what the column holds.
   */
  public static Looks looksOf(Grid whole, Workspace workspace, Mask mask) {
    Looks looks = looksOf(whole.seenThrough(mask), workspace.seenThrough(mask));
    return mask.hidden().isEmpty() ? looks : looks.withoutText();
  }

  /** The grid's rules in today's names. */
  public static String current(Grid grid, Workspace workspace) {
    Formatting saved = grid.formatting();
    try {
      String text =
          Renames.follow(
              saved.source(), saved.names(), grid.table().infos(), Rewriting::renameColumn);
      return followSources(text, saved.sources(), workspace);
    } catch (Refusal tooLongWithTheNewNames) {
      // The old names then show as mistakes, which is better than showing no grid.
      return saved.source();
    }
  }

  /** What to store for rules that are in today's names. */
  static Formatting saved(Rules rules, Table table, Workspace workspace) {
    Map<String, Set<String>> needed = rules.gridsNeeded();
    List<Formatting.SourceGrid> sources = new ArrayList<>();
    for (CatalogueEntry entry : workspace.grids()) {
      Set<String> columns = needed.get(entry.name());
      Table source = columns == null ? null : workspace.table(entry.name());
      if (columns != null && source != null) {
        sources.add(
            new Formatting.SourceGrid(entry.id(), entry.name(), namesById(source, columns)));
      }
    }
    return new Formatting(
        rules.source(), namesById(table, Rewriting.columnsNamed(rules.source())), sources);
  }

  private static String followSources(
      String rules, List<Formatting.SourceGrid> sources, Workspace workspace) {
    Map<String, String> oldNames = new HashMap<>();
    Map<String, String> newNames = new HashMap<>();
    String text = rules;
    for (Formatting.SourceGrid source : sources) {
      String name =
          workspace.grids().stream()
              .filter(entry -> entry.id().equals(source.id()))
              .map(CatalogueEntry::name)
              .findFirst()
              .orElse(null);
      Table table = name == null ? null : workspace.table(name);
      if (table != null) {
        text =
            Renames.follow(
                text,
                source.names(),
                table.infos(),
                (before, from, to) ->
                    Rewriting.renameSourceColumn(before, source.name(), from, to));
      }
      if (name != null && !name.equals(source.name())) {
        oldNames.put(source.id(), source.name());
        newNames.put(source.id(), name);
      }
    }
    return Renames.replace(text, oldNames, newNames, Rewriting::renameSourceGrid);
  }

  private static Map<String, String> namesById(Table table, Set<String> wanted) {
    Map<String, String> names = new TreeMap<>();
    table.infos().stream()
        .filter(column -> wanted.contains(column.name()))
        .forEach(column -> names.put(column.id(), column.name()));
    return names;
  }
}
