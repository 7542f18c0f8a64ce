package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.server.table.BlobStore;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What reversing one event would overwrite or take away. */
final class Footprint implements Writes.Visitor {
  private record ColumnSetting(String column, Writes.Setting setting) {}

  private final BlobStore blobs;
  private final Map<String, BitSet> cells = new HashMap<>();
  private final Set<String> wholeColumns = new HashSet<>();
  private final Set<ColumnSetting> settings = new HashSet<>();
  private final BitSet movedRows = new BitSet();
  private final BitSet wholeRows = new BitSet();
  private boolean rules;

  private Footprint(BlobStore blobs) {
    this.blobs = blobs;
  }

  static Footprint of(GridEvent event, BlobStore blobs) {
    Footprint footprint = new Footprint(blobs);
    Writes.visit(event, blobs, footprint);
    return footprint;
  }

  /** Whether the reversal would erase some of what a later event wrote. */
  boolean overlaps(GridEvent later) {
    Overlap overlap = new Overlap();
    Writes.visit(later, blobs, overlap);
    return overlap.found;
  }

  @Override
  public void cell(String column, int slot) {
    cells.computeIfAbsent(column, first -> new BitSet()).set(slot);
  }

  @Override
  public void allCells(String column) {
    wholeColumns.add(column);
  }

  @Override
  public void setting(String column, Writes.Setting setting) {
    settings.add(new ColumnSetting(column, setting));
  }

  @Override
  public void rowMoved(int slot) {
    movedRows.set(slot);
  }

  @Override
  public void rowAdded(int slot) {
    wholeRows.set(slot);
  }

  @Override
  public void columnAdded(String column) {
    allCells(column);
    Stream.of(Writes.Setting.values()).forEach(setting -> setting(column, setting));
  }

  @Override
  public void rules() {
    rules = true;
  }

  private final class Overlap implements Writes.Visitor {
    private boolean found;

    @Override
    public void rules() {
      found |= rules;
    }

    @Override
    public void cell(String column, int slot) {
      BitSet slots = cells.get(column);
      found |=
          wholeRows.get(slot)
              || wholeColumns.contains(column)
              || (slots != null && slots.get(slot));
    }

    @Override
    public void allCells(String column) {
      found |= wholeColumns.contains(column) || cells.containsKey(column);
    }

    @Override
    public void setting(String column, Writes.Setting setting) {
      found |= settings.contains(new ColumnSetting(column, setting));
    }

    @Override
    public void rowMoved(int slot) {
      found |= movedRows.get(slot);
    }
  }
}
