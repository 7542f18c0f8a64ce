package dev.weft.server.document;

import dev.weft.protocol.GridEvent;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.Past;
import dev.weft.server.journal.StoredEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A grid's events, from its version's tail as far as that goes and then from the journal. */
public final class LoggedPast implements Past {
  private static final int EVENTS_PER_READ = 250;

  /** Keeps a commit full of conflicts from holding up the grid's other edits. */
  public static final class Budget {
    private static final int MIN_CHARACTERS_PER_EVENT = 200;
    private long characters = 4 << 20;

    private boolean spend(StoredEvent event) {
      boolean left = characters > 0;
      characters -= Math.max(MIN_CHARACTERS_PER_EVENT, event.body().length());
      return left;
    }
  }

  private final Version<?> version;
  private final Occasion occasion;

  LoggedPast(Version<?> version, Occasion occasion) {
    this.version = version;
    this.occasion = occasion;
  }

  @Override
  public long seq() {
    return version.seq();
  }

  @Override
  public Entry at(long seq) {
    for (StoredEvent event : version.tail().newestFirst()) {
      if (event.seq() == seq) {
        return entryOf(event);
      }
    }
    return entryOf(read(seq - 1, seq).get(0));
  }

  @Override
  public Grid gridAt(long seq) {
    return occasion.stateAt(GridKind.INSTANCE, version, seq);
  }

  @Override
  public void visitSince(long seq, Predicate<Entry> visitor) {
    visit(seq, event -> visitor.test(entryOf(event)));
  }

  @Override
  public void visitRecent(Predicate<Entry> visitor) {
    if (occasion.lookBack().characters > 0) {
      visit(0, event -> occasion.lookBack().spend(event) && visitor.test(entryOf(event)));
    }
  }

  private void visit(long afterSeq, Predicate<StoredEvent> visitor) {
    long next = version.seq();
    for (StoredEvent event : version.tail().newestFirst()) {
      if (next-- == afterSeq || !visitor.test(event)) {
        return;
      }
    }
    for (; next > afterSeq; next -= EVENTS_PER_READ) {
      List<StoredEvent> page = read(Math.max(afterSeq, next - EVENTS_PER_READ), next);
      for (int i = page.size() - 1; i >= 0; i--) {
        if (!visitor.test(page.get(i))) {
          return;
        }
      }
    }
  }

  private List<StoredEvent> read(long afterSeq, long lastSeq) {
    List<StoredEvent> events = new ArrayList<>();
    for (long seq = afterSeq; seq < lastSeq; seq = afterSeq + events.size()) {
      if (!events.addAll(occasion.journal().events(occasion.doc(), seq, (int) (lastSeq - seq)))) {
        throw Documents.notFound();
      }
    }
    return events;
  }

  private static Entry entryOf(StoredEvent stored) {
    return new Entry(stored.seq(), Signatures.authorOf(stored), (GridEvent) stored.event());
  }
}
