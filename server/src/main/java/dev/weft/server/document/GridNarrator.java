package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Event;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.HistoryAnswer.Story;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.document.Narrator.AnyOf;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.Labels;
import dev.weft.server.grid.Naming;
import dev.weft.server.grid.Stories;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins a grid's {@link Stories} to the index of its log. */
final class GridNarrator implements Narrator {
  private final @Nullable Long row;
  private final @Nullable String column;
  private final Stories stories;

  GridNarrator(Grid grid, ReadTimeline asked, Set<String> hidden, LogSearch log) {
    grid.requireInUse();
    row = asked.row();
    column = asked.column();
    Table table = grid.table();
    if (row != null && (row < 1 || row > table.order().slotCount())) {
      throw new Refusal(Code.NOT_FOUND, "No row has ever had the id %d.".formatted(row));
    }
    if (column != null
        && (hidden.contains(column)
            || (!table.hasColumn(column) && lastNameOf(column, log).isEmpty()))) {
      throw Refusal.invalid("No column has ever had the id %s.".formatted(Problem.quote(column)));
    }
    stories =
        new Stories(new Naming(table, hidden, id -> lastNameOf(id, log)), log.blobs(), row, column);
  }

  private static Optional<String> lastNameOf(String column, LogSearch log) {
    return log.newest(
        Labels.deletionOf(column),
        stored -> Labels.nameDeletedBy((GridEvent) stored.event(), column));
  }

  @Override
  public @Nullable Story tell(Event event) {
    return stories.tell((GridEvent) event);
  }

  @Override
  public List<AnyOf> wanted() {
    List<AnyOf> wanted = new ArrayList<>();
    if (row != null) {
      wanted.add(new AnyOf(Set.of(Labels.ANYWHERE), row));
    }
    if (column != null) {
      Set<String> labels = new HashSet<>(Set.of(Labels.column(column), Labels.ANYWHERE));
      if (row != null) {
        labels.add(Labels.WHOLE_ROWS);
      }
      wanted.add(new AnyOf(labels, null));
    }
    return wanted;
  }
}
