package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Refusal;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.JdbcJournal;
import dev.weft.server.journal.JournalCopy;
import dev.weft.server.journal.SqliteJournal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code weft restore}. */
@CommandLine.Command(
    name = "restore",
    description = "Copies a backup into an empty data folder or an empty PostgreSQL database.")
final class RestoreCommand implements Callable<Integer> {
  private static final byte[] SQLITE_HEADER = "SQLite format 3\0".getBytes(UTF_8);

  @Parameters(paramLabel = "FILE", description = "A file that 'weft backup' wrote.")
  Path file = Path.of("");

  @Mixin JournalOptions journal = new JournalOptions();

  @Override
  public Integer call() throws IOException {
    try (InputStream start = Files.newInputStream(InputFiles.requireReadable(file))) {
      if (!Arrays.equals(start.readNBytes(SQLITE_HEADER.length), SQLITE_HEADER)) {
        throw Refusal.invalid(file + " is not a backup of Weft.");
      }
    }
    if (Files.exists(Path.of(file + "-wal"))) {
      throw Refusal.invalid(
          file + " is in use, or was not closed. Make a copy with 'weft backup' first.");
    }
    if (journal.url == null) {
      DataFolder.createPrivate(journal.data);
    }
    try (JdbcJournal source = SqliteJournal.openBackup(file);
        JdbcJournal target = JournalOptions.open(journal.data, journal.url)) {
      System.out.printf("Restored %d events%n", JournalCopy.copy(source, target));
    }
    return 0;
  }
}
