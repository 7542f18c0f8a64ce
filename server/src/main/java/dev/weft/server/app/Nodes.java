package dev.weft.server.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.server.script.ScriptError;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Decides what the page learns about an instance. */
final class Nodes {
  /** Browsers ignore blanks and control characters in a scheme. */
  private static final Pattern IGNORED_IN_SCHEME = Pattern.compile("[\\x00-\\x20]");

  private static final Pattern SCRIPT_ADDRESS = Pattern.compile("(?i)(javascript|vbscript):");

  private Nodes() {}

  static AppUpdate.AppNode of(Instance instance) {
    ScriptError error = instance.error().orElse(null);
    if (error == null) {
      try {
        return resolved(instance);
      } catch (ScriptError failure) {
        error = failure.orAt(instance.template().place());
      }
    }
    ObjectNode mistake = Json.mapper().valueToTree(instance.session().source().locate(error));
    return new AppUpdate.AppNode(instance.key(), Vocabulary.ERROR, mistake, Map.of(), List.of());
  }

  private static AppUpdate.AppNode resolved(Instance instance) {
    ObjectNode props = Json.mapper().createObjectNode();
    boolean sealed = instance.own(Sealed.class).map(Sealed::isSealed).orElse(false);
    for (String name : instance.template().properties().keySet()) {
      if (!sealed && !instance.shown().containsKey(name)) {
        put(props, name, written(instance, name));
      }
    }
    instance.shown().forEach((name, value) -> put(props, name, json(value.get(), instance)));
    Map<String, List<String>> slots = new LinkedHashMap<>();
    instance.slots().shown().forEach((slot, shown) -> slots.put(slot, keysOf(shown)));
    boolean own = OwnComponent.TYPE.equals(instance.type());
    List<String> events = own ? List.of() : List.copyOf(instance.template().events().keySet());
    return new AppUpdate.AppNode(instance.key(), instance.type().name(), props, slots, events);
  }

  private static List<String> keysOf(List<Instance> instances) {
    return instances.stream().filter(child -> child.type().isDrawn()).map(Instance::key).toList();
  }

  private static @Nullable JsonNode written(Instance instance, String name) {
    ComponentType common = instance.session().vocabulary().common();
    ComponentType.Property declared =
        instance.type().properties().getOrDefault(name, common.properties().get(name));
    if (OwnComponent.TYPE.equals(instance.type()) && !OwnComponent.passesOn(name, common)) {
      return null;
    }
    if (declared != null) {
      return declared.reach() == ComponentType.Reach.PAGE
          ? declared.kind().read(instance.props().value(name), instance.sandbox())
          : null;
    }
    // Anything else passes through to the element, unless a browser would run it.
    if (name.toLowerCase(Locale.ROOT).startsWith("on") || name.startsWith("when-")) {
      return null;
    }
    JsonNode value = instance.props().json(name);
    String plain = IGNORED_IN_SCHEME.matcher(value.asText()).replaceAll("");
    return SCRIPT_ADDRESS.matcher(plain).lookingAt() ? null : value;
  }

  private static @Nullable JsonNode json(@Nullable Object shown, Instance instance) {
    if (shown instanceof Value value) {
      return instance.sandbox().json(value);
    }
    return shown == null || shown instanceof JsonNode
        ? (JsonNode) shown
        : Json.mapper().valueToTree(shown);
  }

  private static void put(ObjectNode props, String name, @Nullable JsonNode value) {
    if (value != null && !value.isMissingNode()) {
      props.set(name, value);
    }
  }
}
