package dev.weft.server.app;

import dev.weft.server.script.HostFunction;
import dev.weft.server.script.Members;
import dev.weft.server.script.Sandbox;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** What scripts see of a component through its id. */
public final class Api implements Members {
  private final Instance owner;
  private final Map<String, Supplier<?>> values = new LinkedHashMap<>();
  private final Map<String, HostFunction> methods = new HashMap<>();
  private @Nullable Value proxy;

  Api(Instance owner) {
    this.owner = owner;
  }

  /** A binding that reads it depends on the cells that the supplier reads. */
  public Api value(String name, Supplier<?> value) {
    values.put(name, value);
    return this;
  }

  /** A method that bindings may call too, so it must change nothing. */
  public Api query(String name, HostFunction method) {
    methods.put(name, method);
    return this;
  }

  /** A method for handlers. It may return a future, for which they wait. */
  public Api method(String name, HostFunction method) {
    return query(
        name,
        arguments -> {
          owner.sandbox().requireHandler("call " + name + "()");
          return method.call(arguments);
        });
  }

  /** A method that only tells the page to do something, such as {@code focus()}. */
  public Api pageMethod(String name) {
    return method(
        name,
        arguments -> {
          owner.tell(
              name, Map.of("args", arguments.all().stream().map(owner.sandbox()::json).toList()));
          return null;
        });
  }

  /** The component behind a script's value, if it is one. */
  public static Optional<Instance> instanceBehind(Value value, Sandbox sandbox) {
    return sandbox.membersOf(value).filter(Api.class::isInstance).map(api -> ((Api) api).owner);
  }

  public Value value() {
    if (proxy == null) {
      proxy = owner.sandbox().of(this);
    }
    return proxy;
  }

  @Override
  public @Nullable Object get(String name) {
    Supplier<?> value = values.get(name);
    return value != null ? value.get() : methods.get(name);
  }

  @Override
  public Collection<String> names() {
    return values.keySet();
  }
}
