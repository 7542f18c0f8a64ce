package dev.weft.server.app;

import dev.weft.server.app.source.Template;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Runs what markup gives for an event or a method: script, or a tag such as APICall. */
final class Handlers {
  private Handlers() {}

  static void addMethods(Instance instance, Template declaring, Scope scope) {
    declaring
        .methods()
        .forEach(
            (name, body) ->
                instance
                    .api()
                    .query(name, arguments -> run(instance, body, scope, arguments.all())));
  }

  static Future<Value> run(
      Instance owner, Template.@Nullable Content handler, Scope outer, List<Value> arguments) {
    Sandbox sandbox = owner.sandbox();
    Scope withArguments =
        outer
            .child()
            .define("$param", () -> arguments.isEmpty() ? outer.get("$param") : arguments.get(0))
            .define("$params", () -> arguments.isEmpty() ? outer.get("$params") : arguments);
    if (handler instanceof Template.Code code) {
      // In script, the $param of a dialog around matters more: the event's can be a parameter.
      boolean taken =
          !owner.session().reactor().untracked(() -> sandbox.of(outer.get("$params"))).isNull();
      Scope scope = taken ? outer : withArguments;
      Supplier<Future<Value>> work = () -> scope.run(code.program(), arguments);
      // A method that a binding calls is part of that binding.
      return sandbox.isInBinding() ? work.get() : owner.session().reactor().untracked(work);
    }
    Future<Value> result = Future.succeededFuture(sandbox.undefined());
    if (handler instanceof Template.Nested tags) {
      for (Template tag : tags.templates()) {
        result = result.compose(earlier -> execute(owner, tag, withArguments, arguments));
      }
    }
    return result;
  }

  /** The tag exists only while it runs, and goes on even if its owner leaves the page. */
  private static Future<Value> execute(
      Instance owner, Template tag, Scope scope, List<Value> arguments) {
    Session session = owner.session();
    Sandbox sandbox = session.sandbox();
    Instance action;
    try {
      String key = owner.key() + "!" + session.requests().newKey();
      action = session.reactor().untracked(() -> Instance.mount(session, owner, tag, scope, key));
    } catch (ScriptError error) {
      return Future.failedFuture(error.orAt(tag.place()));
    }
    Value execute = sandbox.of(action.api().get("execute"));
    Future<Value> result =
        execute.canExecute()
            ? session.reactor().untracked(() -> sandbox.call(execute, arguments))
            : Future.failedFuture(
                new ScriptError(
                    "<%s> cannot handle an event. Use <APICall>.".formatted(tag.type())));
    return result
        .andThen(over -> action.end())
        .recover(error -> Future.failedFuture(((ScriptError) error).orAt(tag.place())));
  }
}
