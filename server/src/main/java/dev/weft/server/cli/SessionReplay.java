package dev.weft.server.cli;

import dev.weft.protocol.Json;
import dev.weft.protocol.Trace;
import dev.weft.server.app.host.AppShelf;
import dev.weft.server.replay.Replayer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code weft replay --session}. The scripts run in this process, so a file needs no server. */
final class SessionReplay {
  @Option(
      names = "--session",
      paramLabel = "ID|FILE",
      split = ",",
      description = "Runs recorded sessions again, from the server or from an exported file.")
  List<String> sessions = new ArrayList<>();

  @Option(
      names = "--apps",
      paramLabel = "DIR",
      description = "With --session: the app files to run, in place of the server's or the file's.")
  @Nullable Path apps;

  boolean isWanted() {
    return !sessions.isEmpty();
  }

  /** Returns the exit code, which is 1 if any session differs. */
  int run() throws IOException, InterruptedException {
    boolean differs = false;
    for (String session : sessions) {
      for (Trace.ReplayResult result : Replayer.replay(withOwnApps(load(session))).results()) {
        print(result);
        differs |= result.difference() != null;
      }
    }
    return differs ? 1 : 0;
  }

  private static Trace.SessionFile load(String idOrFile) throws IOException, InterruptedException {
    if (!idOrFile.matches("[0-9a-f-]+") || Files.exists(Path.of(idOrFile))) {
      return Json.read(Files.readAllBytes(Path.of(idOrFile)), Trace.SessionFile.class);
    }
    Trace.SessionChoice choice = new Trace.SessionChoice(List.of(idOrFile), null, null, null, null);
    return new ServerClient().post("/api/sessions/export", choice, Trace.SessionFile.class);
  }

  private Trace.SessionFile withOwnApps(Trace.SessionFile file) throws IOException {
    if (apps == null) {
      return file;
    }
    AppShelf shelf = new AppShelf(apps);
    Map<String, Map<String, String>> texts = new HashMap<>();
    for (Trace.RecordedSession session : file.sessions()) {
      String app = session.info().app();
      if (app != null) {
        texts.put(app, shelf.require(app).texts());
      }
    }
    return new Trace.SessionFile(file.format(), file.sessions(), texts, file.grids());
  }

  private static void print(Trace.ReplayResult result) {
    String session =
        result.session().id() + " (" + SessionsCommand.describe(result.session()) + ")";
    Trace.ReplayDifference difference = result.difference();
    if (difference == null) {
      SessionsCommand.print("%s: all %d steps are as recorded.".formatted(session, result.steps()));
      return;
    }
    SessionsCommand.print(
        "%s: step %d of %d differs: %s"
            .formatted(session, difference.step(), result.steps(), difference.cause()));
    SessionsCommand.print("  in        " + difference.place());
    SessionsCommand.print("  recorded  " + difference.recorded());
    SessionsCommand.print("  now       " + difference.replayed());
    if (difference.masked()) {
      SessionsCommand.print(
          "  A masked value was typed before this, and its stand-in may be the cause.");
    }
  }
}
