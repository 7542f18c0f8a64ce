package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import java.util.List;

/** Components that lead to other pages. */
public final class Links {
  private Links() {}

  public static List<ComponentType> types() {
    return List.of(
        new ComponentType("NavGroup", "Links under one heading, which opens and closes.")
            .property("label", TEXT, "The heading.")
            .property("icon", TEXT, "The name of an icon.")
            .property("to", TEXT, "An address to go to when it is opened.")
            .property("initiallyExpanded", FLAG, "Whether it starts open, at the side.")
            .shows("targets", PropertyKind.DATA)
            .controlledBy(group -> group.show("targets", () -> targetsOf(group))),
        link("NavLink", "A link that is marked while its page is shown.")
            .property("exact", FLAG, "If false, it is also marked on the pages below its address.")
            .property("displayActive", FLAG, "If false, it is never marked.")
            .property("vertical", FLAG, "Whether the mark is at its side."),
        link("Link", "A link.").property("noIndicator", FLAG, "Leaves out the underline."),
        new ComponentType("Bookmark", "A place to which `#id` in a link scrolls.")
            .property("title", TEXT, "Its text in a TableOfContents.")
            .property("level", PropertyKind.NUMBER, "Its level there, from 1.")
            .property("omitFromToc", FLAG, "Keeps it out of there.")
            .shows("name", TEXT)
            .controlledBy(self -> self.show("name", self.template()::id)),
        new ComponentType("TableOfContents", "Links to the page's headings and bookmarks.")
            .property("maxHeadingLevel", PropertyKind.NUMBER, "The deepest level to list: 6.")
            .property("omitH1", FLAG, "Leaves out the first level."));
  }

  private static List<String> targetsOf(Instance group) {
    return group.slots().find("NavLink").stream()
        .flatMap(link -> link.props().text("to").stream())
        .toList();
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
