package dev.weft.server.app.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.Instance;
import dev.weft.server.script.Arguments;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/** A page's toasts, and the questions that it waits to have answered. */
public final class Notices {
  private static final int MAX_QUESTIONS = 100;
  private static final int CANCELLED = -1;

  /** The actions are the labels of its buttons, besides the one that cancels. */
  record Question(int id, String title, String message, List<String> actions, String cancel) {}

  private final Instance root;
  private final Toasts toasts;
  private final Cell<List<Question>> questions;
  private final Map<Integer, Consumer<Integer>> answers = new HashMap<>();

  Notices(Instance root) {
    this.root = root;
    toasts = new Toasts(root);
    questions = root.state(List.of());
    root.show("questions", questions);
    root.on(
        "answer",
        args ->
            answer(
                args.path(0).asInt(), args.path(1).asBoolean() ? args.path(2).asInt() : CANCELLED));
    root.session().globals().defineFunction("confirm", this::confirmFor);
  }

  public static Notices of(Instance instance) {
    return instance.nearest(Notices.class).orElseThrow();
  }

  /** The tone is info, success, warning, error or loading. Returns the toast's id. */
  public int toast(String tone, String text) {
    return toasts.show(tone, text);
  }

  public void dismiss(int toast) {
    toasts.dismiss(Map.of("id", toast));
  }

  /** Completes with whether the user agreed. */
  public Future<Boolean> confirm(String title, String message, String action) {
    return confirm(title, message, action, "");
  }

  public Future<Boolean> confirm(String title, String message, String action, String cancel) {
    return ask(title, message, List.of(action), cancel).map(choice -> choice == 0);
  }

  /** Completes with the position of the action that the user chose. */
  private Future<Integer> ask(String title, String message, List<String> actions, String cancel) {
    if (answers.size() >= MAX_QUESTIONS) {
      throw new ScriptError("Too many questions are waiting for an answer.");
    }
    Question question = new Question(toasts.nextId(), title, message, actions, cancel);
    Promise<Integer> answer = Promise.promise();
    answers.put(question.id(), root.session().requests().<Integer>resuming(answer::complete));
    questions.set(Stream.concat(questions.peek().stream(), Stream.of(question)).toList());
    return answer.future();
  }

  private void answer(int id, int choice) {
    questions.set(questions.peek().stream().filter(question -> question.id() != id).toList());
    Optional.ofNullable(answers.remove(id)).ifPresent(answer -> answer.accept(choice));
  }

  private Future<?> confirmFor(Arguments arguments) {
    Sandbox sandbox = root.sandbox();
    sandbox.requireHandler("ask the user");
    JsonNode options = arguments.json(0);
    if (!options.isObject()) {
      List<String> actions = List.of(arguments.text(2));
      return ask(arguments.text(0), arguments.text(1), actions, arguments.text(3))
          .map(choice -> choice == 0);
    }
    List<Value> buttons = Sandbox.elements(sandbox.member(arguments.get(0), "buttons"));
    List<String> actions =
        buttons.isEmpty()
            ? List.of(options.path("actionLabel").asText())
            : buttons.stream().map(each -> sandbox.text(sandbox.member(each, "label"))).toList();
    return ask(
            options.path("title").asText(),
            options.path("message").asText(),
            actions,
            options.path("cancelLabel").asText())
        .map(
            choice ->
                choice >= 0 && choice < buttons.size()
                    ? sandbox.member(buttons.get(choice), "value")
                    : sandbox.of(choice == 0));
  }
}
