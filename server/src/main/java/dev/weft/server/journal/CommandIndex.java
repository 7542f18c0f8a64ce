package dev.weft.server.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.table.Digests;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/**
 * Finds the events of command ids for {@link SqliteJournal}, in a file beside the journal.
 *
 * <p>Ids are random, so an index inside the journal makes every event write a page of its own,
 * which was two thirds of a commit's cost. This one lives in a transaction that is committed every
 * few seconds. It is only derived data: it maps a hash to a seq, each hit is checked against the
 * log, and it records how far it has read each document. After a crash, or if the file is lost, it
 * reads on from there.
 */
final class CommandIndex implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CommandIndex.class);
  private static final int CACHE_KILOBYTES = 32 << 10;
  private static final int EVENTS_PER_READ = 10_000;

  private static final String TABLES =
      """
      CREATE TABLE IF NOT EXISTS commands (hash INTEGER, seq INTEGER, PRIMARY KEY (hash, seq)) WITHOUT ROWID;
      CREATE TABLE IF NOT EXISTS progress (doc TEXT PRIMARY KEY, seq INTEGER, hash INTEGER)
      """;
  private static final String LOGGED =
      "SELECT seq, user_id, command_id FROM weft_events WHERE doc = ? AND seq >= ? ORDER BY seq LIMIT ?";

  /** One event. In the progress table, its hash tells whether the log is still the same one. */
  private record Entry(long seq, long hash) {}

  private final Path file;
  private final MessageDigest sha256 = Digests.sha256();

  /** The documents that the open transaction is current for, each with its last event. */
  private final Map<String, Entry> current = new HashMap<>();

  private @Nullable Session session;

  CommandIndex(Path file) {
    this.file = file;
  }

  /**
   * The seqs at which the log may have these commands. The caller holds the journal's write lock.
   */
  synchronized List<Long> candidates(Connection journal, String doc, Collection<CommandKey> keys)
      throws SQLException {
    try {
      Session open = open();
      if (!current.containsKey(doc)) {
        catchUp(open, journal, doc);
      }
      open.find.setString(1, hashesOf(doc, keys));
      List<Long> seqs = new ArrayList<>();
      try (ResultSet rows = open.find.executeQuery()) {
        while (rows.next()) {
          seqs.add(rows.getLong(1));
        }
      }
      return seqs;
    } catch (SQLException failure) {
      abandon(failure);
      throw failure;
    }
  }

  /** Adds events that have just been committed. The caller holds the journal's write lock. */
  synchronized void add(String doc, List<StoredEvent> events) {
    if (session != null && current.containsKey(doc)) {
      try {
        insert(session, doc, events.get(0).seq(), events.stream().map(StoredEvent::key).toList());
      } catch (SQLException failure) {
        abandon(failure);
      }
    }
  }

  /** Makes what has been added durable, so that less is read again after a crash. */
  synchronized void save() {
    if (session == null || current.isEmpty()) {
      return;
    }
    try {
      for (Map.Entry<String, Entry> doc : current.entrySet()) {
        Entry last = doc.getValue();
        Sql.update(
            session.connection,
            "REPLACE INTO progress VALUES (?, ?, ?)",
            doc.getKey(),
            last.seq(),
            last.hash());
      }
      current.clear();
      Sql.update(session.connection, "COMMIT");
      Sql.update(session.connection, "BEGIN");
    } catch (SQLException failure) {
      abandon(failure);
    }
  }

  @Override
  public synchronized void close() {
    save();
    closeSession();
  }

  private void catchUp(Session open, Connection journal, String doc) throws SQLException {
    Entry last =
        Sql.first(
                open.connection,
                row -> new Entry(row.getLong(1), row.getLong(2)),
                "SELECT seq, hash FROM progress WHERE doc = ?",
                doc)
            .orElse(new Entry(0, 0));
    List<CommandKey> there = logged(journal, doc, last.seq(), 1);
    boolean sameLog = !there.isEmpty() && hashOf(doc, there.get(0)) == last.hash();
    current.put(doc, sameLog ? last : new Entry(0, 0));
    for (long next = sameLog ? last.seq() + 1 : 1; ; ) {
      List<CommandKey> keys = logged(journal, doc, next, EVENTS_PER_READ);
      if (keys.isEmpty()) {
        return;
      }
      insert(open, doc, next, keys);
      next += keys.size();
    }
  }

  private static List<CommandKey> logged(Connection journal, String doc, long fromSeq, int limit)
      throws SQLException {
    return Sql.list(
        journal,
        row -> new CommandKey(row.getString(2), row.getString(3)),
        LOGGED,
        doc,
        fromSeq,
        limit);
  }

  private void insert(Session open, String doc, long firstSeq, List<CommandKey> keys)
      throws SQLException {
    Sql.bind(open.insert, firstSeq, hashesOf(doc, keys));
    open.insert.executeUpdate();
    current.put(doc, new Entry(firstSeq + keys.size() - 1, hashOf(doc, keys.get(keys.size() - 1))));
  }

  /** As a JSON array, so that a whole batch takes one statement. */
  private String hashesOf(String doc, Collection<CommandKey> keys) {
    StringBuilder json = new StringBuilder("[");
    for (CommandKey key : keys) {
      json.append(json.length() > 1 ? "," : "").append(hashOf(doc, key));
    }
    return json.append(']').toString();
  }

  private long hashOf(String doc, CommandKey key) {
    byte[] digest =
        sha256.digest((doc + '\n' + key.user() + '\n' + key.commandId()).getBytes(UTF_8));
    return ByteBuffer.wrap(digest).getLong() >> 1;
  }

  private Session open() throws SQLException {
    if (session == null) {
      SQLiteConfig config = new SQLiteConfig();
      config.setJournalMode(SQLiteConfig.JournalMode.WAL);
      config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
      config.setCacheSize(-CACHE_KILOBYTES);
      config.setGetGeneratedKeys(false);
      Connection connection =
          config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
      try {
        session = new Session(connection);
      } catch (SQLException failure) {
        connection.close();
        throw failure;
      }
    }
    return session;
  }

  /** Drops what was not saved, and a damaged file altogether. The next call starts again. */
  private void abandon(SQLException failure) {
    LOG.debug("The command index failed", failure);
    closeSession();
    if (SqliteJournal.isDamage(failure)) {
      Stream.of("", "-wal", "-shm").forEach(suffix -> new File(file + suffix).delete());
    }
  }

  private void closeSession() {
    current.clear();
    try {
      if (session != null) {
        session.connection.close();
      }
    } catch (SQLException failure) {
      LOG.debug("The command index was not closed", failure);
    }
    session = null;
  }

  private static final class Session {
    final Connection connection;
    final PreparedStatement find;
    final PreparedStatement insert;

    Session(Connection connection) throws SQLException {
      this.connection = connection;
      for (String table : TABLES.split(";", -1)) {
        Sql.update(connection, table);
      }
      Sql.update(connection, "BEGIN");
      find =
          connection.prepareStatement(
              "SELECT seq FROM json_each(?) CROSS JOIN commands ON hash = value");
      insert =
          connection.prepareStatement(
              "INSERT OR IGNORE INTO commands SELECT value, ? + key FROM json_each(?)");
    }
  }
}
