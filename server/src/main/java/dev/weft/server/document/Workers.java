package dev.weft.server.document;

import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.DefaultThreadFactory;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The thread pools behind the {@link Scheduler.Lane lanes}. */
public final class Workers implements AutoCloseable {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private final Map<Scheduler.Lane, ExecutorService> pools = new EnumMap<>(Scheduler.Lane.class);

  public Workers() {
    add(Scheduler.Lane.PROMPT, 32);
    add(Scheduler.Lane.SCAN, Math.max(2, CORES));
    add(Scheduler.Lane.TRANSFER, 16);
    add(Scheduler.Lane.SCRIPT, Math.max(16, 2 * CORES));
    add(Scheduler.Lane.PASSWORD, Math.max(1, CORES / 2));
    add(Scheduler.Lane.BACKGROUND, 2);
  }

  private void add(Scheduler.Lane lane, int threads) {
    String name = "weft-" + lane.name().toLowerCase(Locale.ROOT);
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(),
            new DefaultThreadFactory(name, true));
    pool.allowCoreThreadTimeOut(true);
    pools.put(lane, pool);
  }

  public Executor executor(Scheduler.Lane lane) {
    return requireNonNull(pools.get(lane));
  }

  /** A scheduler whose futures complete on this context. */
  public Scheduler on(Context context) {
    return new Scheduler() {
      @Override
      public <T> Future<T> offload(Lane lane, Callable<T> work) {
        Promise<T> promise = Promise.promise();
        executor(lane).execute(() -> runFor(context, work, promise));
        return promise.future();
      }

      @Override
      public void after(long delayMillis, Runnable action) {
        context.owner().setTimer(delayMillis, timer -> action.run());
      }

      @Override
      public long elapsedMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
      }

      @Override
      public long wallMillis() {
        return System.currentTimeMillis();
      }
    };
  }

  private static <T> void runFor(Context context, Callable<T> work, Promise<T> promise) {
    Handler<Void> completion;
    try {
      T result = work.call();
      completion = ignored -> promise.complete(result);
    } catch (Exception | Error failure) {
      completion = ignored -> promise.fail(failure);
    }
    try {
      context.runOnContext(completion);
    } catch (RejectedExecutionException stopped) {
      // The loop has ended, and with it whoever was waiting.
    }
  }

  @Override
  public void close() {
    pools.values().forEach(ExecutorService::shutdownNow);
  }
}
