package dev.weft.server.app.host;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.AppRequest;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Problem;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Input;
import dev.weft.server.app.Outlet;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.SavedSession;
import dev.weft.server.app.Session;
import dev.weft.server.app.components.Library;
import dev.weft.server.app.tracing.Tracer;
import dev.weft.server.document.Problems;
import dev.weft.server.trace.Recording;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A session with its one queue of inputs. The queue is filled on the gateway's loop and drained by
 * one script thread at a time, so a slow script holds up only its own page.
 */
public final class LiveSession {
  private static final int MAX_QUEUED = 256;

  /** After this many inputs the thread goes to other sessions first. */
  private static final int INPUTS_PER_GO = 32;

  private record Timed(long millis, Input input) {}

  private final AppHost host;
  private final World.Caller caller;
  private final AppRequest.SessionKey key;
  private final @Nullable Tracer tracer;

  // Guarded by itself.
  private final Deque<Timed> queue = new ArrayDeque<>();
  private boolean draining;
  private boolean closed;

  // The loop's.
  private final Map<Long, Runnable> requests = new HashMap<>();

  /** The requests that show the user to others, and so pause while no page is connected. */
  private final Map<Long, Request> attending = new HashMap<>();

  private @Nullable Viewer viewer;
  private long aloneSinceMillis;

  // The draining thread's.
  private @Nullable Session session;
  private @Nullable SavedSession lastSaved;

  LiveSession(
      AppHost host, World.Caller caller, AppRequest.SessionKey key, Optional<Recording> recording) {
    tracer =
        recording.map(steps -> new Tracer(caller.source(), new Ports(), steps::add)).orElse(null);
    this.host = host;
    this.caller = caller;
    this.key = key;
  }

  /** Returns whether there is room for more. If not, the viewer is told when there is. */
  public boolean act(AppRequest.AppAction action) {
    return add(new Input.Act(action)) < MAX_QUEUED;
  }

  /** As {@link #act}, for what only the trace takes. */
  public boolean report(PageReport report) {
    return tracer == null || add(new Input.Report(report)) < MAX_QUEUED;
  }

  void attach(Viewer next, Input first) {
    dismissViewer();
    viewer = next;
    next.deliver(Json.text(new AppUpdate.AppOpened(key, tracer != null)));
    add(first);
    attending.forEach(this::start);
  }

  public void detach(Viewer gone) {
    if (gone.equals(viewer)) {
      attending.keySet().forEach(this::stop);
      viewer = null;
      aloneSinceMillis = host.scheduler().elapsedMillis();
    }
  }

  long millisAlone() {
    return viewer != null ? 0 : host.scheduler().elapsedMillis() - aloneSinceMillis;
  }

  World.Caller caller() {
    return caller;
  }

  AppRequest.SessionKey key() {
    return key;
  }

  void tell(AppUpdate update) {
    if (viewer != null) {
      viewer.deliver(Json.text(update));
    }
  }

  void close() {
    dismissViewer();
    requests.values().forEach(Runnable::run);
    requests.clear();
    synchronized (queue) {
      closed = true;
      queue.clear();
      drainSoon();
    }
  }

  private void dismissViewer() {
    Viewer last = viewer;
    viewer = null;
    if (last != null) {
      last.dismiss();
    }
  }

  private int add(Input input) {
    synchronized (queue) {
      if (!closed) {
        queue.add(new Timed(host.scheduler().wallMillis(), input));
        drainSoon();
      }
      return queue.size();
    }
  }

  private void drainSoon() {
    if (!draining) {
      draining = true;
      host.scripts().execute(this::drain);
    }
  }

  private void drain() {
    try {
      for (int i = 0; i < INPUTS_PER_GO && takeOne(); i++) {
        // Each input sends its own patch.
      }
      save();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      Problem problem = Problems.of(failure);
      synchronized (queue) {
        closed = true;
        queue.clear();
      }
      host.onLoop(() -> host.abandon(this, problem));
    }
    synchronized (queue) {
      draining = false;
      if (!queue.isEmpty()) {
        drainSoon();
      } else if (!closed) {
        host.onLoop(() -> Optional.ofNullable(viewer).ifPresent(Viewer::caughtUp));
      } else if (session != null) {
        session.close();
        session = null;
      }
    }
  }

  private boolean takeOne() {
    Timed next;
    synchronized (queue) {
      next = queue.poll();
    }
    if (next == null) {
      return false;
    }
    if (next.input() instanceof Input.Start start) {
      session =
          tracer != null
              ? tracer.start(next.millis(), start, start.seed())
              : new Session(caller.source(), Library.VOCABULARY, new Ports(), next.millis(), start);
    } else if (tracer != null) {
      tracer.accept(next.millis(), next.input());
    } else {
      requireNonNull(session).accept(next.millis(), next.input());
    }
    return true;
  }

  private void save() {
    SavedSession saved = session == null || !session.holds().isAtRest() ? null : session.save();
    if (saved != null && !saved.equals(lastSaved)) {
      lastSaved = saved;
      host.share(key.session(), caller, saved);
    }
  }

  private void start(long id, Request request) {
    synchronized (queue) {
      if (closed) {
        return;
      }
    }
    if (request instanceof FormRequest.Attend) {
      stop(id);
      attending.put(id, request);
      if (viewer == null) {
        return;
      }
    }
    Consumer<Response> replies =
        response -> {
          if (request.isLive() ? requests.containsKey(id) : requests.remove(id) != null) {
            reply(new Input.Reply(id, response), request.isLive());
          }
        };
    requests.put(id, () -> {});
    try {
      requests.replace(id, host.world().start(caller, request, replies));
    } catch (RuntimeException failure) {
      replies.accept(Response.of(Problems.of(failure)));
    }
  }

  private void stop(long id) {
    Optional.ofNullable(requests.remove(id)).ifPresent(Runnable::run);
  }

  /** A live answer replaces one that still waits, so a busy grid cannot outrun a slow page. */
  private void reply(Input.Reply reply, boolean live) {
    synchronized (queue) {
      if (live) {
        queue.removeIf(
            waiting ->
                waiting.input() instanceof Input.Reply old && old.request() == reply.request());
      }
      add(reply);
    }
  }

  private final class Ports implements Outlet {
    @Override
    public void send(AppUpdate.AppPatch patch) {
      String json = Json.text(patch);
      host.onLoop(() -> Optional.ofNullable(viewer).ifPresent(page -> page.deliver(json)));
    }

    @Override
    public void request(long id, Request request) {
      host.onLoop(() -> start(id, request));
    }

    @Override
    public void cancel(long id) {
      host.onLoop(
          () -> {
            attending.remove(id);
            stop(id);
          });
    }
  }
}
