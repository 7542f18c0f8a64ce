package dev.weft.server.app;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.graalvm.polyglot.Value;

/** The properties of one instance. A formula or effect that reads one depends on it. */
public final class Props {
  private final Instance owner;
  private final Map<String, Cell<Value>> bound = new HashMap<>(2);

  Props(Instance owner) {
    this.owner = owner;
  }

  public boolean has(String name) {
    return owner.template().properties().containsKey(name);
  }

  /** Undefined if the tag does not give it. */
  public Value value(String name) {
    Template.Content content = owner.template().properties().get(name);
    if (content == null) {
      return owner.sandbox().undefined();
    }
    if (content instanceof Template.Constant || owner.lifetime().isOver()) {
      return owner.scope().evaluate(content);
    }
    return bound
        .computeIfAbsent(
            name, first -> owner.lifetime().value(() -> owner.scope().evaluate(content)))
        .get();
  }

  /** Empty if it is null, undefined or not given. */
  public Optional<String> text(String name) {
    Value value = value(name);
    return value.isNull() ? Optional.empty() : Optional.of(owner.sandbox().text(value));
  }

  /** The string "false" is off, and so is a binding that gives nothing. */
  public boolean flag(String name, boolean whenAbsent) {
    return has(name) ? PropertyKind.isOn(value(name), owner.sandbox()) : whenAbsent;
  }

  public OptionalDouble number(String name) {
    return PropertyKind.numberIn(value(name));
  }

  public int integer(String name, int whenAbsent) {
    return (int) number(name).orElse(whenAbsent);
  }

  /** A missing node if it is undefined or not given. */
  public JsonNode json(String name) {
    return owner.sandbox().json(value(name));
  }
}
