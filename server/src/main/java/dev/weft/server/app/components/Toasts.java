package dev.weft.server.app.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;
import dev.weft.server.script.Arguments;
import dev.weft.server.script.HostFunction;
import dev.weft.server.script.Sandbox;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Value;

/** The global {@code toast}, and the messages that it sends to the page. */
final class Toasts {
  private final Instance root;
  private final Sandbox sandbox;
  private int lastId;

  Toasts(Instance root) {
    this.root = root;
    sandbox = root.sandbox();
    Value toast = sandbox.function(toaster("info"));
    for (String tone : List.of("info", "success", "warning", "error", "loading")) {
      toast.putMember(tone, sandbox.function(toaster(tone)));
    }
    HostFunction dismiss =
        arguments -> {
          sandbox.requireHandler("dismiss a toast");
          dismiss(arguments.get(0).isNull() ? Map.of() : Map.of("id", arguments.json(0)));
          return null;
        };
    toast.putMember("dismiss", sandbox.function(dismiss));
    toast.putMember("remove", sandbox.function(dismiss));
    toast.putMember("promise", sandbox.function(this::follow));
    root.session().globals().define("toast", () -> toast);
    root.session().globals().defineFunction("signError", toaster("error"));
  }

  int show(String tone, String text) {
    int id = nextId();
    show(id, tone, text, 0);
    return id;
  }

  /** Toasts and questions are numbered together. */
  int nextId() {
    return ++lastId;
  }

  /** It takes the place of an earlier toast with its id. Without a duration, the tone decides. */
  private void show(Object id, String tone, String text, long millis) {
    root.tell("toast", Map.of("id", id, "tone", tone, "text", text, "millis", millis));
  }

  /** Without an id, all of them. */
  void dismiss(Map<String, ?> which) {
    root.tell("dismiss", which);
  }

  private HostFunction toaster(String tone) {
    return arguments -> {
      sandbox.requireHandler("show a toast");
      JsonNode options = arguments.json(1);
      Object id = options.hasNonNull("id") ? options.get("id") : nextId();
      show(id, tone, textOf(arguments.get(0)), options.path("duration").asLong());
      return id;
    };
  }

  private String textOf(Value value) {
    Value message = sandbox.member(value, "message");
    return sandbox.text(message.isString() ? message : value);
  }

  /** One toast that says that some work is under way, and then how it ended. */
  private Future<Value> follow(Arguments arguments) {
    sandbox.requireHandler("show a toast");
    Value work = arguments.get(0);
    Value texts = arguments.get(1);
    int id = show("loading", wording(texts, "loading", sandbox.of("Working…"), "Working…"));
    Value action = work.canExecute() ? work : sandbox.function(none -> work);
    return sandbox
        .call(action, List.of())
        .transform(
            outcome -> {
              if (outcome.succeeded()) {
                show(id, "success", wording(texts, "success", outcome.result(), "Done"), 0);
                return Future.succeededFuture(outcome.result());
              }
              Value error = sandbox.errorValue(outcome.cause());
              show(id, "error", wording(texts, "error", error, textOf(error)), 0);
              return Future.failedFuture(outcome.cause());
            });
  }

  private String wording(Value texts, String stage, Value outcome, String otherwise) {
    Value given = sandbox.member(texts, stage);
    if (given.isNull()) {
      return otherwise;
    }
    return sandbox.text(given.canExecute() ? sandbox.callNow(given, outcome) : given);
  }
}
