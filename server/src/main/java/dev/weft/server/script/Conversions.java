package dev.weft.server.script;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** Carries values from Java into one {@link Sandbox}, and back as JSON. */
final class Conversions {
  private final Sandbox sandbox;
  private final Context context;
  private final Value runtime;

  Conversions(Sandbox sandbox, Context context, Value runtime) {
    this.sandbox = sandbox;
    this.context = context;
    this.runtime = runtime;
  }

  Value of(@Nullable Object any) {
    if (any == null) {
      return sandbox.undefined();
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

  Value function(HostFunction function) {
    ProxyExecutable proxy =
        values ->
            raising(
                () ->
                    of(
                        function.call(
                            new Arguments(
                                sandbox, Stream.of(values).map(sandbox::output).toList()))));
    return runtime.invokeMember("native", proxy);
  }

  static Optional<Members> membersOf(Value value) {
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
            sandbox.resume(
                () ->
                    failure == null
                        ? deferred.invokeMember("resolve", of(result))
                        : deferred.invokeMember("reject", errorValue(failure))));
    return deferred.getMember("promise");
  }

  Value errorValue(Throwable failure) {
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

  JsonNode json(Value value) {
    if (value.isString()) {
      return JsonNodeFactory.instance.textNode(value.asString());
    }
    if (value.isBoolean()) {
      return JsonNodeFactory.instance.booleanNode(value.asBoolean());
    }
    if (value.isNumber() && value.fitsInInt()) {
      return JsonNodeFactory.instance.numberNode(value.asInt());
    }
    Value text = sandbox.invoke("stringify", value);
    try {
      return text.isNull()
          ? JsonNodeFactory.instance.missingNode()
          : Json.mapper().readTree(text.asString());
    } catch (IOException tooDeep) {
      throw new ScriptError("This value is too large, or nested too deeply, to be sent.");
    }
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
            members.put(name, sandbox.output(value));
            return value;
          });
    }
  }
}
