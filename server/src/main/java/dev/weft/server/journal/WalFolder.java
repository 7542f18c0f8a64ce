package dev.weft.server.journal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Folds SQLite's write-ahead log into the database on a thread of its own. Left to itself, SQLite
 * does that inside whichever commit fills the log, and that commit's users wait for it.
 */
final class WalFolder {
  /** The size at which SQLite steps in after all, should this thread fall behind. */
  static final int BACKSTOP_PAGES = 50_000;

  private static final Logger LOG = LoggerFactory.getLogger(WalFolder.class);
  private static final int PERIOD_MILLIS = 500;
  private static final int REWIND_PAGES = 8000;

  private final DataSource connections;
  private final Lock writeLock;
  private final AtomicBoolean written = new AtomicBoolean();

  WalFolder(DataSource connections, Lock writeLock, ScheduledExecutorService thread) {
    this.connections = connections;
    this.writeLock = writeLock;
    var unused =
        thread.scheduleWithFixedDelay(
            this::foldIfWritten, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  void noteWrite() {
    written.set(true);
  }

  private void foldIfWritten() {
    if (!written.getAndSet(false)) {
      return;
    }
    try (Connection connection = connections.getConnection()) {
      if (fold(connection) < REWIND_PAGES) {
        return;
      }
      // The log starts over only once all of it is folded, which steady writing never allows. So
      // writers wait for the last bit, after another pass has made that bit small.
      fold(connection);
      writeLock.lock();
      try {
        fold(connection);
      } finally {
        writeLock.unlock();
      }
    } catch (SQLException failure) {
      // The log still has everything, and writers report a full disk themselves.
      LOG.debug("The write-ahead log was not folded", failure);
    }
  }

  /** Returns the pages in the log. */
  private static int fold(Connection connection) throws SQLException {
    return Sql.list(connection, row -> row.getInt(2), "PRAGMA wal_checkpoint(PASSIVE)").get(0);
  }
}
