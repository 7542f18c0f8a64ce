package dev.weft.server.journal;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** One real PostgreSQL for all tests, on loopback and with fsync on. */
public final class TestPostgres {
  private static EmbeddedPostgres server;
  private static int databases;

  private TestPostgres() {}

  /** The JDBC URL of a new, empty database. */
  public static synchronized String newDatabase() {
    try {
      if (server == null) {
        server =
            EmbeddedPostgres.builder()
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setPGStartupWait(Duration.ofMinutes(1))
                .start();
      }
      String name = "weft" + ++databases;
      administer("CREATE DATABASE " + name + " ENCODING 'UTF8' TEMPLATE template0");
      return "jdbc:postgresql://127.0.0.1:%d/%s?user=postgres".formatted(server.getPort(), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Drops the database's connections and refuses new ones, or lets them in again. */
  public static void setReachable(String url, boolean reachable) {
    String name = url.replaceAll(".*/|\\?.*", "");
    administer("ALTER DATABASE " + name + " ALLOW_CONNECTIONS " + reachable);
    administer(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '"
            + name
            + "' AND NOT "
            + reachable);
  }

  private static void administer(String sql) {
    try (Connection connection = server.getPostgresDatabase().getConnection()) {
      Sql.update(connection, sql);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
