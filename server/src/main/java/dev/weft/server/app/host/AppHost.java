package dev.weft.server.app.host;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Trace;
import dev.weft.server.app.Input;
import dev.weft.server.app.Outlet;
import dev.weft.server.app.SavedSession;
import dev.weft.server.app.data.GridScope;
import dev.weft.server.app.source.AppFolder;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.app.tracing.Tracer;
import dev.weft.server.cluster.SharedState;
import dev.weft.server.document.Documents;
import dev.weft.server.document.Problems;
import dev.weft.server.document.Scheduler;
import dev.weft.server.document.Workers;
import dev.weft.server.journal.Journal;
import dev.weft.server.trace.Recorder;
import dev.weft.server.trace.Recording;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.io.IOException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Opens, resumes and ends the sessions of one node. */
public final class AppHost {
  public static final long TICK_MILLIS = 300;

  /** A page that comes back within this time finds its handlers still running. */
  private static final long LINGER_MILLIS = 60_000;

  private static final int MAX_SESSIONS = 5000;
  private static final String SAVED = "session";

  /** A session's values in the cluster. Only the same user of the same app gets them back. */
  record Shared(String app, String user, SavedSession session) {}

  private record Found(
      AppFolder folder, AppSource source, @Nullable SavedSession saved, Optional<Stage> stage) {}

  private final Context loop;
  private final Scheduler scheduler;
  private final Executor scripts;
  private final AppShelf shelf;
  private final World world;
  private final SharedState shared;
  private final Recorder recorder;
  private final Journal journal;
  private final Map<String, LiveSession> sessions = new HashMap<>();
  private boolean watching;

  public AppHost(
      Context loop,
      Workers workers,
      AppShelf shelf,
      World world,
      SharedState shared,
      Recorder recorder,
      Journal journal) {
    this.journal = journal;
    this.recorder = recorder;
    this.loop = loop;
    this.shelf = shelf;
    this.world = world;
    this.shared = shared;
    scheduler = workers.on(loop);
    scripts = workers.executor(Scheduler.Lane.SCRIPT);
  }

  /** A node that has no apps of its own is spared the work and the memory. */
  public void warmUp() {
    scheduler
        .offload(
            Scheduler.Lane.SCRIPT,
            () -> {
              if (shelf.hasOwnApps()) {
                WarmUp.run();
              }
              return true;
            })
        .onFailure(Problems::log);
  }

  public AppShelf shelf() {
    return shelf;
  }

  /** Makes the grids of the operator's apps. Those of an example wait until it is opened. */
  public Future<?> prepareOwnApps() {
    return scheduler
        .offload(Scheduler.Lane.PROMPT, shelf::all)
        .compose(
            all ->
                Future.all(
                        all.stream().filter(app -> !app.isExample()).map(world::prepare).toList())
                    .compose(prepared -> warmUp(all)));
  }

  /** Runs an app once with no page and no world, so that no user waits seconds for the engine. */
  private Future<?> warmUp(List<AppFolder> all) {
    Optional<AppFolder> first = all.stream().filter(app -> !app.isExample()).findFirst();
    if (first.isEmpty()) {
      return Future.succeededFuture();
    }
    ObjectNode user = Json.mapper().createObjectNode().put("rights", Rights.ADMIN);
    Input.Start start = new Input.Start("warm-up", "/", user, "UTC", "en", null, null);
    Callable<?> opening =
        () -> {
          new Tracer(shelf.source(first.get()), Outlet.NOWHERE, Json::bytes)
              .start(0, start, 0)
              .close();
          return start;
        };
    return scheduler
        .offload(Scheduler.Lane.SCRIPT, opening)
        .onFailure(Problems::log)
        .otherwiseEmpty();
  }

  /** Whether the page's session is still here, so that opening it makes no new one. */
  public boolean canResume(AppRequest.OpenApp open, Visitor visitor) {
    return resumable(open, visitor) != null;
  }

  private @Nullable LiveSession resumable(AppRequest.OpenApp open, Visitor visitor) {
    AppRequest.SessionKey resume = open.resume();
    LiveSession known = resume == null ? null : sessions.get(resume.session());
    return known != null && known.key().equals(resume) && known.caller().visitor().isSameAs(visitor)
        ? known
        : null;
  }

  public int guestCount() {
    return (int)
        sessions.values().stream().filter(session -> session.caller().visitor().isGuest()).count();
  }

  /** Ends the sessions whose rights are no longer theirs. Even without a page, their timers run. */
  public void endOutranked() {
    endIf(session -> !session.caller().visitor().inGoodStanding().getAsBoolean(), session -> {});
  }

  /** Connects a page to the session that it had, or to a new one. */
  public Future<LiveSession> open(AppRequest.OpenApp open, Visitor visitor, Viewer viewer) {
    LiveSession known = resumable(open, visitor);
    if (known != null) {
      known.attach(viewer, new Input.Reconnect());
      return Future.succeededFuture(known);
    }
    if (sessions.size() >= MAX_SESSIONS) {
      return Future.failedFuture(
          new Refusal(Code.RATE_LIMITED, "This server has too many pages open. Try again soon."));
    }
    return scheduler
        .offload(Scheduler.Lane.PROMPT, () -> find(open, visitor))
        .compose(
            found ->
                found.stage().isPresent()
                    ? Future.succeededFuture(found)
                    : world.prepare(found.folder()).map(found))
        .map(found -> start(open, found, visitor, viewer));
  }

  private Found find(AppRequest.OpenApp open, Visitor visitor) throws IOException {
    AppFolder folder = shelf.require(open.app());
    Optional<SavedSession> saved =
        Optional.ofNullable(open.resume())
            .map(key -> new SessionSeal(Documents.requireId(key.session())))
            .flatMap(seal -> shared.get(seal.name(), SAVED).map(seal::open))
            .map(json -> Json.read(json, Shared.class))
            .filter(kept -> kept.app().equals(folder.name()))
            .filter(kept -> kept.user().equals(visitor.user().id()))
            .map(Shared::session);
    Optional<Stage> stage = Optional.ofNullable(visitor.copy()).map(id -> Stage.load(journal, id));
    return new Found(folder, shelf.source(folder), saved.orElse(null), stage);
  }

  private LiveSession start(AppRequest.OpenApp open, Found found, Visitor visitor, Viewer viewer) {
    AppRequest.SessionKey resume = open.resume();
    String id = found.saved() != null && resume != null ? resume.session() : newId();
    AppRequest.SessionKey key = new AppRequest.SessionKey(id, newId());
    String wantedZone = requireNonNullElse(open.timeZone(), "");
    String zone = ZoneId.getAvailableZoneIds().contains(wantedZone) ? wantedZone : "UTC";
    World.Caller caller =
        new World.Caller(
            found.folder(),
            found.source(),
            visitor,
            found.stage().map(Stage::scope).orElse(GridScope.WORKSPACE),
            ZoneId.of(zone),
            found.stage().map(Stage::otherHosts).orElse(null));
    Trace.SessionInfo info =
        Trace.SessionInfo.starting(
            key.run(), found.folder().name(), null, visitor.user(), scheduler.wallMillis());
    // A test's own sessions would turn up in the next generated test.
    boolean isTest = found.stage().isPresent();
    // A trace starts with the saved values, and could not tell which to mask.
    boolean hasSecret = found.saved() != null && found.saved().mayHoldSecret();
    Optional<Recording> recording = isTest || hasSecret ? Optional.empty() : recorder.begin(info);
    LiveSession session = new LiveSession(this, caller, key, recording);
    Optional.ofNullable(sessions.put(id, session)).ifPresent(LiveSession::close);
    String locale = Locale.forLanguageTag(requireNonNullElse(open.locale(), "en")).toLanguageTag();
    session.attach(
        viewer,
        new Input.Start(
            key.run(), open.path(), visitor.claims(), zone, locale, open.display(), found.saved()));
    return session;
  }

  private static String newId() {
    return UUID.randomUUID().toString();
  }

  /** Ends the sessions that nobody has come back to, and those whose app has been saved. */
  public void tick() {
    endIf(session -> session.millisAlone() > LINGER_MILLIS, session -> {});
    if (watching || sessions.isEmpty()) {
      return;
    }
    watching = true;
    Map<AppFolder, Set<String>> inUse = new HashMap<>();
    for (LiveSession session : sessions.values()) {
      World.Caller caller = session.caller();
      inUse.computeIfAbsent(caller.folder(), any -> new HashSet<>()).add(caller.source().version());
    }
    scheduler
        .offload(Scheduler.Lane.PROMPT, () -> outdated(inUse))
        .onComplete(over -> watching = false)
        .onSuccess(
            versions ->
                endIf(
                    session -> versions.contains(session.caller().source().version()),
                    session -> session.tell(new AppUpdate.AppReload())));
  }

  /** It fails while an editor has a file half replaced, and the next tick looks again. */
  private Set<String> outdated(Map<AppFolder, Set<String>> inUse) throws IOException {
    Set<String> outdated = new HashSet<>();
    for (Map.Entry<AppFolder, Set<String>> app : inUse.entrySet()) {
      String latest = shelf.source(app.getKey()).version();
      app.getValue().stream().filter(version -> !version.equals(latest)).forEach(outdated::add);
    }
    return outdated;
  }

  private void endIf(Predicate<LiveSession> test, Consumer<LiveSession> farewell) {
    for (LiveSession session : sessions.values().stream().filter(test).toList()) {
      sessions.remove(session.key().session());
      farewell.accept(session);
      session.close();
    }
  }

  /** Sends every page elsewhere. Their values are already in the cluster. */
  public void drain() {
    endIf(session -> true, session -> {});
  }

  public int sessionCount() {
    return sessions.size();
  }

  void abandon(LiveSession broken, Problem problem) {
    AppUpdate failure = new AppUpdate.AppFailure(problem.code(), problem.message());
    endIf(broken::equals, session -> session.tell(failure));
  }

  /** Any thread may call this. */
  void share(String id, World.Caller caller, SavedSession saved) {
    Shared entry = new Shared(caller.folder().name(), caller.visitor().user().id(), saved);
    SessionSeal seal = new SessionSeal(id);
    shared.put(seal.name(), SAVED, seal.seal(Json.bytes(entry)));
  }

  void onLoop(Runnable action) {
    try {
      loop.runOnContext(turn -> action.run());
    } catch (RejectedExecutionException stopped) {
      // The node has stopped, and its pages have gone elsewhere.
    }
  }

  Scheduler scheduler() {
    return scheduler;
  }

  Executor scripts() {
    return scripts;
  }

  World world() {
    return world;
  }
}
