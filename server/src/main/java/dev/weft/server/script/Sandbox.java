package dev.weft.server.script;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import io.vertx.core.Promise;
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
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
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
  private final Conversions conversions;
  private final Failures failures;
  private final Map<Source, Value> functions = new HashMap<>();

  /** So that a runaway binding in a list costs its second once, and not for each row. */
  private final Set<Source> runaways = new HashSet<>();

  private final Consumer<ScriptError> onStrayError;
  private Consumer<Value> onOutput = value -> {};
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
    conversions = new Conversions(this, context, runtime);
    failures = new Failures(runtime, this::output);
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

  /** The listener gets each value that a script gives, throws, or passes to the session. */
  public void onOutput(Consumer<Value> listener) {
    onOutput = listener;
  }

  Value output(Value value) {
    onOutput.accept(value);
    return value;
  }

  /** A binding's value, or a {@link ScriptError}. */
  public Value evaluate(Program program, Value scope) {
    if (runaways.contains(program.source())) {
      throw Failures.tooLong(bindingLimit).orAt(program.place());
    }
    boolean outer = inBinding;
    inBinding = true;
    try {
      return watchdog.limit(
          bindingLimit,
          () -> output(runtime.invokeMember("evaluate", functionOf(program), runtime, scope)));
    } catch (PolyglotException failure) {
      if (failure.isInterrupted()) {
        runaways.add(program.source());
      }
      throw failures.explain(failure, bindingLimit).orAt(program.place());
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
      return output(invoke("callNow", function, of(Arrays.asList(arguments))));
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
    ProxyExecutable done = values -> result.tryComplete(output(values[0]));
    ProxyExecutable failed = values -> result.tryFail(failures.errorOf(values[0]));
    proceed(
        () -> runtime.invokeMember("start", function.get(), of(arguments), done, failed),
        result::tryFail);
    return result.future();
  }

  /** Lets the handlers go on that were waiting for what the work gives them. */
  void resume(Supplier<Value> work) {
    proceed(work, onStrayError);
  }

  /** Runs handler code until it ends or waits. */
  private void proceed(Supplier<Value> work, Consumer<ScriptError> onError) {
    Duration limit = bindingLimit.multipliedBy(HANDLER_FACTOR);
    try {
      watchdog.limit(limit, work);
    } catch (PolyglotException failure) {
      ScriptError error = failures.explain(failure, limit);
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
      throw failures.explain(failure, bindingLimit);
    }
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
    return conversions.of(any);
  }

  public Value function(HostFunction function) {
    return conversions.function(function);
  }

  /** What stands behind a value that was made of {@link Members}. */
  public Optional<Members> membersOf(Value value) {
    return Conversions.membersOf(value);
  }

  /** A failure as a script's own kind of error, which it can catch and read. */
  public Value errorValue(Throwable failure) {
    return conversions.errorValue(failure);
  }

  /** Undefined and functions give a missing node. */
  public JsonNode json(Value value) {
    return conversions.json(value);
  }

  public boolean isTruthy(Value value) {
    return value.isBoolean() ? value.asBoolean() : invoke("truthy", value).asBoolean();
  }

  /** As a binding shows it in text. */
  public String text(Value value) {
    return value.isString() ? value.asString() : invoke("text", value).asString();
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
}
