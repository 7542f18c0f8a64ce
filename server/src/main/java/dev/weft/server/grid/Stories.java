package dev.weft.server.grid;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.BlockAdded;
import dev.weft.protocol.GridEvent.BlockDeleted;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.ColumnDeleted;
import dev.weft.protocol.GridEvent.ColumnEvent;
import dev.weft.protocol.GridEvent.GridCreated;
import dev.weft.protocol.GridEvent.NewRow;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.HistoryAnswer.Story;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a grid's events as they concern all of it, or one column, row or cell. */
public final class Stories {
  /** For a whole grid or column. A row's changes are all listed. */
  private static final int MAX_CHANGES = 10;

  private final Naming names;
  private final Wording wording;
  private final BlobStore blobs;
  private final @Nullable Long row;
  private final @Nullable String column;

  public Stories(Naming names, BlobStore blobs, @Nullable Long row, @Nullable String column) {
    this.names = names;
    this.blobs = blobs;
    this.row = row;
    this.column = column;
    wording = new Wording(names);
  }

  /** Null if the event has nothing to do with the chosen row and column. */
  public @Nullable Story tell(GridEvent event) {
    List<GridEvent> parts = Writes.partsOf(event);
    List<CellSet> cells = new ArrayList<>();
    boolean concerns = row == null && column == null;
    for (GridEvent part : parts) {
      addCells(part, cells);
      concerns |= row != null ? movesRow(part, row) : column != null && changesColumn(part, column);
    }
    if (!concerns && cells.isEmpty()) {
      return null;
    }
    boolean complete =
        event instanceof CellsSet set
            && set.cells().size() == 1
            && Naming.isQuotedInFull(set.cells().get(0));
    return new Story(
        wording.of(event),
        cells.stream().map(cell -> names.change(cell, row == null)).toList(),
        complete);
  }

  private void addCells(GridEvent part, List<CellSet> cells) {
    if (part instanceof CellsSet set) {
      set.cells().forEach(cell -> add(cell, cells));
    } else if (part instanceof RowsInserted inserted) {
      for (NewRow added : inserted.rows()) {
        added
            .values()
            .forEach(
                (id, value) ->
                    add(new CellSet(added.id(), id, value, NullNode.getInstance()), cells));
      }
    } else if (row != null && !(part instanceof ColumnDeleted)) {
      addStoredCells(Audit.imagesOf(part), row, cells);
    }
  }

  /** The images are of columns as they became, and then as they were, unless they are new. */
  private void addStoredCells(List<String> images, long id, List<CellSet> cells) {
    if (images.isEmpty()) {
      return;
    }
    TableImage after = TableImage.read(images.get(0), blobs);
    TableImage before = images.size() > 1 ? TableImage.read(images.get(1), blobs) : null;
    int slot = Table.slotOf(id);
    for (TableImage.ColumnImage stored : after.columns()) {
      String written = stored.info().id();
      if (isWanted(written)) {
        JsonNode value = Values.toJson(after.cell(written, slot, blobs));
        JsonNode was = Values.toJson(before == null ? null : before.cell(written, slot, blobs));
        if (!value.equals(was)) {
          cells.add(new CellSet(id, written, value, was));
        }
      }
    }
  }

  private void add(CellSet cell, List<CellSet> cells) {
    boolean fits = row == null ? cells.size() < MAX_CHANGES : cell.row() == row;
    if (fits && isWanted(cell.column())) {
      cells.add(cell);
    }
  }

  private boolean isWanted(String id) {
    return names.shows(id) && (column == null || column.equals(id));
  }

  /** Whether the row came, went or was moved. A move is nothing to one of its cells. */
  private boolean movesRow(GridEvent part, long id) {
    if (part instanceof GridCreated created) {
      return TableImage.read(created.data(), blobs).hasRow(Table.slotOf(id));
    }
    if (part instanceof BlockAdded block) {
      return id >= block.firstRow() && id < block.firstRow() + block.to().count();
    }
    if (part instanceof BlockDeleted block) {
      return id >= block.firstRow() && id < block.firstRow() + block.from().count();
    }
    if (part instanceof ColumnDeleted deleted) {
      return deleted.column().equals(column);
    }
    return (column == null || !(part instanceof RowsMoved))
        && Labels.wholeRowsOf(part).contains(id);
  }

  private boolean changesColumn(GridEvent part, String id) {
    if (part instanceof ColumnEvent change) {
      return change.column().equals(id);
    }
    return Audit.imagesOf(part).stream()
        .flatMap(image -> TableImage.read(image, blobs).columns().stream())
        .anyMatch(stored -> stored.info().id().equals(id));
  }
}
