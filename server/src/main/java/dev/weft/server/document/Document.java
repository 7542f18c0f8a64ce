package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Mask;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One open document on its owner's loop. It only sequences the work: one {@link Commit} at a time,
 * which takes everything that arrived during the one before, and then the news to the readers.
 */
final class Document<S> {
  private static final int MAX_BATCH = 2048;
  private static final int MAX_WAITING = 50_000;

  /** How often a watched document looks for events that another node may have written. */
  private static final long CHECK_MILLIS = 5000;

  /** A commit that failed may have been written all the same, so it looks again soon. */
  private static final long CHECK_AFTER_FAILURE_MILLIS = 500;

  private record Waiting(Submission submission, Consumer<Commit.Outcome> reply) {}

  /** A commit's result, and the readers that are ready to show it. */
  private record Written<S>(Commit.Result<S> result, ReadersByMask<S> readers) {}

  private record Read<S>(Mask mask, Promise<ReadersByMask<S>> readers) {}

  private final Kind<S> kind;
  private final String id;
  private final DocumentStore store;
  private final Scheduler scheduler;
  private final Metrics metrics;
  private final Keeper<S> keeper;
  private final Gathering gathering = new Gathering();
  private final Deque<Waiting> commands = new ArrayDeque<>();
  private List<Read<S>> reads = new ArrayList<>();

  private @Nullable Version<S> version;
  private @Nullable ReadersByMask<S> readers;
  private boolean committing;
  private boolean waitingForCompany;
  private long commitCount;
  private long lastUsedMillis;
  private long nextCheckMillis;

  Document(Kind<S> kind, String id, DocumentStore store, Scheduler scheduler, Metrics metrics) {
    this.kind = kind;
    this.id = id;
    this.store = store;
    this.scheduler = scheduler;
    this.metrics = metrics;
    keeper = new Keeper<>(kind, id, store, scheduler);
  }

  /** Queues a command. Nothing happens until {@link #pump()}. */
  void submit(Submission submission, Consumer<Commit.Outcome> reply) {
    lastUsedMillis = scheduler.elapsedMillis();
    if (commands.size() < MAX_WAITING) {
      commands.add(new Waiting(submission, reply));
    } else {
      String message = "Too many commands are waiting for this document. Try again shortly.";
      reply.accept(new Commit.Outcome(null, new Problem(Code.RATE_LIMITED, message)));
    }
  }

  /** The readers, once they have every event that was committed before this call. */
  Future<Readers<S>> current(Mask mask) {
    return afterCommit(mask).map(all -> all.of(mask));
  }

  private Future<ReadersByMask<S>> afterCommit(Mask mask) {
    lastUsedMillis = scheduler.elapsedMillis();
    Promise<ReadersByMask<S>> read = Promise.promise();
    reads.add(new Read<>(mask, read));
    return read.future();
  }

  /** The answer as JSON, with every event that was committed before this call. */
  Future<byte[]> answer(Question question, Mask mask) {
    return current(mask).compose(open -> open.answer(question));
  }

  /** The readers without a look at the journal, for what does not depend on the events. */
  Future<List<Readers<S>>> asItIs() {
    return readers == null
        ? afterCommit(Mask.NONE).map(ReadersByMask::all)
        : Future.succeededFuture(readers.all());
  }

  /** Starts a commit, now or in a moment, if there is work and none is in flight. */
  void pump() {
    if (committing || !hasWork()) {
      return;
    }
    long patienceMillis = gathering.patienceMillis(commands.size(), scheduler.elapsedMillis());
    if (patienceMillis == 0 || !reads.isEmpty()) {
      commit();
    } else if (!waitingForCompany) {
      waitingForCompany = true;
      long commitsSoFar = commitCount;
      scheduler.after(
          patienceMillis,
          () -> {
            if (commitCount == commitsSoFar) {
              gathering.forget();
              commit();
            }
          });
    }
  }

  private boolean hasWork() {
    return !commands.isEmpty() || !reads.isEmpty();
  }

  void tick() {
    if (version == null || readers == null) {
      return;
    }
    long now = scheduler.elapsedMillis();
    readers.tick();
    keeper.tick(version);
    if (readers.isBusy()) {
      lastUsedMillis = now;
      if (!committing
          && (now >= nextCheckMillis
              || readers.all().stream().anyMatch(Readers::readsOtherDocuments))) {
        commit();
      }
    }
  }

  /** Whether closing it now would disturb nobody. */
  boolean isUnused() {
    return !isCommitting() && (readers == null || !readers.isBusy());
  }

  boolean isCommitting() {
    return committing || hasWork();
  }

  boolean exists() {
    return version != null && (version.seq() > 0 || kind.existsWhenEmpty());
  }

  long lastUsedMillis() {
    return lastUsedMillis;
  }

  long sizeBytes() {
    return version == null ? 0 : kind.sizeBytes(version.state());
  }

  private void commit() {
    committing = true;
    waitingForCompany = false;
    commitCount++;
    List<Waiting> batch = new ArrayList<>();
    while (batch.size() < MAX_BATCH && !commands.isEmpty()) {
      batch.add(commands.remove());
    }
    List<Read<S>> waitingReads = reads;
    reads = new ArrayList<>();
    Version<S> base = version == null ? null : keeper.trim(version);
    List<Submission> submissions = batch.stream().map(Waiting::submission).toList();
    ReadersByMask<S> open = readers;
    scheduler
        .offload(Scheduler.Lane.PROMPT, () -> prepare(write(base, submissions), open, waitingReads))
        .onComplete(
            attempt -> {
              committing = false;
              gathering.saw(batch.size() + commands.size(), scheduler.elapsedMillis());
              if (attempt.succeeded()) {
                publish(attempt.result(), batch, waitingReads);
              } else {
                refuse(Problems.of(attempt.cause()), batch, waitingReads);
              }
              if (hasWork() && !committing) {
                commit();
              }
            });
  }

  private Commit.Result<S> write(@Nullable Version<S> known, List<Submission> submissions) {
    Version<S> base = known == null ? store.load(kind, id) : known;
    long started = System.nanoTime();
    Commit.Result<S> result =
        new Commit<>(kind, id, store, submissions, scheduler.wallMillis()).run(base);
    if (!submissions.isEmpty()) {
      metrics.committed(System.nanoTime() - started);
    }
    return result;
  }

  private Written<S> prepare(
      Commit.Result<S> result, @Nullable ReadersByMask<S> open, List<Read<S>> waitingReads) {
    ReadersByMask<S> prepared =
        open == null ? new ReadersByMask<>(kind, id, result.version(), store, scheduler) : open;
    prepared.prepare(
        result.version(), waitingReads.stream().map(Read::mask).collect(Collectors.toSet()));
    return new Written<>(result, prepared);
  }

  private void publish(Written<S> written, List<Waiting> batch, List<Read<S>> waitingReads) {
    Commit.Result<S> result = written.result();
    version = result.version();
    nextCheckMillis = scheduler.elapsedMillis() + CHECK_MILLIS;
    readers = written.readers();
    readers.all().forEach(each -> each.advance(result.version()));
    for (int i = 0; i < batch.size(); i++) {
      batch.get(i).reply().accept(result.outcomes().get(i));
    }
    for (Read<S> read : waitingReads) {
      if (exists()) {
        read.readers().complete(readers);
      } else {
        read.readers().fail(Documents.notFound());
      }
    }
    keeper.checkpointIfDue(version);
  }

  private void refuse(Problem problem, List<Waiting> batch, List<Read<S>> waitingReads) {
    nextCheckMillis = scheduler.elapsedMillis() + CHECK_AFTER_FAILURE_MILLIS;
    if (problem.code() == Code.NOT_FOUND) {
      // It has been erased. With no version, its owner closes it.
      Optional.ofNullable(readers).ifPresent(open -> open.all().forEach(each -> each.end(problem)));
      version = null;
      readers = null;
    }
    // Those behind the batch go too. Otherwise they would overtake its commands' resends.
    batch.addAll(commands);
    commands.clear();
    batch.forEach(waiting -> waiting.reply().accept(new Commit.Outcome(null, problem)));
    waitingReads.forEach(read -> read.readers().fail(new Refusal(problem)));
  }
}
