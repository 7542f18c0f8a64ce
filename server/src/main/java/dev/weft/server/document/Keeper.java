package dev.weft.server.document;

import java.util.concurrent.Executors;

/** Writes one document's checkpoints and shares its state, off the path of any reply. */
final class Keeper<S> {
  /** Opening a document replays no more than about this much. */
  static final int CHECKPOINT_EVENTS = 5000;

  private static final long CHECKPOINT_CHARACTERS = 4 << 20;
  private static final long SHARE_MILLIS = 1000;
  private static final long RETRY_MILLIS = 5000;

  /** Whoever opened the document is served first. */
  private static final long PREPARE_AFTER_MILLIS = 2000;

  private final Kind<S> kind;
  private final String doc;
  private final DocumentStore store;
  private final Scheduler scheduler;

  private boolean working;
  private long checkpointSeq;
  private long sharedSeq;
  private long nextShareMillis;
  private long retryMillis;
  private long prepareMillis;

  Keeper(Kind<S> kind, String doc, DocumentStore store, Scheduler scheduler) {
    this.kind = kind;
    this.doc = doc;
    this.store = store;
    this.scheduler = scheduler;
    nextShareMillis = scheduler.elapsedMillis();
    retryMillis = nextShareMillis;
    prepareMillis = nextShareMillis + PREPARE_AFTER_MILLIS;
  }

  /** The version without the events that a checkpoint now covers. */
  Version<S> trim(Version<S> version) {
    if (version.seq() - version.tail().count() >= checkpointSeq) {
      return version;
    }
    return new Version<>(version.state(), version.seq(), version.tail().after(checkpointSeq));
  }

  void checkpointIfDue(Version<S> version) {
    if (working || scheduler.elapsedMillis() < retryMillis || version.seq() == checkpointSeq) {
      return;
    }
    Tail tail = trim(version).tail();
    if (tail.count() >= CHECKPOINT_EVENTS || tail.characters() >= CHECKPOINT_CHARACTERS) {
      inBackground(() -> store.checkpoint(kind, doc, version), () -> checkpointSeq = version.seq());
    }
  }

  void tick(Version<S> version) {
    prepareSearchIfDue(version);
    if (version.seq() == sharedSeq) {
      return;
    }
    checkpointIfDue(version);
    long now = scheduler.elapsedMillis();
    if (!working && now >= Math.max(nextShareMillis, retryMillis)) {
      nextShareMillis = now + SHARE_MILLIS;
      inBackground(() -> store.share(doc, version), () -> sharedSeq = version.seq());
    }
  }

  /** Once, for a long log, whose first search would otherwise read hundreds of indexes. */
  private void prepareSearchIfDue(Version<S> version) {
    if (working || scheduler.elapsedMillis() < prepareMillis) {
      return;
    }
    prepareMillis = Long.MAX_VALUE;
    if (version.seq() > CHECKPOINT_EVENTS) {
      inBackground(() -> new LogSearch(store, kind, doc, version.seq()).prepare(), () -> {});
    }
  }

  private void inBackground(Runnable work, Runnable onSuccess) {
    working = true;
    scheduler
        .offload(Scheduler.Lane.BACKGROUND, Executors.callable(work))
        .onComplete(
            attempt -> {
              working = false;
              if (attempt.succeeded()) {
                onSuccess.run();
              } else {
                Problems.log(attempt.cause());
                retryMillis = scheduler.elapsedMillis() + RETRY_MILLIS;
              }
            });
  }
}
