package dev.weft.server.document;

import static java.util.Objects.requireNonNull;

import dev.weft.server.journal.StoredEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest events of a document, as a list that versions share. It never changes. */
public final class Tail {
  static final Tail EMPTY = new Tail(null, null, 0, 0);

  private final @Nullable Tail earlier;
  private final @Nullable StoredEvent last;
  private final int count;
  private final long characters;

  private Tail(@Nullable Tail earlier, @Nullable StoredEvent last, int count, long characters) {
    this.earlier = earlier;
    this.last = last;
    this.count = count;
    this.characters = characters;
  }

  Tail with(StoredEvent event) {
    return new Tail(this, event, count + 1, characters + event.body().length());
  }

  /** Without the events up to a seq. */
  Tail after(long seq) {
    Tail rest = EMPTY;
    for (StoredEvent event : events()) {
      rest = event.seq() > seq ? rest.with(event) : rest;
    }
    return rest;
  }

  int count() {
    return count;
  }

  long characters() {
    return characters;
  }

  Iterable<StoredEvent> newestFirst() {
    return () ->
        Stream.iterate(this, tail -> tail.last != null, tail -> requireNonNull(tail.earlier))
            .map(tail -> requireNonNull(tail.last))
            .iterator();
  }

  /** Oldest first. */
  List<StoredEvent> events() {
    List<StoredEvent> events = new ArrayList<>(count);
    for (Tail tail = this; tail != null && tail.last != null; tail = tail.earlier) {
      events.add(tail.last);
    }
    Collections.reverse(events);
    return events;
  }
}
