package dev.weft.server.app.components;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.components.look.LayoutProperties;
import dev.weft.server.app.forms.Binding;

/** What every component has. */
final class Behaviours {
  static final ComponentType COMMON =
      new ComponentType("Common", "These work on any component.")
          .serverProperty("when", PropertyKind.FLAG, "Whether the component exists.")
          .property("enabled", PropertyKind.FLAG, "If false, it takes no action from the user.")
          .property("testId", PropertyKind.TEXT, "Becomes `data-testid`.")
          .property(
              "variant", PropertyKind.TEXT, "Picks theme variables such as `color-Card-NAME`.")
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
          .controlledBy(Behaviours::fireLifeEvents);

  private Behaviours() {}

  private static void fireLifeEvents(Instance self) {
    if (self.handles("init")) {
      // A session that moves to another node has already been through this.
      var started = self.kept("init", () -> false);
      self.whenSettled(
          () -> {
            if (!started.peek().asBoolean()) {
              self.assign(started, true);
              self.fire("init");
            }
          });
    }
    if (self.handles("cleanup")) {
      self.lifetime().onEnd(() -> self.fire("cleanup"));
    }
  }
}
