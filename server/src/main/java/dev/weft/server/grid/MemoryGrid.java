package dev.weft.server.grid;

import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Person;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.rules.Workspace;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A grid and its log from some event on, with no journal and no workspace around it. */
public final class MemoryGrid implements Past {
  private final BlobStore blobs;
  private final Grid first;
  private final long firstSeq;
  private final List<Entry> log = new ArrayList<>();
  private Grid state;

  /** Before the event that makes the grid. */
  public MemoryGrid(BlobStore blobs) {
    this(blobs, Grid.EMPTY, 0);
  }

  /** After the event {@code seq}. Nothing earlier can be undone or restored. */
  public MemoryGrid(BlobStore blobs, Grid state, long seq) {
    this.blobs = blobs;
    this.state = state;
    first = state;
    firstSeq = seq;
  }

  public Grid state() {
    return state;
  }

  /** The event that a command would cause, or a {@link Refusal}. Nothing changes. */
  public GridEvent decide(User user, GridCommand command, Mask mask) {
    return GridDecider.decide(
        state.seenThrough(mask), command, user, this, blobs, () -> Workspace.EMPTY);
  }

  /** The state that an event would lead to. Nothing changes. */
  public Grid after(Person by, GridEvent event) {
    return evolve(state, new Entry(seq() + 1, by, event));
  }

  public void apply(Person by, GridEvent event) {
    state = after(by, event);
    log.add(new Entry(seq() + 1, by, event));
  }

  /** Starts again from the same state as it would be read from a checkpoint. */
  public void reopen() {
    state = Grid.load(state.save(blobs), blobs);
  }

  private Grid evolve(Grid before, Entry entry) {
    return GridEvolver.evolve(before, entry.event(), entry.seq(), entry.by().id(), blobs);
  }

  @Override
  public long seq() {
    return firstSeq + log.size();
  }

  @Override
  public Entry at(long seq) {
    return log.get(countUpTo(seq - 1));
  }

  @Override
  public Grid gridAt(long seq) {
    Grid then = first;
    for (Entry entry : log.subList(0, countUpTo(seq))) {
      then = evolve(then, entry);
    }
    return then;
  }

  private int countUpTo(long seq) {
    if (seq < firstSeq) {
      throw Refusal.invalid("The log at hand starts after event %d.".formatted(firstSeq));
    }
    return (int) (seq - firstSeq);
  }

  @Override
  public void visitSince(long seq, Predicate<Entry> visitor) {
    long next = seq();
    while (next > seq && visitor.test(at(next))) {
      next--;
    }
  }

  @Override
  public void visitRecent(Predicate<Entry> visitor) {
    visitSince(firstSeq, visitor);
  }
}
