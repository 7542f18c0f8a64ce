package dev.weft.server.web;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Problem;
import dev.weft.server.access.AccessAudit;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.GridKind;
import dev.weft.server.journal.Journal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Looks up the names for one page of the audit list. It blocks. */
final class AuditNames implements AccessAudit.Names {
  private final Catalogue catalogue;
  private final Journal journal;
  private final Map<String, List<ColumnInfo>> columnsByGrid = new HashMap<>();

  AuditNames(Catalogue catalogue, Journal journal) {
    this.catalogue = catalogue;
    this.journal = journal;
  }

  @Override
  public String ofGrid(String grid) {
    return catalogue.find(grid).map(entry -> Problem.quote(entry.name())).orElse(grid);
  }

  @Override
  public String ofColumn(String grid, String column) {
    return columnsByGrid.computeIfAbsent(grid, this::columnsOf).stream()
        .filter(info -> info.id().equals(column))
        .map(info -> Problem.quote(info.name()))
        .findFirst()
        .orElse(column);
  }

  private List<ColumnInfo> columnsOf(String grid) {
    return journal
        .summary(grid)
        .map(stored -> GridKind.Summary.of(stored).columns())
        .orElse(List.of());
  }
}
