package dev.weft.server.rules;

import dev.weft.grammar.rules.Block;
import dev.weft.grammar.rules.Scope;
import dev.weft.protocol.Problem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Files the rules of a text under the cells they cover. A rule with a mistake is left out. */
final class RuleCompiler {
  private final ColumnNames columns;
  private final Presets presets;
  private final Mistakes mistakes;
  private final RuleIndex index;

  private RuleCompiler(ColumnNames columns, Presets presets, Mistakes mistakes) {
    this.columns = columns;
    this.presets = presets;
    this.mistakes = mistakes;
    index = new RuleIndex(columns.count());
  }

  static RuleIndex compile(
      List<Block> blocks, ColumnNames columns, Presets presets, Mistakes mistakes) {
    RuleCompiler compiler = new RuleCompiler(columns, presets, mistakes);
    for (Block block : blocks) {
      int column = compiler.columnOf(block.scope());
      block.rules().forEach(rule -> compiler.add(rule, block.scope(), column));
    }
    compiler.index.sort();
    return compiler.index;
  }

  private int columnOf(@Nullable Scope scope) {
    if (scope instanceof Scope.OfColumn whole) {
      return columns.find(whole.column(), mistakes);
    }
    if (scope instanceof Scope.OfCell cell) {
      return columns.find(cell.column(), mistakes);
    }
    if (scope instanceof Scope.OfCellId cell) {
      int column = columns.indexOfId(cell.columnId());
      if (column == ColumnNames.MISSING) {
        mistakes.add(
            cell.span(),
            "no column has the id %s. Write the row's id and then the column's id, not its name."
                .formatted(Problem.quote(cell.columnId())));
      }
      return column;
    }
    return scope == null ? ColumnNames.MISSING : Term.HERE;
  }

  private void add(Block.Rule rule, @Nullable Scope scope, int column) {
    int before = mistakes.count();
    // Under a header with a mistake, the rules are still checked for their own.
    int thisColumn = column == ColumnNames.MISSING ? Term.HERE : column;
    ConditionCompiler conditions = new ConditionCompiler(columns, mistakes, thisColumn, null);
    Map<String, String> style =
        rule.style() == null ? null : Styles.compile(rule.style(), presets, mistakes);
    FormatSpec spec =
        rule.format() == null ? null : FormatSpec.of(rule.format(), presets, mistakes);
    CellFormat format =
        spec == null ? null : spec.type().create(spec.settings(), columns, mistakes);
    Check check = rule.condition() == null ? Logic.ALWAYS : conditions.compile(rule.condition());
    if (scope == null || column == ColumnNames.MISSING || mistakes.count() > before) {
      return;
    }
    long rank = Ranking.rank(narrowness(scope), rule.condition() != null, index.ruleCount++);
    Ranking ranking = index.rankingOf(scope, column);
    if (style != null) {
      ranking.styles().add(new Ranking.Candidate<>(rank, check, style));
    }
    if (format != null) {
      ranking.formats().add(new Ranking.Candidate<>(rank, check, format));
    }
    if (format instanceof EnumCellFormat) {
      boolean wholeRow = column == Term.HERE;
      index.enumColumns.set(wholeRow ? 0 : column, wholeRow ? columns.count() : column + 1);
    }
    if (format instanceof EnumCellFormat labels && labels.source() instanceof GridSource source) {
      index.sources.add(source);
    }
    index.fixedCells.addAll(conditions.fixedCells());
  }

  private static int narrowness(Scope scope) {
    if (scope instanceof Scope.OfColumn) {
      return 0;
    }
    return scope instanceof Scope.OfRow ? 1 : 2;
  }
}
