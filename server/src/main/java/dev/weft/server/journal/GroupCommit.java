package dev.weft.server.journal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Lets the appends of many documents share one commit. While a commit is in flight, appends queue
 * up. Then one of their threads writes them all, so an idle journal adds no hand-over.
 */
final class GroupCommit {
  /** Writes the appends in one transaction, or returns false if any of them has a taken key. */
  interface Writer {
    boolean write(List<Journal.Append> appends);
  }

  private record Waiting(Journal.Append append, CompletableFuture<Boolean> written) {}

  private final Writer writer;
  private List<Waiting> queue = new ArrayList<>();
  private boolean writing;

  GroupCommit(Writer writer) {
    this.writer = writer;
  }

  boolean append(Journal.Append append) {
    Waiting mine = new Waiting(append, new CompletableFuture<>());
    List<Waiting> group = awaitTurn(mine);
    if (!group.isEmpty()) {
      try {
        write(group);
      } catch (RuntimeException | Error failure) {
        group.forEach(waiting -> waiting.written().completeExceptionally(failure));
      } finally {
        endTurn();
      }
    }
    try {
      return mine.written().join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof JournalException failure ? failure : e;
    }
  }

  /** Returns what this thread must write: nothing, if another has dealt with its append. */
  private synchronized List<Waiting> awaitTurn(Waiting mine) {
    queue.add(mine);
    while (writing && !mine.written().isDone()) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new JournalException("The server is stopping.", e);
      }
    }
    if (mine.written().isDone()) {
      return List.of();
    }
    writing = true;
    List<Waiting> group = queue;
    queue = new ArrayList<>();
    return group;
  }

  private synchronized void endTurn() {
    writing = false;
    notifyAll();
  }

  private void write(List<Waiting> group) {
    // One order on every node, so that two nodes cannot wait for each other's rows.
    group.sort(Comparator.comparing(waiting -> waiting.append().doc()));
    boolean written = writer.write(group.stream().map(Waiting::append).toList());
    for (Waiting waiting : group) {
      // One document's taken key must not fail the others.
      waiting
          .written()
          .complete(written || (group.size() > 1 && writer.write(List.of(waiting.append()))));
    }
  }
}
