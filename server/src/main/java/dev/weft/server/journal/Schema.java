package dev.weft.server.journal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The journal's tables, and the version of everything that is stored in them. */
final class Schema {
  /** Raise it, and migrate in {@link #prepare}, when older servers could misread what is stored. */
  static final int FORMAT_VERSION = 1;

  static final String FORMAT_SETTING = "format";
  static final List<String> TABLES =
      List.of(
          "weft_settings",
          "weft_events",
          "weft_summaries",
          "weft_checkpoints",
          "weft_blobs",
          "weft_loans",
          "weft_sessions",
          "weft_traces");

  private static final String SETTINGS =
      "CREATE TABLE IF NOT EXISTS weft_settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)";
  private static final String DOCUMENTS =
      """
      CREATE TABLE weft_events (
        doc TEXT NOT NULL, seq BIGINT NOT NULL, time_millis BIGINT NOT NULL,
        user_id TEXT NOT NULL, command_id TEXT NOT NULL, body TEXT NOT NULL,
        checksum BIGINT NOT NULL,
        PRIMARY KEY (doc, seq)%s;
      CREATE TABLE weft_summaries (doc TEXT PRIMARY KEY, summary TEXT NOT NULL);
      CREATE TABLE weft_checkpoints (
        doc TEXT NOT NULL, seq BIGINT NOT NULL, blob_name TEXT NOT NULL, index_name TEXT NOT NULL,
        PRIMARY KEY (doc, seq));
      CREATE TABLE weft_loans (
        doc TEXT NOT NULL, name TEXT NOT NULL, lender TEXT NOT NULL, time_millis BIGINT NOT NULL,
        PRIMARY KEY (doc, name));
      CREATE INDEX weft_loans_by_lender ON weft_loans (lender, name);
      CREATE TABLE weft_blobs (
        doc TEXT NOT NULL, name TEXT NOT NULL, piece INTEGER NOT NULL, time_millis BIGINT NOT NULL,
        data %s NOT NULL, PRIMARY KEY (doc, name, piece))
      """;

  private Schema() {}

  /** Creates the tables or checks their version. The caller holds a lock and a transaction. */
  static void prepare(Connection connection, String eventTableEnd, String bytesType)
      throws SQLException {
    Sql.update(connection, SETTINGS);
    Optional<String> stored = setting(connection, FORMAT_SETTING);
    if (stored.isEmpty()) {
      for (String table : DOCUMENTS.formatted(eventTableEnd, bytesType).split(";", -1)) {
        Sql.update(connection, table);
      }
      for (String statement : TraceLog.SCHEMA) {
        Sql.update(connection, statement.formatted(bytesType));
      }
      putIfAbsent(connection, FORMAT_SETTING, Integer.toString(FORMAT_VERSION));
    } else {
      requireKnown(stored.get());
    }
  }

  static void requireKnown(String version) {
    if (!version.equals(Integer.toString(FORMAT_VERSION))) {
      throw new JournalException(
          "The journal has format %s, but this Weft reads format %d. Use a newer Weft."
              .formatted(version, FORMAT_VERSION));
    }
  }

  static Optional<String> setting(Connection connection, String name) throws SQLException {
    return Sql.first(
        connection,
        row -> row.getString(1),
        "SELECT value FROM weft_settings WHERE name = ?",
        name);
  }

  static void putIfAbsent(Connection connection, String name, String value) throws SQLException {
    Sql.update(
        connection, "INSERT INTO weft_settings VALUES (?, ?) ON CONFLICT DO NOTHING", name, value);
  }
}
