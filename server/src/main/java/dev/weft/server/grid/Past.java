package dev.weft.server.grid;

import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Person;
import java.util.function.Predicate;

/** A grid's events so far. Reading them may block, so only an undo or a conflict does. */
public interface Past {
  record Entry(long seq, Person by, GridEvent event) {}

  /** The seq of the last event. */
  long seq();

  Entry at(long seq);

  /** Visits the events after a seq, the newest first, for as long as the visitor returns true. */
  void visitSince(long seq, Predicate<Entry> visitor);

  /** As {@link #visitSince}, going back only as far as is cheap. */
  void visitRecent(Predicate<Entry> visitor);
}
