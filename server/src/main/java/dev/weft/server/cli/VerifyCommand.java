package dev.weft.server.cli;

import dev.weft.protocol.Http;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weft verify}. */
@CommandLine.Command(
    name = "verify",
    sortOptions = false,
    description =
        "Replays every document from its first event, compares it with its checkpoints, and names the first event that differs or is damaged.")
final class VerifyCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DOC",
      arity = "0..1",
      description = "Only this grid, or the document of this id.")
  @Nullable String doc;

  @Mixin LogOptions source = new LogOptions();
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Http.Verdict> verdicts;
    try (Logs logs = source.open()) {
      verdicts = logs.verify(doc == null ? null : logs.find(doc));
    }
    PrintWriter out = spec.commandLine().getOut();
    verdicts.forEach(verdict -> out.println(LogCommand.printable(lineOf(verdict))));
    long faulty = verdicts.stream().filter(verdict -> verdict.fault() != null).count();
    out.printf("Documents: %d sound, %d faulty%n", verdicts.size() - faulty, faulty);
    return faulty == 0 ? 0 : 1;
  }

  private static String lineOf(Http.Verdict verdict) {
    boolean named = verdict.name() != null && !verdict.name().equals(verdict.doc());
    String title = named ? "%s (%s)".formatted(verdict.name(), verdict.doc()) : verdict.doc();
    return verdict.fault() == null
        ? "ok      %s: events %d, checkpoints %d"
            .formatted(title, verdict.events(), verdict.checkpoints())
        : "FAULTY  %s: %s".formatted(title, verdict.fault());
  }
}
