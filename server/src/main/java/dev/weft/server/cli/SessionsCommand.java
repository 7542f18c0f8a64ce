package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft sessions}. */
@CommandLine.Command(
    name = "sessions",
    description = "Lists recorded sessions, prints their traces, or exports them as one file.")
final class SessionsCommand implements Callable<Integer> {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());

  @Mixin SessionOptions options = new SessionOptions();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Exports the sessions, for weft replay --session FILE.")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException, InterruptedException {
    ServerClient server = new ServerClient();
    Trace.SessionChoice choice = options.choice(server);
    if (out != null) {
      try (InputStream file = server.post("/api/sessions/export", choice)) {
        OutputFile.write(file::transferTo, out);
      }
    } else if (choice.sessions() != null) {
      printTraces(server.post("/api/sessions/export", choice, Trace.SessionFile.class).sessions());
    } else {
      list(server, choice);
    }
    return 0;
  }

  private static void list(ServerClient server, Trace.SessionChoice choice)
      throws IOException, InterruptedException {
    Map<String, String> query = new HashMap<>();
    Optional.ofNullable(choice.app()).ifPresent(app -> query.put("app", app));
    Optional.ofNullable(choice.grid()).ifPresent(grid -> query.put("grid", grid));
    Optional.ofNullable(choice.fromMillis()).ifPresent(from -> query.put("from", from.toString()));
    Optional.ofNullable(choice.toMillis()).ifPresent(to -> query.put("to", to.toString()));
    try (InputStream json = server.get("/api/sessions", query)) {
      for (Trace.SessionInfo session :
          Json.read(json.readAllBytes(), Trace.SessionList.class).sessions()) {
        print(
            "%s  %s  %s, %d interactions, %d errors"
                .formatted(
                    session.id(),
                    TIME.format(Instant.ofEpochMilli(session.startMillis())),
                    describe(session),
                    session.interactions(),
                    session.errors()));
      }
    }
  }

  private static void printTraces(List<Trace.RecordedSession> sessions) {
    record Line(long millis, String text) {}
    List<Line> lines = new ArrayList<>();
    for (Trace.RecordedSession session : sessions) {
      for (Trace.TraceStep step : session.steps()) {
        for (Trace.TraceEntry entry : step.entries()) {
          String cause = entry.cause() == null ? "" : " ← #" + entry.cause();
          String event = entry.event() == null ? "" : " → event " + entry.event().seq();
          lines.add(
              new Line(
                  step.millis(),
                  "%s #%d%s  %s %s%s"
                      .formatted(
                          session.info().user().name(),
                          entry.id(),
                          cause,
                          entry.kind(),
                          entry.text(),
                          event)));
        }
      }
    }
    lines.sort(Comparator.comparingLong(Line::millis));
    lines.forEach(
        line -> print(TIME.format(Instant.ofEpochMilli(line.millis())) + "  " + line.text()));
  }

  static String describe(Trace.SessionInfo session) {
    return session.user().name()
        + (session.app() != null ? " in " + session.app() : " on grid " + session.grid());
  }

  /** What users typed must not steer the terminal. */
  static void print(String line) {
    System.out.writeBytes(
        (line.replaceAll("\\p{Cc}", " ") + System.lineSeparator()).getBytes(UTF_8));
  }
}
