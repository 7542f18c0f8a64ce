package dev.weft.server.cli;

import dev.weft.server.journal.JdbcJournal;
import dev.weft.server.journal.JournalCopy;
import dev.weft.server.journal.SqliteJournal;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code weft backup}. */
@CommandLine.Command(
    name = "backup",
    description = "Copies the journal, as it is at one moment, to a file. Servers may be running.")
final class BackupCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The file to write. It must not exist.")
  Path file = Path.of("");

  @Mixin JournalOptions journal = new JournalOptions();

  @Override
  public Integer call() throws IOException {
    if (Files.exists(file)) {
      throw new FileAlreadyExistsException(file.toString());
    }
    // Under another name until it is whole, and private, because it holds the signing key.
    Path partial =
        Files.createTempFile(file.toAbsolutePath().getParent(), "weft-backup-", ".partial");
    try {
      long events;
      try (JdbcJournal source = journal.openExisting();
          JdbcJournal target = new SqliteJournal(partial)) {
        events = JournalCopy.copy(source, target);
      }
      Files.move(partial, file);
      System.out.printf("Backed up %d events to %s%n", events, file);
    } finally {
      Files.deleteIfExists(partial);
    }
    return 0;
  }
}
