package dev.weft.server.grid;

import static dev.weft.server.grid.Naming.counted;

import dev.weft.protocol.ForkOrigin;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.CellSet;
import dev.weft.protocol.GridEvent.CellsSet;
import dev.weft.protocol.GridEvent.ChangeSkipped;
import dev.weft.protocol.GridEvent.ColumnAdded;
import dev.weft.protocol.GridEvent.ColumnDeleted;
import dev.weft.protocol.GridEvent.ColumnEvent;
import dev.weft.protocol.GridEvent.ColumnMoved;
import dev.weft.protocol.GridEvent.ColumnOptionsSet;
import dev.weft.protocol.GridEvent.ColumnReadOnlySet;
import dev.weft.protocol.GridEvent.ColumnRenamed;
import dev.weft.protocol.GridEvent.ColumnTypeChanged;
import dev.weft.protocol.GridEvent.ColumnsOrdered;
import dev.weft.protocol.GridEvent.FormattingSet;
import dev.weft.protocol.GridEvent.GridCreated;
import dev.weft.protocol.GridEvent.Pasted;
import dev.weft.protocol.GridEvent.Restored;
import dev.weft.protocol.GridEvent.Reversal;
import dev.weft.protocol.GridEvent.RowsDeleted;
import dev.weft.protocol.GridEvent.RowsInserted;
import dev.weft.protocol.GridEvent.RowsMoved;
import dev.weft.protocol.GridEvent.TableMerged;
import dev.weft.protocol.GridEvent.TrashedSet;
import dev.weft.protocol.GridEvent.Undone;
import dev.weft.protocol.GridEvent.VersionNamed;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Problem;
import java.util.List;

/** Says what a grid's event did, in words that follow its author's name. */
final class Wording {
  private final Naming names;

  Wording(Naming names) {
    this.names = names;
  }

  String of(GridEvent event) {
    if (event instanceof CellsSet set) {
      return ofCells(set.cells());
    }
    if (event instanceof ColumnEvent change) {
      return names.shows(change.column()) ? ofColumn(change) : "changed a hidden column";
    }
    if (event instanceof ColumnsOrdered) {
      return "reordered the columns";
    }
    if (event instanceof Reversal reversal) {
      boolean shown =
          reversal.changes().stream()
              .noneMatch(
                  part -> part instanceof ColumnEvent change && !names.shows(change.column()));
      return (event instanceof Undone ? "undid " : "redid ")
          + (shown ? reversal.summary().description() : "a change to a hidden column");
    }
    if (event instanceof Restored restored) {
      return ofRestore(restored);
    }
    if (event instanceof GridCreated created) {
      ForkOrigin fork = created.fork();
      return fork == null
          ? "created the grid with " + counted(created.rowCount(), "row")
          : "forked the grid from %s at event %d".formatted(Problem.quote(fork.name()), fork.at());
    }
    if (event instanceof VersionNamed named) {
      return NamedVersion.wordsFor(named.at(), named.name());
    }
    if (event instanceof FormattingSet set) {
      return set.rules().source().isBlank()
          ? "removed the formatting rules"
          : "changed the formatting rules";
    }
    if (event instanceof ChangeSkipped skipped) {
      return "skipped event %d while undoing".formatted(skipped.change());
    }
    if (event instanceof TrashedSet set) {
      return set.trashed() ? "moved the grid to the trash" : "took the grid out of the trash";
    }
    return ofRows(event);
  }

  private String ofRows(GridEvent event) {
    if (event instanceof RowsInserted) {
      return "added " + names.rows(Labels.wholeRowsOf(event));
    }
    if (event instanceof RowsDeleted deleted) {
      return "deleted " + names.rows(deleted.rows());
    }
    if (event instanceof RowsMoved moved) {
      return "moved " + names.rows(moved.rows());
    }
    if (event instanceof Pasted pasted) {
      String cells = counted(pasted.cells().size(), "cell");
      String rows = counted(pasted.rows().size(), "new row");
      if (pasted.rows().isEmpty()) {
        return "pasted " + cells;
      }
      return "pasted " + (pasted.cells().isEmpty() ? rows : cells + " and " + rows);
    }
    if (event instanceof TableMerged merged) {
      return "imported a file, which added %s and updated %s"
          .formatted(
              counted(merged.counts().added(), "row"), counted(merged.counts().updated(), "row"));
    }
    throw new AssertionError("No words for " + event.getClass());
  }

  private String ofCells(List<CellSet> all) {
    List<CellSet> cells = all.stream().filter(cell -> names.shows(cell.column())).toList();
    if (cells.isEmpty()) {
      return "changed a hidden column";
    }
    CellSet first = cells.get(0);
    if (cells.size() > 1) {
      boolean cleared = cells.stream().allMatch(cell -> cell.value().isNull());
      String words = (cleared ? "cleared " : "changed ") + counted(cells.size(), "cell");
      if (cells.stream().allMatch(cell -> cell.column().equals(first.column()))) {
        return words + " of " + names.column(first.column());
      }
      return cells.stream().allMatch(cell -> cell.row() == first.row())
          ? words + " in " + names.row(first.row())
          : words;
    }
    String cell = names.cell(first.row(), first.column());
    if (first.value().isNull()) {
      return "cleared "
          + cell
          + (first.was().isNull() ? "" : ", which was " + Naming.value(first.was()));
    }
    return first.was().isNull()
        ? "set %s to %s".formatted(cell, Naming.value(first.value()))
        : "changed %s from %s to %s"
            .formatted(cell, Naming.value(first.was()), Naming.value(first.value()));
  }

  private String ofRestore(Restored event) {
    String what = event.rows() == null ? "the grid" : names.rows(event.rows());
    List<String> columns = event.columns();
    if (columns != null) {
      boolean one = columns.size() == 1 && names.shows(columns.get(0));
      what =
          (one ? names.column(columns.get(0)) : counted(columns.size(), "column")) + " in " + what;
    }
    return "restored %s to event %d".formatted(what, event.to());
  }

  private String ofColumn(ColumnEvent event) {
    if (event instanceof ColumnAdded added) {
      return "added the column " + Problem.quote(added.info().name());
    }
    if (event instanceof ColumnDeleted deleted) {
      return "deleted the column " + Problem.quote(deleted.info().name());
    }
    if (event instanceof ColumnRenamed renamed) {
      return "renamed the column %s to %s"
          .formatted(Problem.quote(renamed.was()), Problem.quote(renamed.name()));
    }
    String column = "the column " + names.column(event.column());
    if (event instanceof ColumnMoved) {
      return "moved " + column;
    }
    if (event instanceof ColumnReadOnlySet set) {
      return (set.readOnly() ? "locked " : "unlocked ") + column;
    }
    if (event instanceof ColumnOptionsSet) {
      return "changed the options of " + column;
    }
    if (event instanceof ColumnTypeChanged changed) {
      return "changed %s from %s to %s"
          .formatted(column, changed.from().wireName(), changed.to().wireName());
    }
    throw new AssertionError("No words for " + event.getClass());
  }
}
