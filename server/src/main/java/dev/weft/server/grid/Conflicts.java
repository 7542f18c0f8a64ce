package dev.weft.server.grid;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.CellAddress;
import dev.weft.protocol.CellConflict;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand.CellEdit;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Person;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says which cells did not hold what was expected, and finds who changed them. */
final class Conflicts implements Writes.Visitor {
  private static final int MAX_LISTED_CHARACTERS = 4 << 20;

  private final Set<CellAddress> unexplained;
  private final Map<CellAddress, Person> authors = new HashMap<>();
  private @Nullable Person visited;

  private Conflicts(Set<CellAddress> cells) {
    unexplained = new HashSet<>(cells);
  }

  static Refusal explain(List<CellEdit> stale, Table table, Past past, BlobStore blobs) {
    Map<CellAddress, JsonNode> held = heldValues(stale, table);
    Conflicts search = new Conflicts(held.keySet());
    past.visitRecent(
        entry -> {
          search.visited = entry.by();
          Writes.visit(entry.event(), blobs, search);
          return !search.unexplained.isEmpty();
        });
    List<CellConflict> conflicts = new ArrayList<>();
    held.forEach(
        (cell, value) ->
            conflicts.add(
                new CellConflict(cell.row(), cell.column(), value, search.authors.get(cell))));

    CellConflict first = conflicts.get(0);
    String message =
        "Row %d, column %s has been changed%s: it holds %s, not the expected %s.%s"
            .formatted(
                first.row(),
                Problem.quote(table.column(first.column()).info().name()),
                first.by() == null ? "" : " by " + Problem.quote(first.by().name()),
                Problem.quote(first.value().toString()),
                Problem.quote(String.valueOf(stale.get(0).expect())),
                stale.size() == 1 ? "" : " In all, %d cells have.".formatted(stale.size()));
    return new Refusal(new Problem(Code.CONFLICT, message, conflicts, null));
  }

  private static Map<CellAddress, JsonNode> heldValues(List<CellEdit> stale, Table table) {
    Map<CellAddress, JsonNode> held = new LinkedHashMap<>();
    long characters = 0;
    for (CellEdit edit : stale) {
      if (held.size() == Limits.CONFLICTS_LISTED || characters > MAX_LISTED_CHARACTERS) {
        break;
      }
      Object value = table.column(edit.column()).get(Table.slotOf(edit.row()));
      characters += Values.toText(value).length();
      held.put(new CellAddress(edit.row(), edit.column()), Values.toJson(value));
    }
    return held;
  }

  @Override
  public void cell(String column, int slot) {
    CellAddress cell = new CellAddress(Table.idOf(slot), column);
    if (unexplained.remove(cell)) {
      authors.put(cell, requireNonNull(visited));
    }
  }

  @Override
  public void allCells(String column) {
    for (CellAddress cell : List.copyOf(unexplained)) {
      if (cell.column().equals(column)) {
        cell(column, Table.slotOf(cell.row()));
      }
    }
  }
}
