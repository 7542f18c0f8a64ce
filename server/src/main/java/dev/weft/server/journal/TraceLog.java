package dev.weft.server.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The recorded sessions in a journal. Calls block, and may throw {@link JournalException}. */
public final class TraceLog {
  static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE weft_sessions (id TEXT PRIMARY KEY, subject TEXT NOT NULL,"
              + " start_millis BIGINT NOT NULL, end_millis BIGINT NOT NULL, info TEXT NOT NULL)",
          "CREATE INDEX weft_sessions_by_start ON weft_sessions (start_millis)",
          "CREATE TABLE weft_traces (session_id TEXT NOT NULL, part INTEGER NOT NULL,"
              + " data %s NOT NULL, PRIMARY KEY (session_id, part))");

  private static final String PUT_SESSION =
      "INSERT INTO weft_sessions VALUES (?, ?, ?, ?, ?) ON CONFLICT (id)"
          + " DO UPDATE SET end_millis = excluded.end_millis, info = excluded.info";
  private static final String PUT_PART =
      "INSERT INTO weft_traces VALUES (?, ?, ?) ON CONFLICT DO NOTHING";

  /** The next steps of a session, and what is known of it after them. */
  public record Part(Trace.SessionInfo session, int number, byte[] data) {}

  private final JdbcJournal journal;

  public TraceLog(JdbcJournal journal) {
    this.journal = journal;
  }

  /** A grid's id cannot hold a slash, so no app is taken for a grid. */
  public static String subjectOf(@Nullable String app, @Nullable String grid) {
    return app != null ? "/apps/" + app : requireNonNullElse(grid, "");
  }

  /** Writes all or none. Writing a part again changes nothing. */
  public void append(List<Part> parts) {
    journal.run(
        JdbcJournal.Access.BULK_WRITE,
        connection -> Sql.transaction(connection, "BEGIN", open -> insert(open, parts)));
  }

  private static int insert(Connection connection, List<Part> parts) throws SQLException {
    for (Part part : parts) {
      Trace.SessionInfo info = part.session();
      String subject = subjectOf(info.app(), info.grid());
      Sql.update(
          connection,
          PUT_SESSION,
          info.id(),
          subject,
          info.startMillis(),
          info.endMillis(),
          Json.text(info));
      Sql.update(connection, PUT_PART, info.id(), part.number(), part.data());
    }
    return parts.size();
  }

  /** The newest sessions that overlap a time range. An empty subject stands for all. */
  public List<Trace.SessionInfo> sessions(
      String subject, long fromMillis, long toMillis, int limit) {
    String sql =
        "SELECT info FROM weft_sessions WHERE (? = '' OR subject = ?) AND end_millis >= ?"
            + " AND start_millis <= ? ORDER BY start_millis DESC LIMIT ?";
    return journal.query(TraceLog::readInfo, sql, subject, subject, fromMillis, toMillis, limit);
  }

  public Optional<Trace.SessionInfo> session(String id) {
    return journal
        .query(TraceLog::readInfo, "SELECT info FROM weft_sessions WHERE id = ?", id)
        .stream()
        .findFirst();
  }

  /** In order. It stops at a gap, which a session that outlives the retention time has. */
  public List<byte[]> parts(String session) {
    String sql = "SELECT part, data FROM weft_traces WHERE session_id = ? ORDER BY part";
    List<byte[]> parts = new ArrayList<>();
    for (var part : journal.query(row -> Map.entry(row.getInt(1), row.getBytes(2)), sql, session)) {
      if (part.getKey() == parts.size()) {
        parts.add(part.getValue());
      }
    }
    return parts;
  }

  public void eraseEndedBefore(long millis) {
    eraseWhere("end_millis < ?", millis);
  }

  void eraseSessionsOn(String grid) {
    eraseWhere("subject = ?", grid);
  }

  /** One at a time, so that other commits get their turn. */
  private void eraseWhere(String condition, Object value) {
    for (String id :
        journal.query(
            row -> row.getString(1), "SELECT id FROM weft_sessions WHERE " + condition, value)) {
      journal.run(
          JdbcJournal.Access.BULK_WRITE,
          connection ->
              Sql.update(connection, "DELETE FROM weft_traces WHERE session_id = ?", id)
                  + Sql.update(connection, "DELETE FROM weft_sessions WHERE id = ?", id));
    }
  }

  private static Trace.SessionInfo readInfo(ResultSet row) throws SQLException {
    return Json.read(row.getString(1).getBytes(UTF_8), Trace.SessionInfo.class);
  }
}
