package dev.weft.server.app.components;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.components.look.Decorations;
import dev.weft.server.app.components.look.LayoutProperties;
import dev.weft.server.app.forms.Binding;
import java.util.function.BooleanSupplier;

/** What every component has. */
final class Behaviours {
  static final ComponentType COMMON =
      new ComponentType("Common", "These work on any component.")
          .serverProperty(
              "when",
              PropertyKind.FLAG,
              "Whether the component exists. `when-md` holds from that width up, and so does"
                  + " `-md` after a layout property: xs, sm (576 px), md (768), lg (992), xl (1200),"
                  + " xxl (1400).")
          .property("enabled", PropertyKind.FLAG, "If false, it takes no action from the user.")
          .property("testId", PropertyKind.TEXT, "Becomes `data-testid`.")
          .property(
              "variant", PropertyKind.TEXT, "Picks theme variables such as `color-Card-NAME`.")
          .with(Decorations::declare)
          .serverProperty("subscribeToTopic", PropertyKind.DATA, "A topic, or a list of them.")
          .event("topicReceived", "A script has called `publishTopic`. Gets the topic and data.")
          .controlledBy(Topics::subscribe)
          .with(LayoutProperties::declare)
          .with(Binding::declare)
          .pageEvent("click", "It was clicked.")
          .pageEvent("doubleClick", "It was clicked twice.")
          .pageEvent("contextMenu", "It was clicked with the other button.")
          .pageEvent("mouseEnter", "The pointer has come over it.")
          .pageEvent("mouseLeave", "The pointer has left it.")
          .pageEvent("gotFocus", "The focus has come into it.")
          .pageEvent("lostFocus", "The focus has left it.")
          .pageEvent("keyDown", "A key was pressed in it. Gets `{ key, ctrlKey, … }`.")
          .event("init", "It has appeared.")
          .event("cleanup", "It is about to leave the page.")
          .controlledBy(Presence::follow);

  private Behaviours() {}

  /** Fires an event when the tree is complete and a condition first holds. */
  static void fireOnce(Instance self, String event, BooleanSupplier condition) {
    if (!self.handles(event)) {
      return;
    }
    // A session that moves to another node has already been through this.
    var fired = self.kept(event, () -> false);
    self.whenSettled(
        () -> {
          if (!fired.peek().asBoolean() && condition.getAsBoolean()) {
            self.assign(fired, true);
            self.fire(event);
          }
        });
  }
}
