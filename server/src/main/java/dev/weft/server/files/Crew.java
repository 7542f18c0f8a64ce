package dev.weft.server.files;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a batch of tasks on the calling thread and on whichever workers turn up in time. The caller
 * waits only for tasks that are already running, so a busy or shared pool can't cause a deadlock.
 */
final class Crew {
  private static final int MAX_HELPERS =
      Math.min(7, Runtime.getRuntime().availableProcessors() - 1);

  private final Executor workers;

  /** Helpers that are queued or working. Counting them keeps a busy pool's queue short. */
  private final AtomicInteger helpers = new AtomicInteger();

  private volatile Batch current = new Batch(0, task -> {});

  Crew(Executor workers) {
    this.workers = workers;
  }

  /**
   * Returns when all have ended. If any failed, throws what the first of them threw. Task 0 runs on
   * the calling thread, so it alone may wait for something slow.
   */
  void run(int taskCount, IntConsumer task) {
    Batch batch = new Batch(taskCount, task);
    current = batch;
    for (int i = helpers.get(); i < Math.min(MAX_HELPERS, taskCount - 1); i++) {
      helpers.incrementAndGet();
      try {
        workers.execute(this::help);
      } catch (RejectedExecutionException busy) {
        helpers.decrementAndGet();
      }
    }
    if (taskCount > 0) {
      batch.perform(0);
    }
    batch.work();
    batch.finish();
  }

  private void help() {
    Batch batch = current;
    batch.work();
    helpers.decrementAndGet();
    // The next batch may have begun while this helper still counted as being at work.
    if (current != batch) {
      current.work();
    }
  }

  private static final class Batch {
    private final IntConsumer task;
    private final AtomicInteger nextTask = new AtomicInteger(1);
    private final Semaphore ended = new Semaphore(0);
    private final @Nullable Throwable[] failures;

    Batch(int taskCount, IntConsumer task) {
      this.task = task;
      failures = new Throwable[taskCount];
    }

    void work() {
      for (int i = nextTask.getAndIncrement();
          i < failures.length;
          i = nextTask.getAndIncrement()) {
        perform(i);
      }
    }

    void perform(int index) {
      try {
        task.accept(index);
      } catch (RuntimeException | Error failure) {
        failures[index] = failure;
      } finally {
        ended.release();
      }
    }

    void finish() {
      ended.acquireUninterruptibly(failures.length);
      for (Throwable failure : failures) {
        if (failure instanceof RuntimeException exception) {
          throw exception;
        }
        if (failure instanceof Error error) {
          throw error;
        }
      }
    }
  }
}
