package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import java.util.List;

/** Components that lead to other pages. */
public final class Links {
  private Links() {}

  public static List<ComponentType> types() {
    return List.of(
        new ComponentType("NavPanel", "The app's links. The App's `layout` says where it goes."),
        link("NavLink", "A link that is marked while its page is shown.")
            .property("exact", FLAG, "If false, it is also marked on the pages below its address.")
            .property("displayActive", FLAG, "If false, it is never marked.")
            .property("vertical", FLAG, "Whether the mark is at its side."),
        link("Link", "A link.").property("noIndicator", FLAG, "Leaves out the underline."));
  }

  private static ComponentType link(String name, String description) {
    return new ComponentType(name, description)
        .property("to", TEXT, "An address within the app, a `#bookmark`, or a web address.")
        .property("label", TEXT, "Its text, if not given as children.")
        .property("icon", TEXT, "The name of an icon.")
        .property("active", FLAG, "Marks it, whatever the address.")
        .property("target", TEXT, "`_blank` opens a new tab.");
  }
}
