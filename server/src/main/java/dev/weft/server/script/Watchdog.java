package dev.weft.server.script;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts one sandbox's script when it has run for too long. Unlike a statement limit, that also
 * stops a regular expression, and leaves the session usable.
 *
 * <p>It counts processor time, so that a busy or paused server does not fail innocent scripts.
 */
final class Watchdog {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final long UNSEEN = -1;

  private final Context context;
  private final Set<Watchdog> running;

  /** The outermost call into script, of which there is one at a time. */
  private static final class Run {
    final long thread = Thread.currentThread().getId();
    final long limitNanos;
    long firstSeenNanos = UNSEEN;
    boolean interrupted;

    Run(Duration limit) {
      limitNanos = limit.toNanos();
    }
  }

  private volatile @Nullable Run current;

  Watchdog(Context context, Set<Watchdog> running) {
    this.context = context;
    this.running = running;
  }

  <T> T limit(Duration limit, Supplier<T> script) {
    if (current != null) {
      return script.get();
    }
    current = new Run(limit);
    running.add(this);
    try {
      return script.get();
    } finally {
      running.remove(this);
      // Waits for an interrupt that is under way, which would otherwise hit the next script.
      synchronized (this) {
        current = null;
      }
    }
  }

  /** Asking for a thread's time is slow, so the count starts when a run is first seen here. */
  void check(Executor interrupts) {
    Run run = current;
    if (run == null || run.interrupted) {
      return;
    }
    long nanos =
        THREADS.isThreadCpuTimeSupported()
            ? THREADS.getThreadCpuTime(run.thread)
            : System.nanoTime();
    if (run.firstSeenNanos == UNSEEN) {
      run.firstSeenNanos = nanos;
    } else if (nanos - run.firstSeenNanos >= run.limitNanos) {
      run.interrupted = true;
      interrupts.execute(() -> interrupt(run));
    }
  }

  private synchronized void interrupt(Run run) {
    try {
      if (run.equals(current)) {
        context.interrupt(Duration.ZERO);
      }
    } catch (TimeoutException never) {
      throw new AssertionError("A wait without a limit timed out", never);
    }
  }
}
