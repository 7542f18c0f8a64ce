package dev.weft.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.HistoryAnswer.TimelineAnswer;
import dev.weft.protocol.HistoryAnswer.TimelineEntry;
import dev.weft.protocol.HistoryRead.ReadTimeline;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weft log}. */
@CommandLine.Command(
    name = "log",
    sortOptions = false,
    description = "Prints who did what in a document, the oldest event first.")
final class LogCommand implements Callable<Integer> {
  private static final long FOLLOW_MILLIS = 250;

  @Parameters(
      paramLabel = "DOC",
      arity = "0..1",
      description = "A grid's name, or a document's id.")
  @Nullable String doc;

  @Option(
      names = {"--json", "--jsonl"},
      description = "Prints each event in full, as a line of JSON.")
  boolean json;

  @Option(
      names = {"-f", "--follow"},
      description = "Goes on printing events as they happen.")
  boolean follow;

  @Option(names = "--after", paramLabel = "SEQ", description = "Starts after this event.")
  long after;

  @Option(names = "--user", paramLabel = "ID", description = "Only this user's events.")
  @Nullable String user;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description =
          "Writes the whole log, with the imported data, as a file that replays anywhere.")
  @Nullable Path export;

  @Mixin LogOptions source = new LogOptions();
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (after < 0) {
      throw Refusal.invalid("--after cannot be negative.");
    }
    if (export != null && (follow || after > 0 || user != null)) {
      throw Refusal.invalid(
          "An exported log is whole, so --export takes no --follow, --after or --user.");
    }
    try (Logs logs = source.open()) {
      Logs.Doc found = logs.find(doc);
      if (export != null) {
        long last = logs.seqOf(found, "--export", null);
        OutputFile.write(out -> logs.writeLog(found, last, out), export);
      } else {
        print(logs, found);
      }
    }
    return 0;
  }

  private void print(Logs logs, Logs.Doc found) throws IOException, InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    // An error means that the reader has gone, as "head" does.
    for (long seq = after; !out.checkError(); ) {
      long reached = json ? printEvents(logs, found, seq, out) : printWords(logs, found, seq, out);
      if (reached == seq && !follow) {
        return;
      }
      if (reached == seq) {
        Thread.sleep(FOLLOW_MILLIS);
      }
      seq = reached;
    }
  }

  private long printEvents(Logs logs, Logs.Doc found, long seq, PrintWriter out)
      throws IOException, InterruptedException {
    long reached = seq;
    for (JsonNode event : logs.events(found, seq)) {
      if (user == null || user.equals(event.path("user").asText())) {
        out.print(event + "\n");
      }
      reached = event.path("seq").asLong();
    }
    return reached;
  }

  private long printWords(Logs logs, Logs.Doc found, long seq, PrintWriter out)
      throws IOException, InterruptedException {
    int limit = Limits.EVENTS_PER_PAGE;
    TimelineAnswer page =
        logs.timeline(
            found, new ReadTimeline(seq, seq + limit + 1, limit, user, null, null, null, null));
    for (int i = page.entries().size() - 1; i >= 0; i--) {
      out.print(lineOf(page.entries().get(i)) + "\n");
    }
    return Math.max(seq, Math.min(page.seq(), seq + limit));
  }

  /** Users' text must not start a line of its own, or steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }

  private static String lineOf(TimelineEntry entry) {
    Instant time = Instant.parse(entry.time()).truncatedTo(ChronoUnit.SECONDS);
    return printable(
        "%6d  %s  %s %s".formatted(entry.seq(), time, entry.by().name(), entry.story().text()));
  }
}
