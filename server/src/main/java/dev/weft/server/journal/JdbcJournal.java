package dev.weft.server.journal;

import dev.weft.server.journal.Journal.Append;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What the SQLite and the PostgreSQL journal do alike. */
public abstract sealed class JdbcJournal implements Journal permits SqliteJournal, PostgresJournal {
  private static final int PIECE_BYTES = 512 << 10;
  private static final long PAGE_BYTES = 16 << 20;
  private static final int SECRET_BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();

  static final String EVENTS =
      "SELECT seq, time_millis, user_id, command_id, body FROM weft_events WHERE doc = ? AND ";
  private static final String SUMMARIES =
      "SELECT doc, (SELECT max(seq) FROM weft_events e WHERE e.doc = s.doc), summary"
          + " FROM weft_summaries s";

  private static final String CHECKPOINTS =
      "SELECT seq, blob_name, index_name FROM weft_checkpoints WHERE doc = ?";
  private static final int CHECKED_PER_READ = 500;

  private final GroupCommit commits = new GroupCommit(this::writeGroup);

  /** How a piece of work uses the database. */
  enum Access {
    READ,
    /** On disk when the call returns. */
    WRITE,
    /** On disk no later than the next {@link #WRITE}. */
    BULK_WRITE
  }

  abstract <T> T connected(Access access, Sql.Work<T> work) throws SQLException;

  /**
   * Inserts events and replaces summaries, all or none. Returns 0, or throws, if a key is taken.
   */
  abstract int insert(Connection connection, List<Append> appends) throws SQLException;

  abstract boolean isTakenKey(SQLException failure);

  /** The cause in words for users. They must not reveal addresses or credentials. */
  abstract String explain(SQLException failure);

  /** The statement that begins a transaction which sees one moment throughout. */
  abstract String beginSnapshot();

  final <T> T run(Access access, Sql.Work<T> work) {
    try {
      return connected(access, work);
    } catch (SQLException failure) {
      throw new JournalException(explain(failure), failure);
    }
  }

  @Override
  public boolean append(Append append) {
    return commits.append(append);
  }

  private boolean writeGroup(List<Append> appends) {
    try {
      return connected(Access.WRITE, connection -> insert(connection, appends)) > 0;
    } catch (SQLException failure) {
      if (isTakenKey(failure)) {
        return false;
      }
      throw new JournalException(explain(failure), failure);
    }
  }

  @Override
  public long head(String doc) {
    return query(row -> row.getLong(1), "SELECT max(seq) FROM weft_events WHERE doc = ?", doc)
        .get(0);
  }

  @Override
  public List<StoredEvent> events(String doc, long afterSeq, int limit) {
    List<Long> sizes =
        query(
            row -> row.getLong(1),
            "SELECT octet_length(body) FROM weft_events WHERE doc = ? AND seq > ? ORDER BY seq LIMIT ?",
            doc,
            afterSeq,
            limit);
    int count = 0;
    for (long bytes = 0; count < sizes.size() && bytes < PAGE_BYTES; count++) {
      bytes += sizes.get(count);
    }
    if (count == 0) {
      return List.of();
    }
    return query(
        JdbcJournal::readEvent, EVENTS + "seq > ? ORDER BY seq LIMIT ?", doc, afterSeq, count);
  }

  @Override
  public OptionalLong firstAltered(String doc) {
    record Checked(long seq, boolean intact) {}
    String sql =
        "SELECT seq, time_millis, user_id, command_id, body, checksum FROM weft_events WHERE doc = ? AND seq > ? ORDER BY seq LIMIT ?";
    for (long after = 0; ; ) {
      List<Checked> page =
          query(
              row -> new Checked(row.getLong(1), readEvent(row).checksum() == row.getLong(6)),
              sql,
              doc,
              after,
              CHECKED_PER_READ);
      OptionalLong altered =
          page.stream().filter(event -> !event.intact()).mapToLong(Checked::seq).findFirst();
      if (page.isEmpty() || altered.isPresent()) {
        return altered;
      }
      after = page.get(page.size() - 1).seq();
    }
  }

  @Override
  public SortedSet<String> documents() {
    String sql = "SELECT DISTINCT doc FROM weft_events UNION SELECT doc FROM weft_checkpoints";
    return new TreeSet<>(query(row -> row.getString(1), sql));
  }

  @Override
  public Optional<Summary> summary(String doc) {
    return query(JdbcJournal::readSummary, SUMMARIES + " WHERE doc = ?", doc).stream().findFirst();
  }

  @Override
  public Map<String, Summary> summaries() {
    return query(row -> Map.entry(row.getString(1), readSummary(row)), SUMMARIES).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  @Override
  public void putCheckpoint(String doc, Checkpoint checkpoint) {
    String sql = "INSERT INTO weft_checkpoints VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING";
    update(Access.BULK_WRITE, sql, doc, checkpoint.seq(), checkpoint.blob(), checkpoint.index());
  }

  @Override
  public Optional<Checkpoint> checkpoint(String doc, long atMostSeq) {
    String sql = CHECKPOINTS + " AND seq <= ? ORDER BY seq DESC LIMIT 1";
    return query(JdbcJournal::readCheckpoint, sql, doc, atMostSeq).stream().findFirst();
  }

  @Override
  public List<Checkpoint> checkpoints(String doc) {
    return query(JdbcJournal::readCheckpoint, CHECKPOINTS + " ORDER BY seq", doc);
  }

  @Override
  public void putBlob(String doc, String name, byte[] bytes) {
    String sql = "INSERT INTO weft_blobs VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING";
    int pieces = Math.max(1, (int) ((bytes.length + PIECE_BYTES - 1L) / PIECE_BYTES));
    for (int piece = 0; piece < pieces; piece++) {
      int from = piece * PIECE_BYTES;
      byte[] data =
          pieces == 1
              ? bytes
              : Arrays.copyOfRange(bytes, from, from + Math.min(PIECE_BYTES, bytes.length - from));
      update(Access.BULK_WRITE, sql, doc, name, piece, System.currentTimeMillis(), data);
    }
  }

  @Override
  public Optional<byte[]> blob(String doc, String name) {
    String sql = "SELECT data FROM weft_blobs WHERE doc = ? AND name = ? ORDER BY piece";
    List<byte[]> pieces = query(row -> row.getBytes(1), sql, doc, name);
    if (pieces.isEmpty()) {
      return lenderOf(doc, name).flatMap(lender -> blob(lender, name));
    }
    if (pieces.size() == 1) {
      return pieces.stream().findFirst();
    }
    ByteBuffer whole = ByteBuffer.allocate(pieces.stream().mapToInt(piece -> piece.length).sum());
    pieces.forEach(whole::put);
    return Optional.of(whole.array());
  }

  @Override
  public boolean borrowBlobs(String doc, String from, Collection<String> names) {
    String sql = "INSERT INTO weft_loans VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING";
    for (String name : names) {
      String lender = lenderOf(from, name).orElse(from);
      update(Access.BULK_WRITE, sql, doc, name, lender, System.currentTimeMillis());
    }
    // Erasing takes the events before the blobs. If they are still there, it will see these loans.
    return head(from) > 0;
  }

  private Optional<String> lenderOf(String doc, String name) {
    String sql = "SELECT lender FROM weft_loans WHERE doc = ? AND name = ?";
    return query(row -> row.getString(1), sql, doc, name).stream().findFirst();
  }

  @Override
  public Set<String> blobNames(String doc) {
    String sql = "SELECT DISTINCT name FROM weft_blobs WHERE doc = ?";
    return Set.copyOf(query(row -> row.getString(1), sql, doc));
  }

  @Override
  public Set<String> docsWithBlobsBefore(Instant time) {
    String sql =
        "SELECT doc FROM (SELECT doc, time_millis FROM weft_blobs UNION ALL SELECT doc, time_millis FROM weft_loans) AS held"
            + " GROUP BY doc HAVING max(time_millis) < ?";
    return Set.copyOf(query(row -> row.getString(1), sql, time.toEpochMilli()));
  }

  @Override
  public void erase(String doc) {
    new TraceLog(this).eraseSessionsOn(doc);
    // Blobs go last: a document that is left half erased is found again by its blobs.
    for (String table : List.of("weft_summaries", "weft_checkpoints", "weft_events")) {
      update(Access.WRITE, "DELETE FROM " + table + " WHERE doc = ?", doc);
    }
    List<String> lenders =
        query(row -> row.getString(1), "SELECT DISTINCT lender FROM weft_loans WHERE doc = ?", doc);
    update(Access.WRITE, "DELETE FROM weft_loans WHERE doc = ?", doc);
    eraseBlobs(doc);
    lenders.stream().filter(lender -> head(lender) == 0).forEach(this::eraseBlobs);
  }

  private void eraseBlobs(String doc) {
    String names =
        "SELECT DISTINCT name FROM weft_blobs b WHERE doc = ? AND NOT EXISTS"
            + " (SELECT 1 FROM weft_loans l WHERE l.lender = b.doc AND l.name = b.name)";
    for (String name : query(row -> row.getString(1), names, doc)) {
      update(Access.BULK_WRITE, "DELETE FROM weft_blobs WHERE doc = ? AND name = ?", doc, name);
    }
  }

  @Override
  public String secret(String name) {
    byte[] fresh = new byte[SECRET_BYTES];
    RANDOM.nextBytes(fresh);
    return run(
        Access.WRITE,
        connection -> {
          Schema.putIfAbsent(connection, name, HexFormat.of().formatHex(fresh));
          return Schema.setting(connection, name).orElseThrow();
        });
  }

  final <T> List<T> query(Sql.RowReader<T> reader, String sql, Object... values) {
    return run(Access.READ, connection -> Sql.list(connection, reader, sql, values));
  }

  private void update(Access access, String sql, Object... values) {
    run(access, connection -> Sql.update(connection, sql, values));
  }

  static StoredEvent readEvent(ResultSet row) throws SQLException {
    return new StoredEvent(
        row.getLong(1), row.getLong(2), row.getString(3), row.getString(4), row.getString(5));
  }

  private static Summary readSummary(ResultSet row) throws SQLException {
    return new Summary(row.getLong(2), row.getString(3));
  }

  private static Checkpoint readCheckpoint(ResultSet row) throws SQLException {
    return new Checkpoint(row.getLong(1), row.getString(2), row.getString(3));
  }
}
