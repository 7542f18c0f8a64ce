package dev.weft.server.app.components;

import dev.weft.server.app.Instance;
import dev.weft.server.app.Request;
import dev.weft.server.app.Requests;
import dev.weft.server.app.Response;
import dev.weft.server.app.Scope;
import dev.weft.server.script.Arguments;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.graalvm.polyglot.Value;

/** The globals that wait. */
final class Timing {
  private Timing() {}

  static void defineIn(Instance root) {
    Sandbox sandbox = root.sandbox();
    Requests requests = root.session().requests();
    Scope globals = root.session().globals();
    globals.defineFunction(
        "delay",
        arguments -> {
          sandbox.requireHandler("wait");
          return requests.send(waitOf(arguments)).mapEmpty();
        });
    // Each call makes a new closure, so calls belong together if their functions read the same.
    Map<String, Runnable> waiting = new HashMap<>();
    globals.defineFunction(
        "debounce",
        arguments -> {
          sandbox.requireHandler("debounce");
          Value action = arguments.get(1);
          List<Value> rest = arguments.all().stream().skip(2).toList();
          Consumer<Response> run =
              elapsed ->
                  sandbox
                      .call(action, rest)
                      .onFailure(error -> root.session().report((ScriptError) error));
          Runnable cancel = requests.send(waitOf(arguments), run);
          Optional.ofNullable(waiting.put(sandbox.codeOf(action), cancel)).ifPresent(Runnable::run);
          return null;
        });
  }

  private static Request waitOf(Arguments arguments) {
    return new Request.Wait(Math.max(1, arguments.json(0).asLong()));
  }
}
