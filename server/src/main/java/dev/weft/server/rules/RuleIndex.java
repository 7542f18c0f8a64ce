package dev.weft.server.rules;

import dev.weft.grammar.rules.Scope;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiled rules by the cells that they cover, and what they read. Only the compiler changes it.
 */
final class RuleIndex {
  /** A row, as a position or as an id, and a column's index. */
  record Place(long row, int column) {}

  final @Nullable Ranking[] byColumn;
  final Map<Integer, Ranking> byPosition = new HashMap<>();
  final Map<Place, Ranking> byCellPosition = new HashMap<>();
  final Map<Place, Ranking> byCellId = new HashMap<>();

  int ruleCount;

  final BitSet enumColumns = new BitSet();
  final Set<Term.Fixed> fixedCells = new HashSet<>();
  final List<GridSource> sources = new ArrayList<>();

  RuleIndex(int columnCount) {
    byColumn = new Ranking[columnCount];
  }

  Ranking rankingOf(Scope scope, int column) {
    if (scope instanceof Scope.OfRow row) {
      return byPosition.computeIfAbsent(row.row(), key -> new Ranking());
    }
    if (scope instanceof Scope.OfCell cell) {
      return byCellPosition.computeIfAbsent(new Place(cell.row(), column), key -> new Ranking());
    }
    if (scope instanceof Scope.OfCellId cell) {
      return byCellId.computeIfAbsent(new Place(cell.rowId(), column), key -> new Ranking());
    }
    Ranking ranking = Objects.requireNonNullElseGet(byColumn[column], Ranking::new);
    byColumn[column] = ranking;
    return ranking;
  }

  boolean hasNumberedScopes() {
    return !byPosition.isEmpty() || !byCellPosition.isEmpty();
  }

  void sort() {
    Stream.of(byColumn).filter(Objects::nonNull).forEach(Ranking::sort);
    Stream.of(byPosition, byCellPosition, byCellId)
        .forEach(rankings -> rankings.values().forEach(Ranking::sort));
  }
}
