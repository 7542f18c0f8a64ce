package dev.weft.server.trace;

import dev.weft.protocol.Code;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Trace;
import dev.weft.server.journal.TraceLog;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores the steps of a node's sessions once a second, on a thread of its own. */
public final class Recorder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
  private static final int PARTS_PER_COMMIT = 50;

  private final TraceLog log;
  private final TraceOptions options;
  private final Set<Recording> behind = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("weft-traces", true));

  /** What the journal has not taken yet. Nothing joins it until it has. */
  private final List<TraceLog.Part> unsaved = new ArrayList<>();

  public Recorder(TraceLog log, TraceOptions options) {
    this.log = log;
    this.options = options;
    var unusedSaving =
        thread.scheduleWithFixedDelay(() -> attempt(this::flush), 1, 1, TimeUnit.SECONDS);
    var unusedExpiry =
        thread.scheduleWithFixedDelay(() -> attempt(this::expire), 0, 10, TimeUnit.MINUTES);
  }

  /** Empty if recording is switched off. */
  public Optional<Recording> begin(Trace.SessionInfo session) {
    return options.recording()
        ? Optional.of(new Recording(session, behind::add))
        : Optional.empty();
  }

  public TraceOptions options() {
    return options;
  }

  /** The newest sessions that overlap a time range. It blocks. */
  public List<Trace.SessionInfo> sessions(
      @Nullable String app, @Nullable String grid, long fromMillis, long toMillis, int limit) {
    flush();
    return log.sessions(TraceLog.subjectOf(app, grid), fromMillis, toMillis, limit);
  }

  /** A session with its steps, or a {@link Refusal}. It blocks. */
  public Trace.RecordedSession read(String id) {
    Trace.SessionInfo info = info(id);
    List<Trace.TraceStep> steps =
        log.parts(id).stream().flatMap(part -> Recording.unpack(part).stream()).toList();
    return new Trace.RecordedSession(info, steps);
  }

  /** As {@link #read}, without the steps. */
  public Trace.SessionInfo info(String id) {
    flush();
    Optional<Trace.SessionInfo> info = Ids.isFit(id) ? log.session(id) : Optional.empty();
    return info.orElseThrow(
        () ->
            new Refusal(
                Code.NOT_FOUND,
                "There is no session %s. Sessions are kept for %d days."
                    .formatted(Problem.quote(id), options.retentionDays())));
  }

  private synchronized void flush() {
    save();
    for (Recording recording : List.copyOf(behind)) {
      behind.remove(recording);
      recording.takePart().ifPresent(unsaved::add);
    }
    save();
  }

  private void save() {
    while (!unsaved.isEmpty()) {
      List<TraceLog.Part> batch = unsaved.subList(0, Math.min(PARTS_PER_COMMIT, unsaved.size()));
      log.append(batch);
      batch.clear();
    }
  }

  void expire() {
    log.eraseEndedBefore(
        Instant.now().minus(Duration.ofDays(options.retentionDays())).toEpochMilli());
  }

  private static void attempt(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException failure) {
      LOG.warn("Traces could not be stored: {}", failure.getMessage());
    }
  }

  @Override
  public void close() {
    thread.shutdown();
    attempt(this::flush);
  }
}
