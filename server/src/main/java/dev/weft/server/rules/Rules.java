package dev.weft.server.rules;

import dev.weft.grammar.Parsed;
import dev.weft.grammar.rules.Block;
import dev.weft.grammar.rules.RulesSyntax;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.RulesMistake;
import dev.weft.server.table.Table;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A grid's formatting rules, compiled for one list of columns and one set of presets. They work on
 * every version of the table that has those columns, and from any thread.
 */
public final class Rules {
  public static final Rules NONE = new Rules("", new RuleIndex(0), new Mistakes(List.of()));

  private final String source;
  private final RuleIndex index;
  private final Mistakes mistakes;

  private Rules(String source, RuleIndex index, Mistakes mistakes) {
    this.source = source;
    this.index = index;
    this.mistakes = mistakes;
  }

  /**
   * Compiles rules that somebody wants to save.
   *
   * @throws Refusal with a line for each mistake
   */
  public static Rules compile(String source, List<ColumnInfo> columns, Presets presets) {
    Rules rules = lenient(source, columns, presets);
    rules.mistakes.refuseAny("Rules");
    return rules;
  }

  /** Never throws. It leaves out each rule with a mistake, such as a column or preset now gone. */
  public static Rules lenient(String source, List<ColumnInfo> columns, Presets presets) {
    return lenient(source, new ColumnNames(columns), presets);
  }

  /** The mistakes of a text apart from any grid, so any column's name will do. */
  public static List<RulesMistake> checkWithoutGrid(String source, Presets presets) {
    return lenient(source, ColumnNames.ANY, presets).mistakes();
  }

  private static Rules lenient(String source, ColumnNames columns, Presets presets) {
    Parsed<List<Block>> parsed = RulesSyntax.rules(source);
    Mistakes mistakes = new Mistakes(parsed.diagnostics());
    return new Rules(
        source, RuleCompiler.compile(parsed.tree(), columns, presets, mistakes), mistakes);
  }

  Rules withoutText() {
    return new Rules("", index, mistakes);
  }

  public String source() {
    return source;
  }

  /** Why rules were left out, in the order of the text. */
  public List<RulesMistake> mistakes() {
    return mistakes.forEditor();
  }

  /** Whether no rule is in force. */
  public boolean isEmpty() {
    return index.ruleCount == 0;
  }

  /** Whether a rule names a row, and so cannot be applied to a part of the table. */
  public boolean namesRows() {
    return index.hasNumberedScopes() || !index.byCellId.isEmpty() || !index.fixedCells.isEmpty();
  }

  /** Starts showing one version. Each thread asks for its own. */
  public Painter painter(Table table, GridLookup grids) {
    return new Painter(index, table, grids);
  }

  /**
   * Whether rows that were not edited may look different in the later version. It reads only the
   * rows that the rules name by number. Both versions have the rules' columns.
   */
  public boolean changesOtherRows(Table before, Table after) {
    return index.byPosition.keySet().stream().anyMatch(row -> moved(row, before, after))
        || index.byCellPosition.keySet().stream()
            .anyMatch(cell -> moved((int) cell.row(), before, after))
        || index.fixedCells.stream().anyMatch(cell -> differs(cell, before, after));
  }

  /** The names of the grids that enums read, each with the names of the columns read. */
  public Map<String, Set<String>> gridsNeeded() {
    Map<String, Set<String>> needed = new LinkedHashMap<>();
    for (GridSource grid : index.sources) {
      Set<String> names = needed.computeIfAbsent(grid.grid().text(), key -> new LinkedHashSet<>());
      grid.columns().forEach(column -> names.add(column.text()));
    }
    return needed;
  }

  /** The indexes of the columns where an enum may apply to some cell. */
  public IntStream enumColumns() {
    return index.enumColumns.stream();
  }

  /** Does now what showing the first cell from these grids would have to. */
  void indexSources(GridLookup grids) {
    index.sources.forEach(source -> source.labelOf("", grids));
  }

  /** As {@link #mistakes()}, and also the other grids and their columns that do not exist. */
  public List<RulesMistake> mistakes(GridLookup grids) {
    return withMissingSources(grids).forEditor();
  }

  /** Throws a {@link Refusal} if {@link #mistakes(GridLookup)} has any. */
  public void requireSources(GridLookup grids) {
    withMissingSources(grids).refuseAny("Rules");
  }

  private Mistakes withMissingSources(GridLookup grids) {
    Mistakes all = new Mistakes(mistakes.sorted());
    for (GridSource grid : index.sources) {
      Table table = grids.table(grid.grid().text());
      if (table == null) {
        all.unknown("grid", grid.grid(), grids.names());
      } else {
        ColumnNames names = new ColumnNames(table.infos());
        grid.columns().forEach(column -> names.find(column, all));
      }
    }
    return all;
  }

  private static boolean moved(int position, Table before, Table after) {
    return slotAt(before, position) != slotAt(after, position);
  }

  private static int slotAt(Table table, int position) {
    return position < table.rowCount() ? table.order().slotAt(position) : -1;
  }

  private static boolean differs(Term.Fixed cell, Table before, Table after) {
    Cursor was = new Cursor(before);
    Cursor is = new Cursor(after);
    return IntStream.range(0, cell.column() == Term.HERE ? after.columns().size() : 1)
        .anyMatch(
            column ->
                !Objects.equals(
                    cell.value(was.moveTo(0, column)), cell.value(is.moveTo(0, column))));
  }
}
