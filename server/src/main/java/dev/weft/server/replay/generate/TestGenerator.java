package dev.weft.server.replay.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.weft.protocol.Json;
import dev.weft.protocol.Locator;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Trace;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.source.AppFolder;
import dev.weft.server.document.Uploads;
import dev.weft.server.journal.TraceLog;
import dev.weft.server.replay.Archive;
import dev.weft.server.replay.generate.Timeline.Deed;
import dev.weft.server.trace.Entries;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a folder of Playwright tests. It blocks. */
public final class TestGenerator {
  private static final DateTimeFormatter IN_TITLE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'").withZone(ZoneOffset.UTC);
  private static final DateTimeFormatter IN_NAME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmmss").withZone(ZoneOffset.UTC);

  private final Archive archive;
  private final TestFolder folder = new TestFolder();
  private final Set<String> warnings = new LinkedHashSet<>();

  private TestGenerator(Archive archive) throws IOException {
    this.archive = archive;
  }

  /** Sessions that are chosen one by one make one test. Otherwise those that overlap do. */
  public static PrivateCopy.GeneratedTests generate(Archive archive, Trace.SessionChoice choice)
      throws IOException {
    List<Trace.RecordedSession> sessions = archive.whole(choice);
    long untilMillis = requireNonNullElse(choice.toMillis(), Long.MAX_VALUE);
    if (sessions.stream()
            .map(session -> TraceLog.subjectOf(session.info().app(), session.info().grid()))
            .distinct()
            .count()
        > 1) {
      throw Refusal.invalid("A test is of one app or one grid. Choose sessions of the same.");
    }
    List<List<Trace.RecordedSession>> groups =
        new ArrayList<>(choice.sessions() != null ? List.of(sessions) : overlapping(sessions));
    groups.removeIf(group -> group.stream().noneMatch(session -> isUsedBy(untilMillis, session)));
    if (groups.isEmpty()) {
      throw Refusal.invalid(
          "Nobody clicked or typed in these sessions, so there is nothing to test.");
    }
    TestGenerator generator = new TestGenerator(archive);
    for (List<Trace.RecordedSession> group : groups) {
      generator.writeTest(group, untilMillis);
    }
    return generator.folder.pack(generator.warnings);
  }

  private static boolean isUsedBy(long millis, Trace.RecordedSession session) {
    return session.steps().stream()
        .filter(step -> step.millis() <= millis)
        .flatMap(step -> step.entries().stream())
        .anyMatch(entry -> entry.kind().equals(Entries.INTERACTION));
  }

  /**
   * A session goes on for a while after its page has closed, so only reports show that it is in
   * use.
   */
  private static List<List<Trace.RecordedSession>> overlapping(
      List<Trace.RecordedSession> sessions) {
    List<List<Trace.RecordedSession>> groups = new ArrayList<>();
    long untilMillis = Long.MIN_VALUE;
    for (Trace.RecordedSession session : sessions) {
      List<Trace.TraceStep> reports =
          session.steps().stream().filter(step -> step.report() != null).toList();
      if (reports.isEmpty()) {
        continue;
      }
      boolean resumed =
          reports.get(0).report() instanceof PageReport.Opening opening && opening.resumed();
      if (groups.isEmpty() || (session.info().startMillis() > untilMillis && !resumed)) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(session);
      untilMillis = Math.max(untilMillis, reports.get(reports.size() - 1).millis());
    }
    return groups;
  }

  private void writeTest(List<Trace.RecordedSession> sessions, long untilMillis)
      throws IOException {
    Scene scene = new Scene(archive, sessions, untilMillis, warnings::add);
    PrivateCopy.StartingData data = scene.startingData();
    String subject = data.app() != null ? data.app() : data.grids().get(0).name();
    Instant start = Instant.ofEpochMilli(sessions.get(0).info().startMillis());
    String stem = folder.freeStem(subject + "-" + IN_NAME.format(start));
    Chance chance = chanceIn(sessions, data.app());

    Script script = new Script();
    String dataFile =
        folder.add(
            stem,
            "start.json",
            (Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(data) + "\n")
                .getBytes(UTF_8));
    script.add("const copy = await weft.privateCopy(" + Script.quote(dataFile) + ")");
    StepWriter writer =
        new StepWriter(
            script,
            warnings::add,
            (deed, name) -> folder.add(stem + "/files", name, uploaded(deed, name)));
    writeSteps(new Timeline(Tab.of(sessions), scene.endMillis()), chance, script, writer);
    script.paragraph();
    scene.writeStoredData(script, chance.fields());

    String people =
        data.users().stream()
            .map(actor -> actor.user().name())
            .collect(Collectors.joining(" and "));
    folder.addSpec(
        stem, script.toSpec("%s in %s, %s".formatted(people, subject, IN_TITLE.format(start))));
  }

  private Chance chanceIn(List<Trace.RecordedSession> sessions, @Nullable String app)
      throws IOException {
    Chance chance = new Chance();
    Optional<AppFolder> files = Optional.ofNullable(app).flatMap(archive.shelf()::find);
    for (Trace.RecordedSession session : sessions) {
      if (files.isPresent() && !session.steps().isEmpty()) {
        chance.learn(session, archive.shelf().source(files.get()));
      }
      if (session.info().cut()) {
        warnings.add(
            "Session %s outgrew its limit, so its end is missing.".formatted(session.info().id()));
      }
    }
    return chance;
  }

  private static void writeSteps(
      Timeline timeline, Chance chance, Script script, StepWriter writer) {
    Expectations expectations = new Expectations(timeline.sights, chance::isRepeatable);
    List<Deed> deeds = Distiller.distil(timeline.deeds);
    int busyUntil = -1;
    for (int i = 0; i < deeds.size(); i++) {
      Deed deed = deeds.get(i);
      // While somebody is still typing, others see only a part of it.
      if (deed.start() > busyUntil) {
        List<Timeline.Seen> due = expectations.before(deed.start());
        due.forEach(writer::write);
        if (!due.isEmpty()) {
          script.paragraph();
        }
      }
      busyUntil = Math.max(busyUntil, deed.end());
      PageReport.Gesture gesture = deed.gesture();
      if (gesture == null
          || gesture.kind() != PageReport.GestureKind.DROP
          || gesture.target() == null) {
        writer.write(deed, dropAfter(deed, deeds.subList(i + 1, deeds.size())));
      }
    }
    expectations.before(Integer.MAX_VALUE).forEach(writer::write);
  }

  private static @Nullable Locator dropAfter(Deed deed, List<Deed> later) {
    return later.stream()
        .filter(next -> next.tab().variable().equals(deed.tab().variable()))
        .findFirst()
        .filter(next -> Distiller.is(next, PageReport.GestureKind.DROP))
        .map(Deed::gesture)
        .map(PageReport.Gesture::target)
        .orElse(null);
  }

  private byte[] uploaded(Deed deed, String name) {
    Uploads uploads = new Uploads(archive.store().journal());
    Optional<String> id =
        deed.tab().sessions().stream()
            .flatMap(session -> Exchange.in(session).stream())
            .filter(
                exchange ->
                    exchange.is(FormRequest.FindFile.class) && exchange.millis() >= deed.millis())
            .filter(exchange -> exchange.body().path("name").asText().equals(name))
            .map(exchange -> exchange.body().path("id").asText())
            .findFirst();
    Optional<Uploads.Stored> stored = id.flatMap(uploads::lookUp);
    if (stored.isPresent()) {
      return uploads.content(stored.get());
    }
    warnings.add(
        "The server does not have the file %s, so the test has an empty one."
            .formatted(Problem.quote(name)));
    return new byte[0];
  }
}
