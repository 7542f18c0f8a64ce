package dev.weft.server.cli;

import dev.weft.protocol.Refusal;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.JdbcJournal;
import dev.weft.server.journal.PostgresJournal;
import dev.weft.server.journal.SqliteJournal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where the journal is. */
final class JournalOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "${env:WEFT_DATA:-weft-data}",
      description =
          "The folder for the SQLite journal and for uploads (default: ${DEFAULT-VALUE}).")
  Path data = Path.of("weft-data");

  @Option(
      names = "--journal",
      paramLabel = "JDBC_URL",
      defaultValue = "${env:WEFT_JOURNAL}",
      description = "A PostgreSQL database to use as the journal instead of SQLite.")
  @Nullable String url;

  /** Opens the journal that the flags name, and creates it if need be. */
  static JdbcJournal open(Path data, @Nullable String url) {
    if (url == null) {
      return new SqliteJournal(DataFolder.journalFile(data));
    }
    if (!url.startsWith(PostgresJournal.URL_PREFIX)) {
      throw Refusal.invalid(
          "--journal takes a URL like jdbc:postgresql://HOST:5432/DATABASE?user=NAME. For SQLite, leave it out and use --data.");
    }
    return new PostgresJournal(url);
  }

  /** Opens a journal that a server has made. The server may be running. */
  JdbcJournal openExisting() {
    if (url == null && !Files.exists(DataFolder.journalFile(data))) {
      throw Refusal.invalid(
          "There is no journal in %s. Give the server's --data or --journal."
              .formatted(data.toAbsolutePath()));
    }
    return open(data, url);
  }
}
