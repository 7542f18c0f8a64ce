package dev.weft.server.grid;

import dev.weft.protocol.ChangeSummary;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.CellsRewritten;
import dev.weft.protocol.GridEvent.ChangeSkipped;
import dev.weft.protocol.GridEvent.ColumnEvent;
import dev.weft.protocol.GridEvent.FormattingSet;
import dev.weft.protocol.GridEvent.Redone;
import dev.weft.protocol.GridEvent.Restored;
import dev.weft.protocol.GridEvent.Reversal;
import dev.weft.protocol.GridEvent.Undone;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Judges undo and redo, which are the same thing: reversing one of the user's own events.
 *
 * <p>It is the log that says whether a later change is in the way, not the cells. A colleague who
 * typed the value that a cell already had has made a change too. A later event that has itself been
 * reversed is not in the way, and neither is its reversal.
 */
final class UndoRules {
  private final Table table;
  private final User user;
  private final Past past;
  private final BlobStore blobs;
  private final UndoLists.Lists lists;

  UndoRules(Grid grid, User user, Past past, BlobStore blobs) {
    this.user = user;
    this.past = past;
    this.blobs = blobs;
    table = grid.table();
    lists = grid.undo().of(user.id(), past.seq());
  }

  Undone undo() {
    Past.Entry entry = next(lists.undo(), "undo");
    ChangeSummary summary = Summaries.of(entry.event(), table);
    return new Undone(entry.seq(), summary, opposite(entry, summary, "undo"));
  }

  Redone redo() {
    Past.Entry entry = next(lists.redo(), "redo");
    ChangeSummary summary = Summaries.of(entry.event(), table);
    return new Redone(entry.seq(), summary, opposite(entry, summary, "redo"));
  }

  ChangeSkipped skip(long change) {
    if (!lists.undo().contains(change) && !lists.redo().contains(change)) {
      throw new Refusal(
          Code.NOT_FOUND, "Event %d is not one that you can undo or redo.".formatted(change));
    }
    return new ChangeSkipped(change);
  }

  private Past.Entry next(List<Long> list, String verb) {
    if (list.isEmpty()) {
      throw Refusal.invalid("You have nothing to %s in this grid.".formatted(verb));
    }
    return past.at(list.get(list.size() - 1));
  }

  private List<GridEvent> opposite(Past.Entry entry, ChangeSummary summary, String verb) {
    List<GridEvent> parts = Writes.partsOf(entry.event());
    try {
      if (parts.stream()
          .anyMatch(
              part ->
                  part instanceof ColumnEvent
                      || part instanceof CellsRewritten
                      || part instanceof FormattingSet)) {
        user.require(Rights.BUILD, "change columns or rules, or import");
      }
      if (summary.type().equals(Json.tagOf(Restored.class))) {
        user.require(Rights.BUILD, "restore");
      }
      requireNothingInTheWay(entry);
      Changes changes = new Changes(table, blobs);
      for (int last = parts.size() - 1; last >= 0; last--) {
        changes.add(new Opposites(changes.table(), blobs).of(parts.get(last)));
      }
      return changes.events();
    } catch (Refusal refusal) {
      Problem cause = refusal.problem();
      Code code = cause.code() == Code.FORBIDDEN ? Code.FORBIDDEN : Code.CONFLICT;
      String message = "Cannot %s %s. %s".formatted(verb, summary.description(), cause.message());
      throw new Refusal(new Problem(code, message, null, entry.seq()));
    }
  }

  private void requireNothingInTheWay(Past.Entry entry) {
    Footprint footprint = Footprint.of(entry.event(), blobs);
    Set<Long> reversed = new HashSet<>();
    past.visitSince(
        entry.seq(),
        later -> {
          if (reversed.contains(later.seq())) {
            return true;
          }
          if (later.event() instanceof Reversal reversal && reversal.of() > entry.seq()) {
            reversed.add(reversal.of());
          } else if (footprint.overlaps(later.event())) {
            throw new Refusal(
                Code.CONFLICT,
                "That would erase a later change by %s."
                    .formatted(Problem.quote(later.by().name())));
          }
          return true;
        });
  }
}
