package dev.weft.server.app.forms;

import dev.weft.protocol.Rights;
import dev.weft.server.app.Instance;
import dev.weft.server.app.components.EnclosingDialog;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What the tags around a field or a form say about it. */
final class Ancestry {
  private Ancestry() {}

  /** The instance itself, and then those above. */
  static Stream<Instance> from(Instance instance) {
    return Stream.iterate(instance, Objects::nonNull, Instance::parent);
  }

  static boolean isHidden(Instance instance) {
    return from(instance).anyMatch(each -> !each.props().flag("displayWhen", true));
  }

  /** The highest level that the app or the page asks for. */
  static int rights(Instance instance) {
    return from(instance)
        .filter(each -> each.type().properties().containsKey("rights"))
        .mapToInt(each -> each.props().integer("rights", Rights.NONE))
        .max()
        .orElse(Rights.NONE);
  }

  /** The nearest form or dialog above. */
  static Optional<Instance> container(Instance instance) {
    return from(instance)
        .skip(1)
        .filter(
            each -> each.own(EnclosingDialog.class).isPresent() || each.own(Form.class).isPresent())
        .findFirst();
  }

  static boolean is(Instance instance, String type) {
    return instance.type().name().equals(type);
  }
}
