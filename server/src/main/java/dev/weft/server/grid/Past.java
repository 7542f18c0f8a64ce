package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Person;
import dev.weft.protocol.Refusal;
import java.util.function.Predicate;

/**
 * A grid's events so far. Reading them may block, so only an undo, a restore or a conflict does.
 */
public interface Past {
  record Entry(long seq, Person by, GridEvent event) {}

  /** The seq of the last event. */
  long seq();

  Entry at(long seq);

  /** The grid as it was after an event. */
  Grid gridAt(long seq);

  /** Refuses a seq that is none of the grid's. {@code field} is where it was given. */
  static void requireEvent(String field, long seq, long lastSeq) {
    if (seq < 1 || seq > lastSeq) {
      throw Refusal.invalid(
          "'%s' must be from 1 to %d, the last event, but it is %d."
              .formatted(field, lastSeq, seq));
    }
  }

  /** Visits the events after a seq, the newest first, for as long as the visitor returns true. */
  void visitSince(long seq, Predicate<Entry> visitor);

  /** As {@link #visitSince}, going back only as far as is cheap. */
  void visitRecent(Predicate<Entry> visitor);
}
