package dev.weft.server.app.components;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Request;
import dev.weft.server.script.Cell;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Components that show nothing, and run a handler when a value changes or time passes. */
final class Watchers {
  private static final int MIN_INTERVAL_MILLIS = 50;

  private Watchers() {}

  static List<ComponentType> types() {
    return List.of(
        new ComponentType("ChangeListener", "Runs a handler when a value changes.")
            .serverProperty("listenTo", DATA, "The value.")
            .serverProperty(
                "debounceWaitInMs", NUMBER, "Waits until the value has rested that long.")
            .serverProperty("throttleWaitInMs", NUMBER, "Runs at most once in that time.")
            .event("didChange", "Gets `{ prevValue, newValue }`.")
            .invisible()
            .controlledBy(Listener::new),
        new ComponentType("Timer", "Runs a handler again and again, while it is `enabled`.")
            .serverProperty("interval", NUMBER, "Milliseconds between two runs: 1000, at least 50.")
            .serverProperty("initialDelay", NUMBER, "Further milliseconds before the first.")
            .serverProperty("once", FLAG, "Whether it stops after the first.")
            .event("tick", "The time has passed. The next wait starts when this has ended.")
            .member("pause()", "Stops it.")
            .member("resume()", "Lets it go on.")
            .member("isPaused()", "Whether it was stopped.")
            .invisible()
            .controlledBy(Timer::new));
  }

  /** Values are compared as JSON, so a change inside one counts and an equal copy does not. */
  private static final class Listener {
    private final Instance self;
    private @Nullable JsonNode seen;
    private @Nullable JsonNode told;
    private boolean isResting;
    private Runnable cancel = () -> {};

    Listener(Instance self) {
      this.self = self;
      self.lifetime().onEnd(() -> cancel.run());
      self.whenSettled(this::look);
    }

    private void look() {
      JsonNode now = self.props().json("listenTo");
      boolean hasChanged = seen != null && !seen.equals(now);
      seen = now;
      if (told == null) {
        told = now;
      }
      int debounceMillis = self.props().integer("debounceWaitInMs", 0);
      if (hasChanged && debounceMillis > 0) {
        tellAfter(debounceMillis);
      } else if (hasChanged && !isResting) {
        tell();
      }
    }

    private void tellAfter(int millis) {
      cancel.run();
      cancel = self.session().requests().send(new Request.Wait(millis), over -> tell());
    }

    private void tell() {
      isResting = false;
      if (told == null || told.equals(seen)) {
        return;
      }
      Object previous = told.isMissingNode() ? self.sandbox().undefined() : told;
      told = seen;
      int throttleMillis = self.props().integer("throttleWaitInMs", 0);
      if (throttleMillis > 0) {
        isResting = true;
        tellAfter(throttleMillis);
      }
      Map<String, Object> change = new LinkedHashMap<>();
      change.put("prevValue", previous);
      change.put("newValue", self.props().value("listenTo"));
      self.fire("didChange", change);
    }
  }

  private static final class Timer {
    private final Instance self;
    private final Cell<Boolean> paused;
    private final Cell<Integer> ticks;
    private boolean isTicking;
    private Runnable cancel = () -> {};

    Timer(Instance self) {
      this.self = self;
      paused = self.state(false);
      ticks = self.state(0);
      self.api()
          .method("pause", none -> setPaused(true))
          .method("resume", none -> setPaused(false))
          .query("isPaused", none -> paused.get());
      self.lifetime().onEnd(() -> cancel.run());
      self.whenSettled(this::schedule);
    }

    private boolean setPaused(boolean isPaused) {
      paused.set(isPaused);
      return isPaused;
    }

    private void schedule() {
      cancel.run();
      boolean isFirst = ticks.get() == 0;
      boolean isDone = !isFirst && self.props().flag("once", false);
      if (isDone || isTicking || paused.get() || !self.props().flag("enabled", true)) {
        return;
      }
      long millis = Math.max(MIN_INTERVAL_MILLIS, self.props().integer("interval", 1000));
      long delayMillis = isFirst ? Math.max(0, self.props().integer("initialDelay", 0)) : 0;
      cancel =
          self.session().requests().send(new Request.Wait(millis + delayMillis), over -> tick());
    }

    private void tick() {
      isTicking = true;
      self.fire("tick")
          .onComplete(
              ended -> {
                isTicking = false;
                ticks.set(ticks.peek() + 1);
              });
    }
  }
}
