package dev.weft.server.script;

import org.jspecify.annotations.Nullable;

/** A function that scripts can call. It reports the caller's mistakes as {@link ScriptError}s. */
public interface HostFunction {
  /** Returns anything that {@link Sandbox#of} takes. The script waits for a future. */
  @Nullable Object call(Arguments arguments);
}
