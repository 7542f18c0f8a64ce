package dev.weft.server.document;

import dev.weft.server.access.Access;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * A node's copy of the accounts and grants, so that checking a command takes no round trip. It
 * follows the journal on a thread of its own, which no load on the node can keep waiting.
 */
public final class AccessCopy implements AutoCloseable {
  private static final long LOOK_MILLIS = 250;

  /** A revocation must hold within five seconds, so an older copy is not to be trusted. */
  private static final long STALE_NANOS = TimeUnit.MILLISECONDS.toNanos(4500);

  private final DocumentStore store;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("weft-access", true));
  private volatile Version<Access> version;
  private volatile long lookedNanos = System.nanoTime();

  /** It blocks until it has the present state. */
  public AccessCopy(DocumentStore store) {
    this.store = store;
    version = store.loadAt(AccessKind.INSTANCE, Access.ID, Long.MAX_VALUE);
    var unused =
        thread.scheduleWithFixedDelay(this::look, LOOK_MILLIS, LOOK_MILLIS, TimeUnit.MILLISECONDS);
  }

  public Version<Access> version() {
    return version;
  }

  /** A workspace that has never had an account or a grant has nothing to revoke. */
  boolean isStale() {
    return version.seq() > 0 && System.nanoTime() - lookedNanos > STALE_NANOS;
  }

  /** Blocks until the copy has every event that was on disk before the call. */
  synchronized Version<Access> catchUp() {
    long started = System.nanoTime();
    Version<Access> later = store.catchUp(AccessKind.INSTANCE, Access.ID, version, Long.MAX_VALUE);
    version = new Version<>(later.state(), later.seq(), Tail.EMPTY);
    lookedNanos = started;
    return version;
  }

  private void look() {
    try {
      catchUp();
    } catch (RuntimeException | OutOfMemoryError failure) {
      // An exception that escaped would end the schedule.
      if (!thread.isShutdown()) {
        Problems.log(failure);
      }
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
