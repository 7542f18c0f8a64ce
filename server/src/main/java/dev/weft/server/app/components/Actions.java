package dev.weft.server.app.components;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.script.Cell;
import java.util.List;

/** Components that the user presses. */
final class Actions {
  private Actions() {}

  static List<ComponentType> types() {
    return List.of(
        new ComponentType("Button", "A button.")
            .property("label", PropertyKind.TEXT, "Its text, if not given as children.")
            .with(Actions::looksLikeButton)
            .property("type", PropertyKind.TEXT, "button, the default, submit or reset.")
            .property("iconPosition", PropertyKind.TEXT, "start, the default, or end.")
            .property("contentPosition", PropertyKind.TEXT, "start, center or end.")
            .property("orientation", PropertyKind.TEXT, "vertical puts the icon above the text.")
            .property("contextualLabel", PropertyKind.TEXT, "Its name, if it shows only an icon.")
            .property("autoFocus", PropertyKind.FLAG, "Whether it takes the focus as it appears.")
            .serverProperty("busyOnClick", PropertyKind.FLAG, "Disables it while `onClick` runs.")
            .controlledBy(Actions::restWhileBusy),
        ModalDialog.TYPE);
  }

  private static void restWhileBusy(Instance button) {
    if (!button.props().has("busyOnClick")) {
      return;
    }
    Cell<Boolean> busy = button.state(false);
    button.show("enabled", () -> !busy.get() && button.props().flag("enabled", true));
    button.on(
        "click",
        arguments -> {
          if (!busy.peek()) {
            busy.set(button.props().flag("busyOnClick", false));
            button
                .fire("click", arguments.valueStream().toArray())
                .onComplete(over -> busy.set(false));
          }
        });
  }

  private static void looksLikeButton(ComponentType type) {
    type.property("variant", PropertyKind.TEXT, "solid, the default, outlined or ghost.")
        .property("themeColor", PropertyKind.TEXT, "primary, the default, secondary or attention.")
        .property("size", PropertyKind.TEXT, "xs, sm, the default, md or lg.")
        .property("icon", PropertyKind.TEXT, "The name of an icon.");
  }
}
