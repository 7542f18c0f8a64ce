package dev.weft.server.cli;

import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where to read logs. Without any: the server if WEFT_TOKEN is set. */
final class LogOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Reads this data folder, with no server. Without WEFT_TOKEN, it is the default.")
  @Nullable Path data;

  @Option(
      names = "--journal",
      paramLabel = "JDBC_URL",
      description = "Reads this PostgreSQL journal, with no server.")
  @Nullable String url;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description = "Reads a file that 'weft log --export' wrote.")
  @Nullable Path exported;

  Map<String, String> environment = System.getenv();

  Logs open() throws IOException {
    long given = Stream.of(data, url, exported).filter(Objects::nonNull).count();
    if (given > 1) {
      throw Refusal.invalid("Give only one of --data, --journal and --log.");
    }
    if (exported != null) {
      return JournalLogs.ofExport(Files.newInputStream(InputFiles.requireReadable(exported)));
    }
    if (given == 0 && (variable("WEFT_TOKEN") != null || variable("WEFT_URL") != null)) {
      return new ServerLogs(new ServerClient(environment));
    }
    JournalOptions journal = new JournalOptions();
    String folder = variable("WEFT_DATA");
    journal.data = requireNonNullElse(data, folder == null ? journal.data : Path.of(folder));
    journal.url = given == 0 ? variable("WEFT_JOURNAL") : url;
    return new JournalLogs(journal.openExisting());
  }

  private @Nullable String variable(String name) {
    String value = environment.get(name);
    return value == null || value.isBlank() ? null : value;
  }
}
