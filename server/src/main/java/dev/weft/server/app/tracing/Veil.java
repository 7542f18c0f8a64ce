package dev.weft.server.app.tracing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Trace;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Sensitive;
import dev.weft.server.app.Session;
import dev.weft.server.script.ScriptError;
import dev.weft.server.trace.Masker;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the typing of a secret out of a trace. Whatever a keystroke changes on the page may give it
 * away, so from the focus of a sensitive field until the user acts elsewhere, the veil is down and
 * patches wait. They come out as one, when the whole secret is known and can be masked.
 */
final class Veil {
  /** What an input's node says of its value. */
  private static final List<String> VALUE_PROPERTIES =
      List.of("text", "state", "lost", "value", "initialValue");

  private final Masker masker;
  private final Map<String, AppUpdate.AppNode> nodes = new LinkedHashMap<>();
  private final Set<String> removed = new LinkedHashSet<>();
  private final Set<String> filledFields = new HashSet<>();
  private final List<AppUpdate.AppEffect> effects = new ArrayList<>();
  private AppUpdate.@Nullable AppPatch latest;
  private boolean down;
  private String secretField = "";

  Veil(Masker masker) {
    this.masker = masker;
  }

  boolean isDown() {
    return down;
  }

  /** Whether a sensitive field on the page has a value, or may be about to. */
  boolean coversSomething() {
    return down || !filledFields.isEmpty();
  }

  /** The action as it may be recorded. */
  AppRequest.AppAction pass(AppRequest.AppAction action, Optional<Instance> target) {
    String name = action.name();
    boolean onSecret = target.filter(Veil::isSensitive).isPresent();
    if (name.equals("blur")) {
      // It may arrive after the focus of the next field.
      down &= !action.node().equals(secretField);
    } else if (onSecret) {
      if (!action.node().equals(secretField)) {
        masker.finishTyping();
      }
      down = true;
      secretField = action.node();
    } else {
      // The tags around a field hear its keys too.
      down &= name.matches("keyDown|mouseEnter|mouseLeave|gotFocus|lostFocus");
    }
    if (!down) {
      masker.finishTyping();
    }
    ArrayNode args = action.args().deepCopy();
    if (onSecret && name.equals("change") && !args.isEmpty()) {
      masker.addUnfinished(args.get(0).isTextual() ? args.get(0).textValue() : "");
      args.set(0, args.get(0).asText("-").isEmpty() && args.get(0).isTextual() ? "" : Trace.MASK);
    } else if (down
        && args.get(0) instanceof ObjectNode press
        && press.path("key").asText().length() <= 2
        && press.has("key")) {
      press.put("key", Trace.MASK);
    }
    return new AppRequest.AppAction(action.seq(), action.node(), name, args);
  }

  /** What may be recorded of the page now. It also learns the secrets that scripts have set. */
  Optional<AppUpdate.AppPatch> pass(List<AppUpdate.AppPatch> patches, Session session) {
    for (AppUpdate.AppPatch patch : patches) {
      latest = patch;
      patch.removed().forEach(nodes::remove);
      patch.removed().forEach(filledFields::remove);
      removed.addAll(patch.removed());
      for (AppUpdate.AppNode node : patch.nodes()) {
        boolean secret =
            node.props().has("control")
                && session.instance(node.id()).filter(Veil::isSensitive).isPresent();
        removed.remove(node.id());
        nodes.put(node.id(), secret ? withoutValue(node) : node);
      }
      if (!down) {
        effects.addAll(patch.effects());
      }
    }
    if (down || latest == null) {
      return Optional.empty();
    }
    AppUpdate.AppPatch all =
        new AppUpdate.AppPatch(
            latest.serial(),
            latest.ack(),
            List.copyOf(nodes.values()),
            List.copyOf(removed),
            List.copyOf(effects));
    nodes.clear();
    removed.clear();
    effects.clear();
    latest = null;
    return Optional.of(all);
  }

  private AppUpdate.AppNode withoutValue(AppUpdate.AppNode node) {
    String text = node.props().path("text").asText();
    if (text.isEmpty()) {
      filledFields.remove(node.id());
    } else {
      filledFields.add(node.id());
    }
    if (down) {
      masker.addUnfinished(text);
    } else if (!text.matches("true|false")) {
      masker.add(text);
    }
    ObjectNode props = node.props().deepCopy().without(VALUE_PROPERTIES);
    props.put("text", text.isEmpty() ? "" : Trace.MASK);
    return new AppUpdate.AppNode(node.id(), node.type(), props, node.slots(), node.events());
  }

  private static boolean isSensitive(Instance instance) {
    try {
      return Stream.iterate(instance, Objects::nonNull, Instance::parent)
          .flatMap(each -> each.own(Sensitive.class).stream())
          .anyMatch(Sensitive::isSensitive);
    } catch (ScriptError undecided) {
      return true;
    }
  }
}
