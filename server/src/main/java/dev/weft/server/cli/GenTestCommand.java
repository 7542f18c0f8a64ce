package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Refusal;
import dev.weft.server.replay.JUnitWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code weft gen-test}. */
@CommandLine.Command(
    name = "gen-test",
    sortOptions = false,
    description = "Writes Playwright tests from recorded sessions, or a JUnit test from a log.")
final class GenTestCommand implements Callable<Integer> {
  @Mixin SessionOptions sessions = new SessionOptions();

  @Option(names = "--junit", description = "Writes a JUnit 5 test from a range of the grid's log.")
  boolean junit;

  @Option(
      names = "--from",
      paramLabel = "SEQ",
      description = "The first event to repeat as a command (default: 2).")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "SEQ",
      description = "The last one (default: the grid's last).")
  @Nullable String to;

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The JUnit test's Java package (default: none).")
  String javaPackage = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write to.")
  Path out = Path.of("");

  @Mixin LogOptions source = new LogOptions();
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!junit) {
      if (from != null || to != null) {
        throw Refusal.invalid(
            "--from and --to are events, for --junit. For times, use --since and --until.");
      }
      PlaywrightOutput.write(sessions, out);
      return 0;
    }
    writeJUnit().forEach(spec.commandLine().getOut()::println);
    return 0;
  }

  private List<Path> writeJUnit() throws IOException, InterruptedException {
    try (Logs logs = source.open()) {
      Logs.Doc doc = logs.find(sessions.grid);
      if (!doc.isGrid()) {
        throw Refusal.invalid("A JUnit test is made from a grid's log, and this is not a grid.");
      }
      long first = from == null ? JUnitWriter.FIRST_COMMAND : logs.seqOf(doc, "--from", from);
      long last = logs.seqOf(doc, "--to", to);
      JUnitWriter writer = new JUnitWriter(javaPackage, doc.name(), first, last);
      Path log = Files.createDirectories(out).resolve(writer.logName());
      Path test = out.resolve(writer.className() + ".java");
      OutputFile.write(file -> logs.writeLog(doc, last, file), log);
      byte[] code = writer.write(log).getBytes(UTF_8);
      OutputFile.write(file -> file.write(code), test);
      return List.of(test, log);
    }
  }
}
