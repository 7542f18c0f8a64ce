package dev.weft.server.document;

import java.util.concurrent.Executors;

/** Writes one document's checkpoints and shares its state, off the path of any reply. */
final class Keeper<S> {
  /** Opening a document replays no more than about this much. */
  static final int CHECKPOINT_EVENTS = 5000;

  private static final long CHECKPOINT_CHARACTERS = 4 << 20;
  private static final long SHARE_MILLIS = 1000;
  private static final long RETRY_MILLIS = 5000;

  private final Kind<S> kind;
  private final String doc;
  private final DocumentStore store;
  private final Scheduler scheduler;

  private boolean working;
  private long checkpointSeq;
  private long sharedSeq;
  private long nextShareMillis;
  private long retryMillis;

  Keeper(Kind<S> kind, String doc, DocumentStore store, Scheduler scheduler) {
    this.kind = kind;
    this.doc = doc;
    this.store = store;
    this.scheduler = scheduler;
    nextShareMillis = scheduler.elapsedMillis();
    retryMillis = nextShareMillis;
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
