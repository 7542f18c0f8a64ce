package dev.weft.server.document;

import io.vertx.core.Future;
import java.util.concurrent.Callable;

/** Threads and time, as one event loop sees them. */
public interface Scheduler {
  /** Each lane has threads of its own, so that one sort of work cannot hold up another. */
  enum Lane {
    /** Short work that somebody waits for, and that mostly waits for the journal. */
    PROMPT,
    /** Passes over whole tables. */
    SCAN,
    /** Imports and exports, which take as long as the file does. */
    TRANSFER,
    /** The scripts of apps, any of which may run for seconds. */
    SCRIPT,
    /** Hashing passwords, which strangers can ask for. */
    PASSWORD,
    /** Checkpoints and tidying. */
    BACKGROUND
  }

  /** Runs blocking work on another thread. The future completes on the loop. */
  <T> Future<T> offload(Lane lane, Callable<T> work);

  /** Runs an action on the loop, later. */
  void after(long delayMillis, Runnable action);

  /** For time-outs. It never goes back. */
  long elapsedMillis();

  /** For the times of events. Any thread may ask. */
  long wallMillis();
}
