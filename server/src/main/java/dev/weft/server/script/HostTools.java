package dev.weft.server.script;

import org.graalvm.polyglot.Value;

/** Small things that the host has the script engine do for it. */
public final class HostTools {
  private HostTools() {}

  /** Tests with JavaScript's own expressions, within a binding's time limit. */
  public static boolean matches(Sandbox sandbox, String pattern, String flags, String text) {
    return sandbox.invoke("matches", pattern, flags, text).asBoolean();
  }

  /** Gives an object a method that is not among its keys, unless it has a member of that name. */
  public static Value withMethod(Sandbox sandbox, Value object, String name, Value method) {
    return sandbox.invoke("withMethod", object, name, method);
  }
}
