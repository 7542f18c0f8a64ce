package dev.weft.server.app;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Keeps the answer to a request that is computed, and asks anew whenever the request changes. */
public final class Loading {
  /** Gets the answers to a request, and returns the way to cancel it. */
  public interface Sender {
    Runnable send(Request request, Consumer<Response> listener);
  }

  private final Instance owner;
  private final Sender sender;
  private final Cell<Optional<Response>> response;
  private final Cell<Boolean> inProgress;
  private final Cell<Integer> attempt;
  private final Cell<Optional<Request>> request;
  private final Cell<Value> body;
  private Runnable cancel = () -> {};

  /** While the request is empty, there is no answer. The listener hears of each one. */
  public Loading(Instance owner, Supplier<Optional<Request>> wanted, Consumer<Response> listener) {
    this(owner, wanted, listener, owner.session().requests()::send);
  }

  public Loading(
      Instance owner,
      Supplier<Optional<Request>> wanted,
      Consumer<Response> listener,
      Sender sender) {
    this.owner = owner;
    this.sender = sender;
    response = owner.state(Optional.empty());
    inProgress = owner.state(false);
    attempt = owner.state(0);
    request = owner.lifetime().computed(wanted);
    body = owner.lifetime().value(() -> owner.sandbox().of(okBody()));
    owner.lifetime().onEnd(() -> cancel.run());
    owner.whenSettled(() -> ask(listener));
  }

  /**
   * The value of a property that gives data: as it is, or what a DataSource holds, or what an
   * address answers. A failed request is an error of the component.
   */
  public static Supplier<Value> dataOf(Instance owner, String property) {
    return dataOf(owner, property, () -> true);
  }

  /** As the other {@code dataOf}, for a component that reads some addresses in its own way. */
  public static Supplier<Value> dataOf(Instance owner, String property, BooleanSupplier fetches) {
    List<Template> tags = owner.template().nested(property);
    if (!tags.isEmpty()) {
      owner.slots().template(property, owner.scope(), () -> true);
      return () ->
          owner.slots().shown().getOrDefault(property, List.of()).stream()
              .findFirst()
              .map(Loading::valueOf)
              .orElseGet(owner.sandbox()::undefined);
    }
    Loading loading =
        new Loading(
            owner,
            () ->
                addressIn(owner, property)
                    .filter(url -> fetches.getAsBoolean())
                    .map(Request.Fetch::following),
            any -> {});
    return () -> {
      if (addressIn(owner, property).isPresent()) {
        return loading.bodyOrError();
      }
      Value value = owner.props().value(property);
      return Api.instanceBehind(value, owner.sandbox()).map(Loading::valueOf).orElse(value);
    };
  }

  private static Value valueOf(Instance source) {
    return source.sandbox().of(source.api().get("value"));
  }

  private static Optional<String> addressIn(Instance owner, String property) {
    Value value = owner.props().value(property);
    return value.isString() && !value.asString().isBlank()
        ? Optional.of(value.asString())
        : Optional.empty();
  }

  private void ask(Consumer<Response> listener) {
    attempt.get();
    Optional<Request> wanted = request.get();
    if (wanted.orElse(null) instanceof Request.Fetch fetch && fetch.isOutside()) {
      owner.session().requests().outsideChanges();
    }
    cancel.run();
    inProgress.set(wanted.isPresent());
    if (wanted.isEmpty()) {
      response.set(Optional.empty());
      return;
    }
    cancel =
        sender.send(
            wanted.get(),
            answer -> {
              response.set(Optional.of(answer));
              inProgress.set(false);
              listener.accept(answer);
            });
  }

  public void refetch() {
    attempt.set(attempt.peek() + 1);
  }

  /** The last answer stays while the next is on its way, so that the page does not flicker. */
  public Optional<Response> response() {
    return response.get();
  }

  public boolean isInProgress() {
    return inProgress.get();
  }

  /** Undefined until there is a successful answer. */
  public Value body() {
    return body.get();
  }

  public Value bodyOrError() {
    Optional<Response> failed = response().filter(answer -> !answer.isOk());
    if (failed.isPresent()) {
      throw new ScriptError(failed.get().errorMessage(), owner.template().place());
    }
    return body();
  }

  private @Nullable JsonNode okBody() {
    return response().filter(Response::isOk).map(Response::body).orElse(null);
  }
}
