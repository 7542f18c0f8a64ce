package dev.weft.server.document;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.journal.JournalException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides what a user is told about a failure. */
public final class Problems {
  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
  private static final long JOURNAL_LOG_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final AtomicLong nextJournalLog = new AtomicLong(System.nanoTime());

  private Problems() {}

  /** Also logs the failure, unless it is the sender's own mistake. */
  public static Problem of(Throwable failure) {
    log(failure);
    if (failure instanceof Refusal refusal) {
      return refusal.problem();
    }
    if (failure instanceof JournalException) {
      return new Problem(Code.UNAVAILABLE, requireNonNull(failure.getMessage()));
    }
    if (failure instanceof OutOfMemoryError) {
      return new Problem(Code.TOO_LARGE, "The server does not have enough memory for this.");
    }
    return new Problem(Code.UNAVAILABLE, "The server failed unexpectedly. Its log has the cause.");
  }

  public static void log(Throwable failure) {
    if (failure instanceof JournalException journal) {
      logSeldom(journal);
    } else if (!(failure instanceof Refusal)) {
      LOG.error("Unexpected failure", failure);
    }
  }

  /** With the database away every request fails, and one line says as much as thousands. */
  private static void logSeldom(JournalException failure) {
    long now = System.nanoTime();
    long next = nextJournalLog.get();
    if (now - next >= 0 && nextJournalLog.compareAndSet(next, now + JOURNAL_LOG_PAUSE_NANOS)) {
      LOG.warn("{} ({})", failure.getMessage(), String.valueOf(failure.getCause()));
    }
  }
}
