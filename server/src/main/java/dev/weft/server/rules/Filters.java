package dev.weft.server.rules;

import dev.weft.grammar.Parsed;
import dev.weft.grammar.rules.Condition;
import dev.weft.grammar.rules.RulesSyntax;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.RulesMistake;
import dev.weft.server.table.Table;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Compiles the filters of views. */
public final class Filters {
  private Filters() {}

  /**
   * A text of only blanks and comments keeps every row.
   *
   * @throws Refusal naming the line, column and cause of each mistake
   */
  public static RowFilter compile(String source, List<ColumnInfo> columns) {
    Parsed<Optional<Condition>> parsed = RulesSyntax.filter(source);
    Mistakes mistakes = new Mistakes(parsed.diagnostics());
    RowFilter filter = bind(parsed.tree(), new ColumnNames(columns), mistakes);
    mistakes.refuseAny("Filter");
    return filter;
  }

  /** What {@link #compile} would refuse, for an editor to underline. */
  public static List<RulesMistake> check(String source, List<ColumnInfo> columns) {
    Parsed<Optional<Condition>> parsed = RulesSyntax.filter(source);
    Mistakes mistakes = new Mistakes(parsed.diagnostics());
    bind(parsed.tree(), new ColumnNames(columns), mistakes);
    return mistakes.forEditor();
  }

  private static RowFilter bind(Optional<Condition> tree, ColumnNames columns, Mistakes mistakes) {
    Condition condition = tree.orElseGet(() -> new Condition.And(List.of()));
    ConditionCompiler compiler =
        new ConditionCompiler(columns, mistakes, ColumnNames.MISSING, null);
    Check check = compiler.compile(condition);
    boolean readsOtherRows = !compiler.fixedCells().isEmpty();
    // For a scan the cells of fixed rows are constants, which lets it use the fast checks.
    Function<Table, Check> forVersion =
        readsOtherRows
            ? table ->
                new ConditionCompiler(columns, new Mistakes(List.of()), ColumnNames.MISSING, table)
                    .compile(condition)
            : table -> check;
    return new Compiled(check, forVersion, compiler.columnsRead(), readsOtherRows);
  }

  private record Compiled(
      Check check, Function<Table, Check> forVersion, BitSet columnsRead, boolean readsOtherRows)
      implements RowFilter {
    @Override
    public boolean test(Table table, int slot) {
      return check.test(new Cursor(table).moveTo(slot, ColumnNames.MISSING));
    }

    @Override
    public Scan scan(Table table) {
      return forVersion.apply(table).scan(new Scratch(table));
    }

    @Override
    public BitSet columns() {
      return (BitSet) columnsRead.clone();
    }
  }
}
