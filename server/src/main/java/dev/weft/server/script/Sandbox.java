package dev.weft.server.script;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** One session's JavaScript. One thread at a time may use it. */
public final class Sandbox implements AutoCloseable {
  private static final Duration BINDING_LIMIT = Duration.ofSeconds(1);

  /** A handler may compute for this many times as long, between two waits. */
  private static final int HANDLER_FACTOR = 5;

  private final Context context;
  private final Watchdog watchdog;
  private final Value runtime;
  private final Value helpers;
  private final Value undefined;
  private final Map<Source, Value> functions = new HashMap<>();

  /** So that a runaway binding in a list costs its second once, and not for each row. */
  private final Set<Source> runaways = new HashSet<>();

  private final Consumer<ScriptError> onStrayError;
  private Duration bindingLimit = BINDING_LIMIT;
  private long nowMillis;
  private boolean hasMutations;
  private boolean inBinding;

  /** {@code onStrayError} takes errors that no caller waits for. */
  public Sandbox(ZoneId zone, String locale, long seed, Consumer<ScriptError> onStrayError) {
    this.onStrayError = onStrayError;
    ScriptEngine engine = ScriptEngine.shared();
    context = engine.newContext(zone);
    watchdog = engine.watch(context);
    SplittableRandom random = new SplittableRandom(seed);
    ProxyExecutable clock = none -> (double) nowMillis;
    ProxyExecutable dice = none -> random.nextDouble();
    ProxyExecutable mutated = none -> hasMutations = true;
    runtime = context.eval(engine.runtime).execute(clock, dice, mutated);
    helpers = context.eval(engine.helpers).execute(locale);
    undefined = runtime.getMember("nothing");
  }

  /** Sets the time that scripts see, until the next input. */
  public void beginTurn(long timeMillis) {
    nowMillis = timeMillis;
    runaways.clear();
  }

  public long nowMillis() {
    return nowMillis;
  }

  public void setBindingLimit(Duration limit) {
    bindingLimit = limit;
  }

  /** A binding's value, or a {@link ScriptError}. */
  public Value evaluate(Program program, Value scope) {
    if (runaways.contains(program.source())) {
      throw tooLong(bindingLimit).orAt(program.place());
    }
    boolean outer = inBinding;
    inBinding = true;
    try {
      return watchdog.limit(
          bindingLimit,
          () -> runtime.invokeMember("evaluate", functionOf(program), runtime, scope));
    } catch (PolyglotException failure) {
      if (failure.isInterrupted()) {
        runaways.add(program.source());
      }
      throw explain(failure, bindingLimit).orAt(program.place());
    } finally {
      inBinding = outer;
    }
  }

  /** Starts a handler. The future fails only with a {@link ScriptError}. */
  public Future<Value> run(Program program, Value scope, List<Value> arguments) {
    return start(() -> functionOf(program), List.of(runtime, scope, of(arguments)))
        .recover(error -> Future.failedFuture(((ScriptError) error).orAt(program.place())));
  }

  /** Calls a function of the script's, which may wait. */
  public Future<Value> call(Value function, List<Value> arguments) {
    return start(() -> function, arguments);
  }

  /** Calls a function of the script's as a binding would: now, and without side effects. */
  public Value callNow(Value function, @Nullable Object... arguments) {
    boolean outer = inBinding;
    inBinding = true;
    try {
      return invoke("callNow", function, of(Arrays.asList(arguments)));
    } finally {
      inBinding = outer;
    }
  }

  public boolean isInBinding() {
    return inBinding;
  }

  /** Refuses an action that a binding asked for, since nobody knows how often a binding runs. */
  public void requireHandler(String action) {
    if (inBinding) {
      throw new ScriptError("A binding cannot %s. Do that in an event handler.".formatted(action));
    }
  }

  private Future<Value> start(Supplier<Value> function, List<Value> arguments) {
    Promise<Value> result = Promise.promise();
    ProxyExecutable done = values -> result.tryComplete(values[0]);
    ProxyExecutable failed = values -> result.tryFail(errorOf(values[0]));
    proceed(
        () -> runtime.invokeMember("start", function.get(), of(arguments), done, failed),
        result::tryFail);
    return result.future();
  }

  /** Runs handler code until it ends or waits. */
  private void proceed(Supplier<Value> work, Consumer<ScriptError> onError) {
    Duration limit = bindingLimit.multipliedBy(HANDLER_FACTOR);
    try {
      watchdog.limit(limit, work);
    } catch (PolyglotException failure) {
      ScriptError error = explain(failure, limit);
      boolean told = failure.isInterrupted() && invoke("abort", error.getMessage()).asBoolean();
      if (!told) {
        onError.accept(error);
      }
    }
  }

  private Value functionOf(Program program) {
    return functions.computeIfAbsent(program.source(), context::eval);
  }

  /** Calls a function of {@code runtime.js} that may run the script's own code. */
  Value invoke(String name, @Nullable Object... arguments) {
    try {
      return watchdog.limit(bindingLimit, () -> runtime.invokeMember(name, arguments));
    } catch (PolyglotException failure) {
      throw explain(failure, bindingLimit);
    }
  }

  private ScriptError explain(PolyglotException failure, Duration limit) {
    if (failure.isInterrupted()) {
      return tooLong(limit);
    }
    if (failure.isResourceExhausted()) {
      return new ScriptError("The script ran out of memory, or called itself without end.");
    }
    if (failure.isSyntaxError()) {
      // The rest of the message shows the translation, which the author has never seen.
      String first = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      return new ScriptError(first.replaceFirst("\\S+:\\d+:\\d+ ", ""));
    }
    if (failure.isHostException() || failure.getGuestObject() == null) {
      throw failure;
    }
    return errorOf(failure.getGuestObject());
  }

  private static ScriptError tooLong(Duration limit) {
    return new ScriptError(
        "The script was stopped after %d ms. Does a loop never end?".formatted(limit.toMillis()));
  }

  private ScriptError errorOf(Value thrown) {
    Value parts = runtime.invokeMember("describe", thrown);
    Value file = parts.getArrayElement(1);
    return new ScriptError(
        parts.getArrayElement(0).asString(),
        file.isNull()
            ? null
            : new ScriptError.Place(file.asString(), parts.getArrayElement(2).asInt()));
  }

  public Value undefined() {
    return undefined;
  }

  /** The helper functions that need nothing of the session, by name. */
  public Value helpers() {
    return helpers;
  }

  /**
   * Takes a value, string, number, boolean, JSON tree, list, map, record, {@link HostFunction},
   * {@link Members} or future. Null is undefined; JSON's null is null.
   */
  public Value of(@Nullable Object any) {
    if (any == null) {
      return undefined;
    }
    if (any instanceof Value value) {
      return value;
    }
    if (any instanceof String || any instanceof Number || any instanceof Boolean) {
      return context.asValue(any instanceof Long whole ? (Object) whole.doubleValue() : any);
    }
    if (any instanceof List<?> list) {
      return runtime.invokeMember("array", list.stream().map(this::of).toArray());
    }
    if (any instanceof Map<?, ?> map) {
      Stream<?> flat = map.entrySet().stream().flatMap(e -> Stream.of(e.getKey(), e.getValue()));
      return runtime.invokeMember("object", flat.map(this::of).toArray());
    }
    if (any instanceof Future<?> future) {
      return promiseOf(future);
    }
    if (any instanceof HostFunction function) {
      return function(function);
    }
    if (any instanceof Members members) {
      return context.asValue(new Facade(members));
    }
    return runtime.invokeMember("parse", Json.text(any));
  }

  public Value function(HostFunction function) {
    ProxyExecutable proxy =
        values -> raising(() -> of(function.call(new Arguments(this, List.of(values)))));
    return runtime.invokeMember("native", proxy);
  }

  /** What stands behind a value that was made of {@link Members}. */
  public Optional<Members> membersOf(Value value) {
    return value.isProxyObject() && value.asProxyObject() instanceof Facade facade
        ? Optional.of(facade.members)
        : Optional.empty();
  }

  private Value promiseOf(Future<?> future) {
    if (future.succeeded()) {
      return of(future.result());
    }
    Value deferred = runtime.invokeMember("defer");
    future.onComplete(
        (result, failure) ->
            proceed(
                () ->
                    failure == null
                        ? deferred.invokeMember("resolve", of(result))
                        : deferred.invokeMember("reject", errorValue(failure)),
                onStrayError));
    return deferred.getMember("promise");
  }

  /** A failure as a script's own kind of error, which it can catch and read. */
  public Value errorValue(Throwable failure) {
    ScriptError.Place place = failure instanceof ScriptError error ? error.place() : null;
    String message = String.valueOf(failure.getMessage());
    Value value =
        place == null
            ? runtime.invokeMember("error", message)
            : runtime.invokeMember("error", message, place.file(), place.offset());
    if (failure instanceof ScriptError error) {
      error.details().forEach((name, detail) -> value.putMember(name, of(detail)));
    }
    return value;
  }

  private Value raising(Supplier<Value> work) {
    try {
      return work.get();
    } catch (ScriptError | Refusal error) {
      return runtime.invokeMember("raise", errorValue(error));
    }
  }

  public boolean isTruthy(Value value) {
    return value.isBoolean() ? value.asBoolean() : invoke("truthy", value).asBoolean();
  }

  /** As a binding shows it in text. */
  public String text(Value value) {
    return value.isString() ? value.asString() : invoke("text", value).asString();
  }

  /** Undefined and functions give a missing node. */
  public JsonNode json(Value value) {
    if (value.isString()) {
      return JsonNodeFactory.instance.textNode(value.asString());
    }
    if (value.isBoolean()) {
      return JsonNodeFactory.instance.booleanNode(value.asBoolean());
    }
    if (value.isNumber() && value.fitsInInt()) {
      return JsonNodeFactory.instance.numberNode(value.asInt());
    }
    Value text = invoke("stringify", value);
    try {
      return text.isNull()
          ? JsonNodeFactory.instance.missingNode()
          : Json.mapper().readTree(text.asString());
    } catch (IOException tooDeep) {
      throw new ScriptError("This value is too large, or nested too deeply, to be sent.");
    }
  }

  /** The same for all closures that one piece of source made. */
  public String codeOf(Value function) {
    return invoke("codeOf", function).asString();
  }

  /** The elements of an array. Anything else has none. */
  public static List<Value> elements(Value value) {
    return value.hasArrayElements()
        ? LongStream.range(0, value.getArraySize()).mapToObj(value::getArrayElement).toList()
        : List.of();
  }

  /** A member of an object, and undefined for anything else. */
  public Value member(Value object, String name) {
    return of(object.hasMembers() ? object.getMember(name) : null);
  }

  /** Sets a member of a script's object, so that what depends on it notices. */
  public void change(Value object, String name, Value value) {
    invoke("change", object, name, value);
  }

  /** As {@code splice} in a script, so that what depends on the array notices. */
  public void splice(Value array, long start, int removed, List<Value> added) {
    invoke("splice", array, of(start), removed, of(added));
  }

  /** Whether the two are one object, or equal primitives. */
  public boolean isSame(Value one, Value other) {
    if (one.isString() && other.isString()) {
      return one.asString().equals(other.asString());
    }
    return one.equals(other) || runtime.invokeMember("same", one, other).asBoolean();
  }

  /** Whether a handler has written into an object since the last {@link #takeMutated}. */
  boolean hasMutations() {
    return hasMutations;
  }

  /** The positions of those values that hold, at any depth, an object that was written into. */
  List<Integer> takeMutated(List<Value> values) {
    hasMutations = false;
    return elements(invoke("mutated", of(values))).stream().map(Value::asInt).toList();
  }

  @Override
  public void close() {
    context.close(true);
  }

  private final class Facade implements ProxyObject {
    private final Members members;

    Facade(Members members) {
      this.members = members;
    }

    @Override
    public Object getMember(String name) {
      return raising(() -> of(members.get(name)));
    }

    @Override
    public Object getMemberKeys() {
      return ProxyArray.fromArray(members.names().toArray());
    }

    /** A name that is not there yet may be later, so reading it must count as a dependency. */
    @Override
    public boolean hasMember(String name) {
      return !name.equals("toString") && !name.equals("valueOf");
    }

    @Override
    public void putMember(String name, Value value) {
      raising(
          () -> {
            members.put(name, value);
            return value;
          });
    }
  }
}
