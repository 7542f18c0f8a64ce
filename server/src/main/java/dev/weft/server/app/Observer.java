package dev.weft.server.app;

import dev.weft.server.script.Cell;
import io.vertx.core.Future;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;

/** Hears what goes on inside a session, for its trace. It must change nothing there. */
public interface Observer {
  Observer NONE = new Observer() {};

  /** The key is the same for as long as the variable lives. */
  default void declared(String key, String name, Cell<Value> variable, Lifetime lifetime) {}

  /** Must start the handler, once, and return its outcome. */
  default Future<Value> handle(Instance owner, String event, Supplier<Future<Value>> handler) {
    return handler.get();
  }
}
