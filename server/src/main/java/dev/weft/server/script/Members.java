package dev.weft.server.script;

import java.util.Collection;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The inside of an object that the host shows to scripts. */
public interface Members {
  /** Anything that {@link Sandbox#of} takes, or null for undefined. */
  @Nullable Object get(String name);

  Collection<String> names();

  default void put(String name, Value value) {
    throw new ScriptError("'%s' cannot be assigned to.".formatted(name));
  }
}
