package dev.weft.server.journal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The few JDBC shapes that the journals need. Values always travel as parameters. */
final class Sql {
  private Sql() {}

  interface Work<T> {
    T run(Connection connection) throws SQLException;
  }

  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  static int update(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      statement.execute();
      return statement.getUpdateCount();
    }
  }

  static <T> List<T> list(Connection connection, RowReader<T> reader, String sql, Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      try (ResultSet rows = statement.executeQuery()) {
        List<T> read = new ArrayList<>();
        while (rows.next()) {
          read.add(reader.read(rows));
        }
        return read;
      }
    }
  }

  static <T> Optional<T> first(
      Connection connection, RowReader<T> reader, String sql, Object... values)
      throws SQLException {
    return list(connection, reader, sql, values).stream().findFirst();
  }

  static void bind(PreparedStatement statement, Object... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }

  /**
   * Runs work in a transaction. It is begun and ended in SQL, because SQLite rolls back by itself
   * on a full disk, and the driver's own bookkeeping does not survive that.
   */
  static <T> T transaction(Connection connection, String begin, Work<T> work) throws SQLException {
    try (Statement control = connection.createStatement()) {
      control.execute(begin);
      try {
        T result = work.run(connection);
        control.execute("COMMIT");
        return result;
      } catch (SQLException | RuntimeException | Error failure) {
        try {
          control.execute("ROLLBACK");
        } catch (SQLException alreadyOver) {
          failure.addSuppressed(alreadyOver);
        }
        throw failure;
      }
    }
  }
}
