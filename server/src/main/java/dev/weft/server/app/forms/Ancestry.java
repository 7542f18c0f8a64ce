package dev.weft.server.app.forms;

import dev.weft.protocol.Rights;
import dev.weft.server.app.Instance;
import dev.weft.server.app.components.EnclosingDialog;
import dev.weft.server.script.Sandbox;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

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

  /** A message in a tab that is not in front would go unseen. */
  static void openTabsAround(Instance instance) {
    Sandbox sandbox = instance.sandbox();
    for (Instance item : from(instance).filter(each -> is(each, "TabItem")).toList()) {
      Instance tabs = from(item).filter(each -> is(each, "Tabs")).findFirst().orElseThrow();
      Value index = sandbox.of(tabs.slots().find("TabItem").indexOf(item));
      sandbox.call(sandbox.of(tabs.api().get("setActiveTabIndex")), List.of(index));
    }
  }

  static boolean is(Instance instance, String type) {
    return instance.type().name().equals(type);
  }
}
