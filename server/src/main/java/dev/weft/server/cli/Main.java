package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Refusal;
import dev.weft.server.journal.JournalException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code weft} program. */
@CommandLine.Command(
    name = "weft",
    description = "A server for grids that many people edit at once.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      ServeCommand.class,
      TokenCommand.class,
      TokensCommand.class,
      UsersCommand.class,
      InspectCommand.class,
      CheckCommand.class,
      ImportCommand.class,
      ExportCommand.class,
      LogCommand.class,
      ReplayCommand.class,
      VerifyCommand.class,
      GenTestCommand.class,
      SessionsCommand.class,
      BackupCommand.class,
      RestoreCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Messages must read the same on every machine: no local digits, no Turkish dotless i.
    Locale.setDefault(Locale.ROOT);
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true))
        .setErr(new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true))
        .setExecutionExceptionHandler(Main::report);
  }

  private static int report(Exception failure, CommandLine command, CommandLine.ParseResult parsed)
      throws Exception {
    Throwable cause =
        failure instanceof UncheckedIOException
                && failure.getCause() instanceof FileSystemException file
            ? file
            : failure;
    if (cause instanceof FileSystemException file) {
      command.getErr().println("weft: " + file.getFile() + ": " + reasonOf(file));
    } else if (cause instanceof Refusal
        || cause instanceof JournalException
        || cause instanceof IOException
        || cause instanceof UncheckedIOException) {
      command.getErr().println("weft: " + cause.getMessage());
    } else {
      throw failure;
    }
    return 1;
  }

  private static String reasonOf(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "it already exists";
    }
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(failure.getReason());
  }

  /** Reads an option that was not given from its variable: {@code --port} from WEFT_PORT. */
  static final class Environment implements CommandLine.IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
      if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
        return null;
      }
      String name = option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
      String value = System.getenv("WEFT_" + name);
      return value == null || value.isEmpty() ? null : value;
    }
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Weft " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
