package dev.weft.server.app.components;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.PropertyKind;
import java.util.List;

/** Components that the user presses. */
final class Actions {
  private Actions() {}

  static List<ComponentType> types() {
    return List.of(
        new ComponentType("Button", "A button.")
            .property("label", PropertyKind.TEXT, "Its text, if not given as children."));
  }
}
