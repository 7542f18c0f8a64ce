package dev.weft.server.rules;

import dev.weft.protocol.RulesMistake;
import dev.weft.server.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rules together with the other grids that they read, as those were at one moment. It never blocks
 * and never changes, so while it is the same object, only edits can change how cells look.
 */
public final class Looks {
  public static final Looks NONE = of(Rules.NONE, GridLookup.NONE);

  private final Rules rules;
  private final GridLookup sources;
  private final List<RulesMistake> mistakes;

  private Looks(Rules rules, GridLookup sources, List<RulesMistake> mistakes) {
    this.rules = rules;
    this.sources = sources;
    this.mistakes = mistakes;
  }

  /** Fetches and indexes the other grids, so it is not for an event loop. */
  public static Looks of(Rules rules, GridLookup grids) {
    Map<String, @Nullable Table> tables = new HashMap<>();
    rules.gridsNeeded().keySet().forEach(name -> tables.put(name, grids.table(name)));
    rules.indexSources(tables::get);
    return new Looks(rules, tables::get, rules.mistakes(grids));
  }

  /** Cells look the same, but the text and its mistakes, which may name hidden things, are gone. */
  public Looks withoutText() {
    return new Looks(rules.withoutText(), sources, List.of());
  }

  public Rules rules() {
    return rules;
  }

  /** Why some rules do not apply, or show no labels. */
  public List<RulesMistake> mistakes() {
    return mistakes;
  }

  /** The table must have the columns that the rules were compiled for. */
  public Painter painter(Table table) {
    return rules.painter(table, sources);
  }
}
