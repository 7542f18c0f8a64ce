package dev.weft.server.journal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.weft.server.journal.Journal.Append;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;

/** The journal of a single node: one SQLite file in write-ahead mode. */
public final class SqliteJournal extends JdbcJournal {
  private static final int READERS = 4;
  private static final int BUSY_TIMEOUT_MILLIS = 10_000;
  private static final int WAL_KEPT_BYTES = 64 << 20;

  private static final int INDEX_SAVE_SECONDS = 10;

  // SQLite has one writer at a time. A fair lock lets an edit in between the pieces of an import.
  private final ReentrantLock writeLock = new ReentrantLock(true);
  private final Connection writer;
  private final HikariDataSource readers;
  private final CommandIndex commands;
  private final WalFolder walFolder;
  private final ScheduledExecutorService housekeeper =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("weft-journal", true));
  private Access writerMode = Access.WRITE;

  /** Opens the file, and creates it if need be. */
  public SqliteJournal(Path file) {
    this(file, false);
  }

  /** Opens a journal that nobody is writing, and leaves its file exactly as it is. */
  public static SqliteJournal openBackup(Path file) {
    return new SqliteJournal(file, true);
  }

  private SqliteJournal(Path file, boolean readOnly) {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    if (!readOnly) {
      config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    }
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
    config.setJournalSizeLimit(WAL_KEPT_BYTES);
    config.setGetGeneratedKeys(false);
    SQLiteDataSource source = new SQLiteDataSource(config);
    source.setUrl(
        "jdbc:sqlite:" + file.toAbsolutePath().toUri() + (readOnly ? "?immutable=1" : ""));
    try {
      writer = openPrepared(source, readOnly);
    } catch (SQLException failure) {
      throw new JournalException(
          "%s cannot be opened: %s".formatted(file, explain(failure)), failure);
    }
    HikariConfig pool = new HikariConfig();
    pool.setDataSource(source);
    pool.setReadOnly(readOnly);
    pool.setMaximumPoolSize(READERS);
    pool.setMinimumIdle(1);
    readers = new HikariDataSource(pool);
    walFolder = new WalFolder(readers, writeLock, housekeeper);
    commands = new CommandIndex(Path.of(file + "-commands"));
    var unused =
        housekeeper.scheduleWithFixedDelay(
            commands::save, INDEX_SAVE_SECONDS, INDEX_SAVE_SECONDS, TimeUnit.SECONDS);
  }

  private static Connection openPrepared(SQLiteDataSource source, boolean readOnly)
      throws SQLException {
    Connection connection = source.getConnection();
    try {
      if (readOnly) {
        Schema.requireKnown(Schema.setting(connection, Schema.FORMAT_SETTING).orElse("none"));
        return connection;
      }

      Sql.update(connection, "PRAGMA wal_autocheckpoint = " + WalFolder.BACKSTOP_PAGES);
      return Sql.transaction(
          connection,
          "BEGIN IMMEDIATE",
          locked -> {
            Schema.prepare(locked, ") WITHOUT ROWID", "BLOB");
            return locked;
          });
    } catch (SQLException | RuntimeException failure) {
      connection.close();
      throw failure;
    }
  }

  @Override
  <T> T connected(Access access, Sql.Work<T> work) throws SQLException {
    if (access == Access.READ) {
      try (Connection reader = readers.getConnection()) {
        return work.run(reader);
      }
    }
    writeLock.lock();
    try {
      if (access != writerMode) {
        // The log is one file, so the next full commit also syncs what was written before it.
        Sql.update(writer, "PRAGMA synchronous = " + (access == Access.WRITE ? "FULL" : "NORMAL"));
        writerMode = access;
      }
      walFolder.noteWrite();
      return work.run(writer);
    } finally {
      writeLock.unlock();
    }
  }

  @Override
  int insert(Connection connection, List<Append> appends) throws SQLException {
    for (Append append : appends) {
      List<CommandKey> keys = append.events().stream().map(StoredEvent::key).toList();
      if (!eventsOf(connection, append.doc(), keys).isEmpty()) {
        return 0;
      }
    }
    int inserted =
        Sql.transaction(connection, "BEGIN IMMEDIATE", locked -> insertRows(locked, appends));
    appends.forEach(append -> commands.add(append.doc(), append.events()));
    return inserted;
  }

  @Override
  public List<StoredEvent> eventsOf(String doc, Collection<CommandKey> keys) {
    return keys.isEmpty()
        ? List.of()
        : run(Access.WRITE, connection -> eventsOf(connection, doc, keys));
  }

  private List<StoredEvent> eventsOf(Connection connection, String doc, Collection<CommandKey> keys)
      throws SQLException {
    List<StoredEvent> found = new ArrayList<>();
    for (long seq : commands.candidates(connection, doc, keys)) {
      Sql.first(connection, JdbcJournal::readEvent, EVENTS + "seq = ?", doc, seq)
          .filter(event -> keys.contains(event.key()))
          .ifPresent(found::add);
    }
    return found;
  }

  private static int insertRows(Connection connection, List<Append> appends) throws SQLException {
    String sql = "INSERT INTO weft_events VALUES (?, ?, ?, ?, ?, ?, ?)";
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      for (Append append : appends) {
        for (StoredEvent event : append.events()) {
          Sql.bind(
              insert,
              append.doc(),
              event.seq(),
              event.timeMillis(),
              event.user(),
              event.commandId(),
              event.body(),
              event.checksum());
          insert.addBatch();
        }
        if (append.summary() != null) {
          Sql.update(
              connection,
              "REPLACE INTO weft_summaries VALUES (?, ?)",
              append.doc(),
              append.summary());
        }
      }
      return insert.executeBatch().length;
    }
  }

  @Override
  boolean isTakenKey(SQLException failure) {
    return is(failure, SQLiteErrorCode.SQLITE_CONSTRAINT);
  }

  @Override
  String explain(SQLException failure) {
    if (is(failure, SQLiteErrorCode.SQLITE_FULL)) {
      return "The server's disk is full, so nothing can be saved until space is freed.";
    }
    if (isDamage(failure)) {
      return "The file is not a journal, or it is damaged.";
    }
    if (is(failure, SQLiteErrorCode.SQLITE_IOERR)) {
      return "The server's disk failed to read or write the journal. It may be full.";
    }
    return "The journal failed: " + failure.getMessage();
  }

  static boolean isDamage(SQLException failure) {
    return is(failure, SQLiteErrorCode.SQLITE_NOTADB)
        || is(failure, SQLiteErrorCode.SQLITE_CORRUPT);
  }

  private static boolean is(SQLException failure, SQLiteErrorCode code) {
    return (failure.getErrorCode() & 0xff) == code.code;
  }

  @Override
  String beginSnapshot() {
    return "BEGIN";
  }

  @Override
  public void close() {
    housekeeper.shutdown();
    try {
      housekeeper.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    commands.close();
    readers.close();
    writeLock.lock();
    try {
      writer.close();
    } catch (SQLException failure) {
      throw new JournalException(explain(failure), failure);
    } finally {
      writeLock.unlock();
    }
  }
}
