package dev.weft.server.app.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Scope;
import dev.weft.server.script.Arguments;
import dev.weft.server.script.Cell;
import dev.weft.server.script.HostFunction;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/** A page's toasts, and the questions that it waits to have answered. */
public final class Notices {
  private static final int MAX_QUESTIONS = 100;

  record Question(int id, String title, String message, String action) {}

  private final Instance root;
  private final Cell<List<Question>> questions;
  private final Map<Integer, Promise<Boolean>> answers = new HashMap<>();
  private int lastId;

  Notices(Instance root) {
    this.root = root;
    questions = root.state(List.of());
    root.show("questions", questions);
    root.on("answer", args -> answer(args.path(0).asInt(), args.path(1).asBoolean()));
    defineGlobals(root.session().globals());
  }

  public static Notices of(Instance instance) {
    return instance.nearest(Notices.class).orElseThrow();
  }

  /** The tone is info, success, error or loading. Returns the toast's id. */
  public int toast(String tone, String text) {
    root.tell("toast", Map.of("id", ++lastId, "tone", tone, "text", text));
    return lastId;
  }

  public void dismiss(int toast) {
    root.tell("dismiss", Map.of("id", toast));
  }

  /** Completes with whether the user agreed. */
  public Future<Boolean> confirm(String title, String message, String action) {
    if (answers.size() >= MAX_QUESTIONS) {
      throw new ScriptError("Too many questions are waiting for an answer.");
    }
    Question question = new Question(++lastId, title, message, action);
    Promise<Boolean> answer = Promise.promise();
    answers.put(question.id(), answer);
    questions.set(Stream.concat(questions.peek().stream(), Stream.of(question)).toList());
    return answer.future();
  }

  private void answer(int id, boolean agreed) {
    questions.set(questions.peek().stream().filter(question -> question.id() != id).toList());
    Optional.ofNullable(answers.remove(id)).ifPresent(answer -> answer.complete(agreed));
  }

  private void defineGlobals(Scope globals) {
    Sandbox sandbox = root.sandbox();
    Value toast = sandbox.function(toaster("info"));
    for (String tone : List.of("success", "error", "loading")) {
      toast.putMember(tone, sandbox.function(toaster(tone)));
    }
    toast.putMember(
        "dismiss",
        sandbox.function(
            arguments -> {
              dismiss(arguments.json(0).asInt());
              return null;
            }));
    globals.define("toast", () -> toast);
    globals.defineFunction("signError", toaster("error"));
    globals.defineFunction("confirm", this::confirmFor);
  }

  private HostFunction toaster(String tone) {
    return arguments -> {
      root.sandbox().requireHandler("show a toast");
      Value message = root.sandbox().member(arguments.get(0), "message");
      return toast(tone, message.isString() ? message.asString() : arguments.text(0));
    };
  }

  private Future<Boolean> confirmFor(Arguments arguments) {
    root.sandbox().requireHandler("ask the user");
    JsonNode options = arguments.json(0);
    return options.isObject()
        ? confirm(
            options.path("title").asText(),
            options.path("message").asText(),
            options.path("actionLabel").asText())
        : confirm(arguments.text(0), arguments.text(1), arguments.text(2));
  }
}
