package dev.weft.server.journal;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.weft.server.journal.Journal.Append;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The journal that the nodes of a cluster share. */
public final class PostgresJournal extends JdbcJournal {
  public static final String URL_PREFIX = "jdbc:postgresql:";

  private static final int CONNECTIONS = 12;
  private static final int CONNECT_TIMEOUT_SECONDS = 2;
  private static final int SILENCE_TIMEOUT_SECONDS = 15;
  private static final long SCHEMA_LOCK = 0x77656674;

  // An acknowledged edit must be on disk whatever the database's default. The time-out frees the
  // locks of a node that froze in the middle of a transaction.
  private static final String SESSION_SETTINGS =
      """
      SELECT set_config('synchronous_commit', 'on', false)
        WHERE current_setting('synchronous_commit') = 'off';
      SET idle_in_transaction_session_timeout = '10s'
      """;

  // One statement, so that no transaction is ever left open waiting for a node that has frozen.
  private static final String INSERT =
      """
      WITH summaries AS (
        INSERT INTO weft_summaries SELECT DISTINCT ON (doc) * FROM unnest(?, ?) AS given (doc, summary)
        ON CONFLICT (doc) DO UPDATE SET summary = excluded.summary)
      INSERT INTO weft_events SELECT * FROM unnest(?, ?, ?, ?, ?, ?, ?)
      """;

  private final HikariDataSource pool;

  /** Connects, and creates the tables if need be. Several nodes may do so at once. */
  public PostgresJournal(String jdbcUrl) {
    HikariConfig config = new HikariConfig();
    config.setDriverClassName("org.postgresql.Driver");
    config.setJdbcUrl(jdbcUrl);
    config.setMaximumPoolSize(CONNECTIONS);
    config.setMinimumIdle(2);
    config.setConnectionTimeout(TimeUnit.SECONDS.toMillis(CONNECT_TIMEOUT_SECONDS));
    config.setValidationTimeout(TimeUnit.SECONDS.toMillis(1));
    config.setConnectionInitSql(SESSION_SETTINGS);
    config.addDataSourceProperty("ApplicationName", "weft");
    config.addDataSourceProperty("connectTimeout", Integer.toString(CONNECT_TIMEOUT_SECONDS));
    config.addDataSourceProperty("socketTimeout", Integer.toString(SILENCE_TIMEOUT_SECONDS));
    // The driver's error details would copy users' cells into the log.
    config.addDataSourceProperty("logServerErrorDetail", "false");
    try {
      pool = new HikariDataSource(config);
    } catch (RuntimeException failure) {
      String cause =
          failure.getCause() instanceof SQLException refused
              ? String.valueOf(refused.getMessage())
              : "The address is not a valid JDBC URL.";
      throw new JournalException("PostgreSQL cannot be reached: " + cause, failure);
    }
    try {
      connected(
          Access.WRITE,
          connection -> Sql.transaction(connection, "BEGIN", PostgresJournal::prepare));
    } catch (SQLException | JournalException failure) {
      pool.close();
      throw new JournalException("The journal cannot be set up: " + failure.getMessage(), failure);
    }
  }

  private static Connection prepare(Connection connection) throws SQLException {
    Sql.update(connection, "SELECT pg_advisory_xact_lock(?)", SCHEMA_LOCK);
    Schema.prepare(connection, ", UNIQUE (doc, user_id, command_id))", "BYTEA");
    return connection;
  }

  @Override
  <T> T connected(Access access, Sql.Work<T> work) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      return work.run(connection);
    }
  }

  @Override
  int insert(Connection connection, List<Append> appends) throws SQLException {
    List<Append> summarised = appends.stream().filter(append -> append.summary() != null).toList();
    List<StoredEvent> events =
        appends.stream().flatMap(append -> append.events().stream()).toList();
    return Sql.update(
        connection,
        INSERT,
        summarised.stream().map(Append::doc).toArray(String[]::new),
        summarised.stream().map(Append::summary).toArray(String[]::new),
        appends.stream()
            .flatMap(append -> Collections.nCopies(append.events().size(), append.doc()).stream())
            .toArray(String[]::new),
        events.stream().mapToLong(StoredEvent::seq).toArray(),
        events.stream().mapToLong(StoredEvent::timeMillis).toArray(),
        events.stream().map(StoredEvent::user).toArray(String[]::new),
        events.stream().map(StoredEvent::commandId).toArray(String[]::new),
        events.stream().map(StoredEvent::body).toArray(String[]::new),
        events.stream().mapToLong(StoredEvent::checksum).toArray());
  }

  @Override
  public List<StoredEvent> eventsOf(String doc, Collection<CommandKey> commands) {
    if (commands.isEmpty()) {
      return List.of();
    }
    String[] users = commands.stream().map(CommandKey::user).toArray(String[]::new);
    String[] ids = commands.stream().map(CommandKey::commandId).toArray(String[]::new);
    String sql = EVENTS + "(user_id, command_id) IN (SELECT * FROM unnest(?, ?))";
    return query(JdbcJournal::readEvent, sql, doc, users, ids);
  }

  @Override
  boolean isTakenKey(SQLException failure) {
    // A deadlock can only be with another node that wants the same keys, and it rolls us back.
    return "23505".equals(failure.getSQLState()) || "40P01".equals(failure.getSQLState());
  }

  @Override
  String explain(SQLException failure) {
    return "53100".equals(failure.getSQLState())
        ? "The database's disk is full, so nothing can be saved until space is freed."
        : "The database is not available at the moment.";
  }

  @Override
  String beginSnapshot() {
    return "BEGIN ISOLATION LEVEL REPEATABLE READ; SET LOCAL idle_in_transaction_session_timeout = 0";
  }

  @Override
  public void close() {
    pool.close();
  }
}
