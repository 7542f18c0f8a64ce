package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.protocol.GridEvent.ChangeSkipped;
import dev.weft.protocol.GridEvent.GridCreated;
import dev.weft.protocol.GridEvent.Reversal;
import dev.weft.protocol.GridEvent.TrashedSet;
import dev.weft.protocol.GridEvent.Undone;
import dev.weft.protocol.GridEvent.VersionNamed;
import dev.weft.protocol.Limits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * For each user, the seqs of the events that undo and redo would reverse. It never changes.
 *
 * <p>An event only adds a link to a chain of recent steps, so that an edit costs the same however
 * many users there are. Every so often the chain is folded into the lists.
 */
public final class UndoLists {
  static final UndoLists EMPTY = of(Map.of());
  private static final int MAX_RECENT_STEPS = 1024;

  /** The next to be reversed comes last. */
  public record Lists(List<Long> undo, List<Long> redo) {}

  private enum Move {
    CHANGE,
    UNDO,
    REDO,
    SKIP
  }

  /** {@code taken} leaves the user's lists, unless the move is a change. */
  private record Step(@Nullable Step earlier, String user, Move move, long seq, long taken) {}

  private final Map<String, Lists> folded;
  private final @Nullable Step last;
  private final int stepCount;

  private UndoLists(Map<String, Lists> folded, @Nullable Step last, int stepCount) {
    this.folded = folded;
    this.last = last;
    this.stepCount = stepCount;
  }

  static UndoLists of(Map<String, Lists> lists) {
    return new UndoLists(lists, null, 0);
  }

  UndoLists after(GridEvent event, long seq, String user) {
    if (stepCount == MAX_RECENT_STEPS) {
      return of(all()).after(event, seq, user);
    }
    Step step;
    if (event instanceof GridCreated
        || event instanceof TrashedSet
        || event instanceof VersionNamed) {
      return this;
    } else if (event instanceof Reversal reversal) {
      step =
          new Step(last, user, event instanceof Undone ? Move.UNDO : Move.REDO, seq, reversal.of());
    } else if (event instanceof ChangeSkipped skipped) {
      step = new Step(last, user, Move.SKIP, seq, skipped.change());
    } else {
      step = new Step(last, user, Move.CHANGE, seq, 0);
    }
    return new UndoLists(folded, step, stepCount + 1);
  }

  /** One user's lists, when the grid's last event is {@code seq}. */
  Lists of(String user, long seq) {
    Draft draft = new Draft(folded.get(user));
    steps().stream().filter(step -> step.user().equals(user)).forEach(draft::apply);
    return draft.withinReachOf(seq);
  }

  /** The lists of all who have any. */
  public Map<String, Lists> all() {
    if (last == null) {
      return folded;
    }
    long seq = last.seq();
    Map<String, Draft> drafts = new HashMap<>();
    for (Step step : steps()) {
      drafts.computeIfAbsent(step.user(), user -> new Draft(folded.get(user))).apply(step);
    }
    Map<String, Lists> all = new HashMap<>(folded);
    drafts.forEach((user, draft) -> all.put(user, draft.withinReachOf(seq)));
    all.values().removeIf(lists -> !reaches(lists.undo(), seq) && !reaches(lists.redo(), seq));
    return all;
  }

  private static boolean reaches(List<Long> list, long seq) {
    return !list.isEmpty() && isWithinReach(list.get(list.size() - 1), seq);
  }

  private static boolean isWithinReach(long change, long seq) {
    return seq - change < Limits.UNDO_REACH_EVENTS;
  }

  private Deque<Step> steps() {
    Deque<Step> oldestFirst = new ArrayDeque<>(stepCount);
    for (Step step = last; step != null; step = step.earlier()) {
      oldestFirst.addFirst(step);
    }
    return oldestFirst;
  }

  private static final class Draft {
    private final Deque<Long> undo = new ArrayDeque<>();
    private final Deque<Long> redo = new ArrayDeque<>();

    Draft(@Nullable Lists lists) {
      if (lists != null) {
        undo.addAll(lists.undo());
        redo.addAll(lists.redo());
      }
    }

    void apply(Step step) {
      if (step.move() == Move.CHANGE) {
        redo.clear();
      } else if (!undo.removeLastOccurrence(step.taken())) {
        redo.removeLastOccurrence(step.taken());
      }
      if (step.move() != Move.SKIP) {
        (step.move() == Move.UNDO ? redo : undo).addLast(step.seq());
      }
      if (undo.size() > Limits.UNDO_DEPTH) {
        undo.removeFirst();
      }
    }

    Lists withinReachOf(long seq) {
      undo.removeIf(change -> !isWithinReach(change, seq));
      redo.removeIf(change -> !isWithinReach(change, seq));
      return new Lists(List.copyOf(undo), List.copyOf(redo));
    }
  }
}
