package dev.weft.server.app.components;

import dev.weft.server.app.Instance;
import dev.weft.server.script.Cell;
import java.util.function.BooleanSupplier;
import org.graalvm.polyglot.Value;

/**
 * Whether a tag counts as being on the page, for one that exists while it is not, as a Page does.
 * Its {@code init} and {@code cleanup} follow that.
 */
record Presence(BooleanSupplier isPresent, Runnable afterCleanup) {
  private static final Presence ALWAYS = new Presence(() -> true, () -> {});

  static void follow(Instance self) {
    Presence presence = self.own(Presence.class).orElse(ALWAYS);
    if (presence.equals(ALWAYS) && !self.handles("init") && !self.handles("cleanup")) {
      return;
    }
    // A session that moves to another node has already been through `init`.
    Cell<Value> appeared = self.kept("init", () -> false);
    self.whenSettled(
        () -> {
          boolean isPresent = presence.isPresent().getAsBoolean();
          if (isPresent == appeared.peek().asBoolean()) {
            return;
          }
          self.assign(appeared, isPresent);
          self.fire(isPresent ? "init" : "cleanup");
          if (!isPresent) {
            presence.afterCleanup().run();
          }
        });
    self.lifetime()
        .onEnd(
            () -> {
              if (self.handles("cleanup") && appeared.peek().asBoolean()) {
                self.fire("cleanup");
              }
            });
  }
}
