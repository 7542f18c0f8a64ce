package dev.weft.server.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.weft.server.script.Sandbox;
import java.util.OptionalDouble;
import org.graalvm.polyglot.Value;

/** What a property holds. Markup gives strings, which are read as the property's kind. */
public enum PropertyKind {
  TEXT,
  NUMBER,
  FLAG,
  /** Any JSON value, as it is. */
  DATA,
  /** Tags, given as {@code <property name="…">}. */
  TEMPLATE;

  /** The value as the page gets it, or a missing node. */
  public JsonNode read(Value value, Sandbox sandbox) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (this == DATA) {
      return sandbox.json(value);
    }
    // A binding that gives nothing switches a flag off, where leaving the flag out may not.
    if (this == FLAG) {
      return nodes.booleanNode(isOn(value, sandbox));
    }
    if (value.isNull() || this == TEMPLATE) {
      return nodes.missingNode();
    }
    if (this == TEXT) {
      return nodes.textNode(sandbox.text(value));
    }
    OptionalDouble number = numberIn(value);
    return number.isPresent()
        ? sandbox.json(sandbox.of(number.getAsDouble()))
        : nodes.missingNode();
  }

  static boolean isOn(Value value, Sandbox sandbox) {
    return sandbox.isTruthy(value) && !(value.isString() && value.asString().equals("false"));
  }

  static OptionalDouble numberIn(Value value) {
    if (value.isString() && value.asString().matches("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)\\s*")) {
      return OptionalDouble.of(Double.parseDouble(value.asString()));
    }
    return value.isNumber() && value.fitsInDouble() && Double.isFinite(value.asDouble())
        ? OptionalDouble.of(value.asDouble())
        : OptionalDouble.empty();
  }
}
