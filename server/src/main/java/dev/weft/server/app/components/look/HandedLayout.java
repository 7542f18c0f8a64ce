package dev.weft.server.app.components.look;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.source.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An app's own component has no box. So the layout properties of its tag go to the one component
 * that it draws, except those that its definition reads from {@code $props} itself.
 */
final class HandedLayout {
  /** For one screen size, or one state. */
  private static final Pattern SUFFIX = Pattern.compile("-.*");

  private final Map<String, ComponentType.Property> layout;

  HandedLayout(Map<String, ComponentType.Property> layout) {
    this.layout = layout;
  }

  void start(Instance self) {
    if (isBoxless(self) || !takesRoom(self)) {
      return;
    }
    // From the inside out, so that the outermost tag has the last word.
    List<Instance> wrappers = new ArrayList<>();
    for (Instance above = self.parent();
        above != null && isBoxless(above);
        above = above.parent()) {
      wrappers.add(above);
      Template definition = self.session().source().components().get(above.template().type());
      for (String name : above.template().properties().keySet()) {
        boolean isHanded =
            definition != null
                && layout.containsKey(SUFFIX.matcher(name).replaceFirst(""))
                && !self.type().properties().containsKey(name)
                && !reads(definition, "$props." + name);
        if (isHanded) {
          Instance use = above;
          List<Instance> between = List.copyOf(wrappers);
          self.show(
              name,
              () -> valueOf(between.stream().allMatch(HandedLayout::drawsOne) ? use : self, name));
        }
      }
    }
  }

  private @Nullable JsonNode valueOf(Instance owner, String name) {
    ComponentType.Property property = layout.get(SUFFIX.matcher(name).replaceFirst(""));
    return property == null || !owner.props().has(name)
        ? null
        : property.kind().read(owner.props().value(name), owner.sandbox());
  }

  private static boolean isBoxless(Instance instance) {
    String type = instance.type().name();
    return type.equals(Template.COMPONENT) || type.equals("Fragment");
  }

  private static boolean takesRoom(Instance instance) {
    return instance.type().isDrawn() && !instance.type().name().equals("ModalDialog");
  }

  private static boolean drawsOne(Instance wrapper) {
    return wrapper.slots().find(any -> true).stream().filter(HandedLayout::takesRoom).count() == 1;
  }

  private static boolean reads(Template tag, String name) {
    return tag.contents().anyMatch(content -> reads(content, name))
        || tag.children().stream().anyMatch(child -> reads(child, name));
  }

  private static boolean reads(Template.Content content, String name) {
    if (content instanceof Template.Code code) {
      return code.program().freeNames().containsKey(name);
    }
    if (content instanceof Template.Nested nested) {
      return nested.templates().stream().anyMatch(tag -> reads(tag, name));
    }
    if (content instanceof Template.Fields fields) {
      return fields.fields().values().stream().anyMatch(field -> reads(field, name));
    }
    return content instanceof Template.Items items
        && items.items().stream().anyMatch(item -> reads(item, name));
  }
}
