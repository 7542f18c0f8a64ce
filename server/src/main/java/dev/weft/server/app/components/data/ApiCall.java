package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.Scope;
import dev.weft.server.app.components.Notices;
import dev.weft.server.script.Cell;
import dev.weft.server.script.HostFunction;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/** A request that a handler makes, as a tag or through {@code Actions.callApi}. */
public final class ApiCall {
  static final ComponentType TYPE =
      new ComponentType(
              "APICall", "A request that runs when told to, or as the handler of an `<event>`.")
          .with(Calls::declare)
          .serverProperty("confirmTitle", PropertyKind.TEXT, "Asks the user first.")
          .serverProperty("confirmMessage", PropertyKind.TEXT, "Asks the user first.")
          .serverProperty("confirmButtonLabel", PropertyKind.TEXT, "Asks the user first.")
          .serverProperty("cancelButtonLabel", PropertyKind.TEXT, "Asks the user first.")
          .serverProperty(
              "invalidates",
              PropertyKind.DATA,
              "Has no effect: data follows each change by itself.")
          .event(
              "mockExecute",
              "Gives the result in place of the request, as DataSource's `onFetch` does.")
          .event("beforeRequest", "It is about to be sent. False stops it.")
          .event("success", "It succeeded. Gets the result.")
          .member(
              "execute(…params)",
              "Gives the result, or false if it was stopped. A failure ends the handler.")
          .member("inProgress", "Whether one is running.")
          .member("loaded", "Whether one has succeeded.")
          .member("lastResult", "Of the last one.")
          .member("lastError", "Of the last one.")
          .context("$param", "What `execute` was given. Also `$params`.")
          .controlledBy(ApiCall::start);

  /** What differs between a tag and an object of options. */
  private interface Author {
    /** The settings, where they may use one more name. */
    Calls with(String name, JsonNode value);

    Future<Value> raise(String event, List<Value> arguments);

    /** The answer of a handler that takes the place of the request, if there is one. */
    Optional<Future<Response>> mock(Request.Fetch fetch);
  }

  private final Instance owner;
  private final Cell<Integer> running;
  private final Cell<Optional<Response>> last;
  private final Cell<Boolean> loaded;

  private ApiCall(Instance owner) {
    this.owner = owner;
    running = owner.state(0);
    last = owner.state(Optional.empty());
    loaded = owner.state(false);
  }

  private static void start(Instance tag) {
    ApiCall call = new ApiCall(tag);
    tag.api()
        .method("execute", arguments -> call.execute(arguments.all()))
        .value("inProgress", () -> call.running.get() > 0)
        .value("loaded", call.loaded)
        .value(
            "lastResult",
            () -> call.last.get().filter(Response::isOk).map(Response::body).orElse(null))
        .value(
            "lastError",
            () ->
                call.last.get().filter(answer -> !answer.isOk()).map(Calls::errorOf).orElse(null));
  }

  public static void defineIn(Instance root) {
    Sandbox sandbox = root.sandbox();
    HostFunction callApi =
        arguments -> {
          sandbox.requireHandler("call an API");
          return new ApiCall(root).callWith(arguments.get(0));
        };
    Scope globals = root.session().globals();
    Value actions = sandbox.of(Map.of("callApi", callApi));
    actions.putMember("navigate", sandbox.of(globals.get("navigate")));
    globals.define("Actions", () -> actions);
  }

  private Future<Value> execute(List<Value> parameters) {
    Scope scope = owner.scope().child();
    if (!parameters.isEmpty()) {
      scope.define("$param", () -> parameters.get(0)).define("$params", () -> parameters);
    }
    if (!owner.props().flag("when", true)) {
      return stopped();
    }
    return run(
        Calls.of(owner, scope),
        new Author() {
          @Override
          public Calls with(String name, JsonNode value) {
            return Calls.of(owner, scope.child().define(name, () -> value));
          }

          @Override
          public Future<Value> raise(String event, List<Value> arguments) {
            return owner.ask(event, arguments.toArray());
          }

          @Override
          public Optional<Future<Response>> mock(Request.Fetch fetch) {
            return owner.handles("mockExecute")
                ? Optional.of(Calls.answerBy(owner, "mockExecute", fetch, parameters))
                : Optional.empty();
          }
        });
  }

  private Future<Value> callWith(Value options) {
    Sandbox sandbox = owner.sandbox();
    Calls calls = new Calls(sandbox, name -> sandbox.member(options, name));
    return run(
        calls,
        new Author() {
          @Override
          public Calls with(String name, JsonNode value) {
            return calls;
          }

          @Override
          public Optional<Future<Response>> mock(Request.Fetch fetch) {
            return Optional.empty();
          }

          @Override
          public Future<Value> raise(String event, List<Value> arguments) {
            Value handler =
                sandbox.member(
                    options, "on" + Character.toUpperCase(event.charAt(0)) + event.substring(1));
            return handler.canExecute()
                ? sandbox.call(handler, arguments)
                : Future.succeededFuture(sandbox.undefined());
          }
        });
  }

  private Future<Value> run(Calls calls, Author author) {
    // Read now: what the user agrees to must be what is sent, though the list moves meanwhile.
    String key = calls.method().equals("GET") ? null : owner.session().requests().newKey();
    Request.Fetch fetch =
        calls.fetch(key, false).orElseThrow(() -> new ScriptError("The call needs a url."));
    return confirmed(calls)
        .compose(agreed -> agreed ? author.raise("beforeRequest", List.of()) : stopped())
        .compose(verdict -> Calls.isFalse(verdict) ? stopped() : send(fetch, calls, author));
  }

  private Future<Value> stopped() {
    return Future.succeededFuture(owner.sandbox().of(false));
  }

  private Future<Boolean> confirmed(Calls calls) {
    List<String> words =
        Stream.of("confirmTitle", "confirmMessage", "confirmButtonLabel", "cancelButtonLabel")
            .map(name -> calls.text(name).orElse(""))
            .toList();
    return words.stream().allMatch(String::isEmpty)
        ? Future.succeededFuture(true)
        : Notices.of(owner).confirm(words.get(0), words.get(1), words.get(2), words.get(3));
  }

  private Future<Value> send(Request.Fetch fetch, Calls calls, Author author) {
    Notices notices = Notices.of(owner);
    Optional<Integer> busy = calls.text(Calls.BUSY).map(text -> notices.toast("loading", text));
    Future<Response> reply =
        author.mock(fetch).orElseGet(() -> owner.session().requests().send(fetch));
    running.set(running.peek() + 1);
    return reply.compose(
        response -> {
          running.set(running.peek() - 1);
          last.set(Optional.of(response));
          busy.ifPresent(notices::dismiss);
          if (!response.isOk()) {
            return failed(response, author);
          }
          loaded.set(true);
          Value result = owner.sandbox().of(response.body());
          author
              .with("$result", response.body())
              .text(Calls.DONE)
              .ifPresent(text -> notices.toast("success", text));
          return author.raise("success", List.of(result)).map(result);
        });
  }

  private Future<Value> failed(Response response, Author author) {
    JsonNode error = Calls.errorOf(response);
    Optional<String> message = author.with("$error", error).text(Calls.FAILED);
    message.ifPresent(text -> Notices.of(owner).toast("error", text));
    return author
        .raise("error", List.of(owner.sandbox().of(error)))
        .compose(
            verdict -> {
              boolean told = message.isPresent() || Calls.isFalse(verdict);
              Map<String, JsonNode> details = new LinkedHashMap<>();
              error.forEachEntry(details::put);
              return Future.failedFuture(
                  new ScriptError(
                      response.errorMessage(),
                      told ? ScriptError.ALREADY_TOLD : ScriptError.FOR_THE_USER,
                      details));
            });
  }
}
