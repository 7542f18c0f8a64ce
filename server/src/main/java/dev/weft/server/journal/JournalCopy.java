package dev.weft.server.journal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;

/** Copies one journal into an empty one, of either kind. Backup and restore are both this. */
public final class JournalCopy {
  /** Not copied: a restored cluster must not take the original's members for its own. */
  public static final String CLUSTER_SECRET = "cluster-secret";

  private static final int BATCH_ROWS = 1000;
  private static final int BATCH_BYTES = 8 << 20;

  /** Enough for speed, and few enough that large events and blob pieces fit in memory. */
  private static final int FETCH_ROWS = 64;

  private JournalCopy() {}

  /**
   * Copies the source as it is at one moment, while servers go on writing to it. The target gets
   * all of it or nothing.
   *
   * @return the number of events
   */
  public static long copy(JdbcJournal source, JdbcJournal target) {
    return target.run(
        JdbcJournal.Access.WRITE,
        to ->
            Sql.transaction(
                to,
                target.beginSnapshot(),
                writing -> {
                  requireEmpty(writing);
                  return source.run(JdbcJournal.Access.READ, from -> copyTables(from, writing));
                }));
  }

  private static void requireEmpty(Connection target) throws SQLException {
    if (Sql.first(target, row -> true, "SELECT 1 FROM weft_events LIMIT 1").isPresent()) {
      throw new JournalException(
          "The target journal already has data. Use an empty folder or database, so that nothing"
              + " is overwritten.");
    }
  }

  private static long copyTables(Connection from, Connection to) throws SQLException {
    // The driver reads in portions only when it knows of the transaction. The pool resets this.
    from.setTransactionIsolation(snapshotIsolation(from));
    from.setAutoCommit(false);
    for (String table : Schema.TABLES) {
      Sql.update(to, "DELETE FROM " + table);
      copyTable(table, from, to);
    }
    Sql.update(to, "DELETE FROM weft_settings WHERE name = ?", CLUSTER_SECRET);
    return Sql.list(to, row -> row.getLong(1), "SELECT count(*) FROM weft_events").get(0);
  }

  private static int snapshotIsolation(Connection connection) throws SQLException {
    int repeatable = Connection.TRANSACTION_REPEATABLE_READ;
    return connection.getMetaData().supportsTransactionIsolationLevel(repeatable)
        ? repeatable
        : Connection.TRANSACTION_SERIALIZABLE;
  }

  private static void copyTable(String table, Connection from, Connection to) throws SQLException {
    try (PreparedStatement select = from.prepareStatement("SELECT * FROM " + table)) {
      select.setFetchSize(FETCH_ROWS);
      try (ResultSet rows = select.executeQuery()) {
        int columns = rows.getMetaData().getColumnCount();
        String marks = String.join(", ", Collections.nCopies(columns, "?"));
        try (PreparedStatement insert =
            to.prepareStatement("INSERT INTO " + table + " VALUES (" + marks + ")")) {
          copyRows(rows, columns, insert);
        }
      }
    }
  }

  private static void copyRows(ResultSet rows, int columns, PreparedStatement insert)
      throws SQLException {
    int batchRows = 0;
    long batchBytes = 0;
    while (rows.next()) {
      for (int column = 1; column <= columns; column++) {
        Object value = rows.getObject(column);
        insert.setObject(column, value);
        batchBytes += value instanceof byte[] bytes ? bytes.length : value.toString().length();
      }
      insert.addBatch();
      if (++batchRows == BATCH_ROWS || batchBytes > BATCH_BYTES) {
        insert.executeBatch();
        batchRows = 0;
        batchBytes = 0;
      }
    }
    insert.executeBatch();
  }
}
