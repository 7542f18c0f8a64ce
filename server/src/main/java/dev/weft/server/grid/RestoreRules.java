package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsRewritten;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.ColumnAdded;
import dev.weft.protocol.GridEvent.ColumnMoved;
import dev.weft.protocol.GridEvent.ColumnOptionsSet;
import dev.weft.protocol.GridEvent.ColumnReadOnlySet;
import dev.weft.protocol.GridEvent.ColumnRenamed;
import dev.weft.protocol.GridEvent.FormattingSet;
import dev.weft.protocol.GridEvent.Restored;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Column;
import dev.weft.server.table.Names;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableImage;
import dev.weft.server.table.Values;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Judges a restore. Its event is made of the simple events that lead from the present to the past,
 * so undo, conflicts and a cell's history need nothing of their own for it. Each step leaves a
 * table that the rules allow, because an undo takes the same steps backwards.
 */
final class RestoreRules {
  /** Beyond either, the columns are stored instead of the cells being listed. */
  private static final int MAX_LISTED_CELLS = 1000;

  private static final long MAX_LISTED_CHARACTERS = 1 << 20;

  /** The cells of a column that are to get other values. */
  private record Rewrite(String column, BitSet slots, IntFunction<@Nullable Object> values) {}

  private final Table then;
  private final BlobStore blobs;
  private final Changes changes;

  private RestoreRules(Table now, Table then, BlobStore blobs) {
    this.then = then;
    this.blobs = blobs;
    changes = new Changes(now, blobs);
  }

  static Restored decide(Grid grid, Restore command, Past past, BlobStore blobs) {
    Past.requireEvent("to", command.to(), past.seq());
    if (command.rows() == null && command.columns() != null) {
      throw Refusal.invalid("To restore only some 'columns', name the 'rows' too.");
    }
    Grid earlier = past.gridAt(command.to());
    RestoreRules rules = new RestoreRules(grid.table(), earlier.table(), blobs);
    if (command.rows() != null) {
      rules.restoreRows(command.rows(), command.columns());
    } else {
      rules.restoreTable();
      if (!earlier.formatting().equals(grid.formatting())) {
        rules.changes.add(new FormattingSet(earlier.formatting(), grid.formatting()));
      }
    }
    return new Restored(command.to(), command.rows(), command.columns(), rules.changes.events());
  }

  private Table now() {
    return changes.table();
  }

  private void restoreTable() {
    OrderDiff.between(now().order(), then.order()).forEach(changes::add);
    freeWantedNames();
    for (Column column : then.columns()) {
      restoreColumn(column);
    }
    for (ColumnInfo info : now().infos()) {
      if (!then.hasColumn(info.id())) {
        setLocked(info.id(), false);
        changes.add(ColumnRules.delete(now(), info.id(), blobs));
      }
    }
    // What is in rows that go stays there, for an undo to bring back.
    BitSet rows = OrderDiff.rowsOf(then.order());
    List<Rewrite> rewrites = new ArrayList<>();
    for (Column column : then.columns()) {
      String id = column.info().id();
      BitSet slots = column.differences(now().column(id));
      slots.and(rows);
      if (!slots.isEmpty()) {
        setLocked(id, false);
        rewrites.add(new Rewrite(id, slots, column::get));
      }
    }
    write(rewrites);
    then.infos().forEach(this::restoreSettings);
  }

  /** Two columns may have swapped names, or a new one taken that of a deleted one. */
  private void freeWantedNames() {
    Map<String, String> wantedBy = new HashMap<>();
    then.infos().forEach(info -> wantedBy.put(info.name(), info.id()));
    Set<String> taken = new HashSet<>(wantedBy.keySet());
    now().infos().forEach(info -> taken.add(info.name()));
    for (ColumnInfo info : now().infos()) {
      if (!wantedBy.getOrDefault(info.name(), info.id()).equals(info.id())) {
        String spare = Names.numbered(info.name(), taken);
        taken.add(spare);
        changes.add(new ColumnRenamed(info.id(), spare, info.name()));
      }
    }
  }

  private void restoreColumn(Column column) {
    ColumnInfo info = column.info();
    if (!now().hasColumn(info.id())) {
      String data = TableImage.storeColumns(List.of(column), blobs);
      int index = Math.min(then.indexOf(info.id()), now().columns().size());
      // It is locked last, because undoing this step deletes it.
      changes.add(new ColumnAdded(info.id(), info.withReadOnly(false), index, data));
    } else if (now().column(info.id()).type() != info.type()) {
      setLocked(info.id(), false);
      changes.add(ColumnRules.typeChanged(now(), column, blobs));
    }
  }

  private void restoreSettings(ColumnInfo wanted) {
    String id = wanted.id();
    ColumnInfo info = now().column(id).info();
    if (!info.name().equals(wanted.name())) {
      changes.add(new ColumnRenamed(id, wanted.name(), info.name()));
    }
    if (!Objects.equals(info.options(), wanted.options())) {
      changes.add(new ColumnOptionsSet(id, wanted.options(), info.options()));
    }
    if (now().indexOf(id) != then.indexOf(id)) {
      changes.add(new ColumnMoved(id, then.indexOf(id), now().indexOf(id)));
    }
    setLocked(id, wanted.isLocked());
  }

  private void setLocked(String column, boolean locked) {
    if (now().column(column).info().isLocked() != locked) {
      changes.add(new ColumnReadOnlySet(column, locked, !locked));
    }
  }

  private void restoreRows(List<Long> rows, @Nullable List<String> chosenColumns) {
    Require.count(rows.size(), "rows");
    BitSet kept = new BitSet();
    BitSet back = new BitSet();
    BitSet gone = new BitSet();
    for (long row : rows) {
      if (chosenColumns != null || row < 1 || row > now().order().slotCount()) {
        Require.row(now(), row);
      }
      int slot = Table.slotOf(row);
      if (then.hasRow(row)) {
        kept.set(slot);
        back.set(slot, !now().hasRow(row));
      } else if (chosenColumns == null) {
        gone.set(slot, now().hasRow(row));
      } else {
        throw new Refusal(
            Code.NOT_FOUND, "The row with the id %d was not there at that moment.".formatted(row));
      }
    }
    if (!back.isEmpty()) {
      changes.add(OrderDiff.comeback(then.order(), now().order(), back));
    }
    if (!gone.isEmpty()) {
      RowPlaces places = new RowPlaces(now().order(), gone.stream().toArray());
      changes.add(new RowsDeleted(places.ids(), places.places()));
    }
    write(
        columnsToRestore(chosenColumns).stream()
            .map(id -> rewriteOf(id, kept))
            .filter(rewrite -> !rewrite.slots().isEmpty())
            .toList());
  }

  private List<String> columnsToRestore(@Nullable List<String> chosen) {
    if (chosen == null) {
      return now().infos().stream().map(ColumnInfo::id).filter(then::hasColumn).toList();
    }
    Require.count(chosen.size(), "columns");
    for (String id : chosen) {
      String name = now().column(id).info().name();
      if (!then.hasColumn(id)) {
        throw new Refusal(
            Code.NOT_FOUND,
            "Column %s was not there at that moment.".formatted(Problem.quote(name)));
      }
    }
    return chosen.stream().distinct().toList();
  }

  private Rewrite rewriteOf(String id, BitSet rows) {
    Column column = now().column(id);
    IntFunction<@Nullable Object> values = earlierValues(column.info());
    BitSet slots = new BitSet();
    rows.stream()
        .filter(slot -> !Objects.equals(values.apply(slot), column.get(slot)))
        .forEach(slots::set);
    if (!slots.isEmpty()) {
      Require.writable(column.info());
    }
    return new Rewrite(id, slots, values);
  }

  /** What a column held, in the type that it has now. */
  private IntFunction<@Nullable Object> earlierValues(ColumnInfo info) {
    Column was = then.column(info.id());
    if (was.type() == info.type()) {
      return was::get;
    }
    Converter converter = new Converter(then, was, info, null, null);
    return slot -> {
      Converter.Outcome outcome = converter.at(slot);
      if (outcome.refusal() != null) {
        throw new Refusal(
            Code.CONFLICT,
            "Column %s has had its type changed since, and cannot hold %s. Change it back, or restore everything."
                .formatted(
                    Problem.quote(info.name()), Problem.quote(Values.toText(was.get(slot)))));
      }
      return outcome.value();
    };
  }

  private void write(List<Rewrite> rewrites) {
    if (!rewrites.isEmpty()) {
      changes.add(listed(rewrites).orElseGet(() -> stored(rewrites)));
    }
  }

  private Optional<GridEvent> listed(List<Rewrite> rewrites) {
    List<CellSet> cells = new ArrayList<>();
    long characters = 0;
    for (Rewrite rewrite : rewrites) {
      Column column = now().column(rewrite.column());
      BitSet slots = rewrite.slots();
      for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
        Object value = rewrite.values().apply(slot);
        Object was = column.get(slot);
        characters += Values.toText(value).length() + Values.toText(was).length();
        if (cells.size() == MAX_LISTED_CELLS || characters > MAX_LISTED_CHARACTERS) {
          return Optional.empty();
        }
        cells.add(
            new CellSet(
                Table.idOf(slot), rewrite.column(), Values.toJson(value), Values.toJson(was)));
      }
    }
    return Optional.of(new CellsSet(cells));
  }

  private GridEvent stored(List<Rewrite> rewrites) {
    List<Column> before = new ArrayList<>();
    List<Column> after = new ArrayList<>();
    for (Rewrite rewrite : rewrites) {
      Column column = now().column(rewrite.column());
      before.add(column);
      after.add(column.rewrite(rewrite.slots(), now().order().slotCount(), rewrite.values()));
    }
    return new CellsRewritten(
        TableImage.storeColumns(after, blobs), TableImage.storeColumns(before, blobs));
  }
}
