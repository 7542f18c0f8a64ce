package dev.weft.server.replay;

import dev.weft.protocol.AppRequest;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Trace;
import dev.weft.server.app.Input;
import dev.weft.server.app.Outlet;
import dev.weft.server.app.Session;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.app.tracing.Tracer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A recorded session that is running again, one step at a time, beside its recording. */
public final class Rerun implements AutoCloseable {

  private final Deque<Trace.TraceStep> made = new ArrayDeque<>();
  private final Tracer tracer;
  private final long shiftMillis;
  private final PagePair pages = new PagePair();
  private @Nullable Session session;

  /** A shift other than 0 moves the clock, and gives other random numbers too. */
  public Rerun(AppSource source, long shiftMillis) {
    this.shiftMillis = shiftMillis;
    tracer = new Tracer(source, Outlet.NOWHERE, made::add);
  }

  /** Gives the session the input of a recorded step, and returns what it makes of that today. */
  public Trace.TraceStep take(Trace.TraceStep recorded) {
    if (recorded.input() == null) {
      return recorded;
    }
    Input input = Json.read(recorded.input(), Input.class);
    long millis = recorded.millis() + shiftMillis;
    if ((input instanceof Input.Start) != (session == null)) {
      throw Refusal.invalid("A recorded session must start once, in its first step.");
    }
    if (input instanceof Input.Start start) {
      session = tracer.start(millis, start, start.seed() + shiftMillis);
    } else if (input instanceof Input.Act act) {
      AppRequest.AppAction action = act.action();
      String node = pages.counterpartOf(action.node());
      tracer.accept(
          millis,
          new Input.Act(
              new AppRequest.AppAction(action.seq(), node, action.name(), action.args())));
    } else {
      tracer.accept(millis, input);
    }
    Trace.TraceStep replayed = made.remove();
    pages.apply(recorded.patch(), replayed.patch());
    return replayed;
  }

  Optional<Mismatch> pageMismatch() {
    return pages.mismatch();
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}
