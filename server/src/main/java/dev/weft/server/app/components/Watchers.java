package dev.weft.server.app.components;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Request;
import dev.weft.server.script.Cell;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Components that show nothing, and run a handler when a value changes or time passes. */
final class Watchers {
  private static final int MIN_INTERVAL_MILLIS = 50;

  private Watchers() {}

  static List<ComponentType> types() {
    return List.of(
        new ComponentType("ChangeListener", "Runs a handler when a value changes.")
            .serverProperty("listenTo", DATA, "The value.")
            .event("didChange", "Gets `{ prevValue, newValue }`.")
            .invisible()
            .controlledBy(Watchers::listen),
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
  private static void listen(Instance self) {
    Cell<Optional<JsonNode>> last = self.state(Optional.empty());
    self.whenSettled(
        () -> {
          JsonNode now = self.props().json("listenTo");
          Optional<JsonNode> before = last.peek();
          last.set(Optional.of(now));
          if (before.isPresent() && !before.get().equals(now)) {
            Object previous =
                before.get().isMissingNode() ? self.sandbox().undefined() : before.get();
            self.fire(
                "didChange",
                Map.of("prevValue", previous, "newValue", self.props().value("listenTo")));
          }
        });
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
