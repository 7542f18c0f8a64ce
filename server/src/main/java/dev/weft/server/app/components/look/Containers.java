package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Components that arrange their children. */
public final class Containers {
  private Containers() {}

  public static List<ComponentType> types() {
    return List.of(
        stack("Stack", "A column or a row.").with(Containers::turns),
        stack("VStack", "A column."),
        stack("HStack", "A row."),
        stack("CVStack", "A column, centred both ways."),
        stack("CHStack", "A row, centred both ways."),
        stack("FlowLayout", "Rows that wrap. A child takes a whole row unless it has a `width`."),
        new ComponentType("SpaceFiller", "Takes the free room, or ends a row of a FlowLayout."),
        stack("Card", "A framed box.")
            .with(Containers::turns)
            .property("title", TEXT, "Its heading.")
            .property("subtitle", TEXT, "A line below the heading.")
            .property("linkTo", TEXT, "Makes the heading a link.")
            .property("avatarUrl", TEXT, "A picture beside the heading.")
            .property("showAvatar", FLAG, "Shows the title's initials if there is no picture.")
            .property("avatarSize", TEXT, "xs, sm, md or lg."),
        new ComponentType("ContentSeparator", "A line.")
            .property("orientation", TEXT, "horizontal, the default, or vertical.")
            .property("thickness", TEXT, "A length.")
            .property("length", TEXT, "Without it, all the room there is."),
        Tabs.TYPE,
        Tabs.ITEM,
        splitter("Splitter", "Two children, with a bar between them that the user moves.")
            .with(Containers::turns),
        splitter("HSplitter", "A Splitter whose children are side by side."),
        splitter("VSplitter", "A Splitter with one child above the other."));
  }

  private static ComponentType splitter(String name, String description) {
    return new ComponentType(name, description)
        .property("initialPrimarySize", TEXT, "The size of the first child: 50%.")
        .property("minPrimarySize", TEXT, "Its limit. A negative one counts from the far end.")
        .property("maxPrimarySize", TEXT, "Its limit. A negative one counts from the far end.")
        .property("swapped", FLAG, "Whether the children change places.")
        .property("floating", FLAG, "Whether the bar shows only under the pointer.")
        .with(Docks.template("splitterTemplate", "Tags in place of the bar."))
        .pageEvent("resize", "The bar was moved. Gets the first child's size in pixels.");
  }

  private static ComponentType stack(String name, String description) {
    return new ComponentType(name, description)
        .property("reverse", FLAG, "Whether the last child comes first.")
        .property("itemWidth", TEXT, "The width of children that have none.")
        .shows("docks", PropertyKind.DATA)
        .controlledBy(Containers::showDocks)
        .with(Containers::scrolls);
  }

  private static void scrolls(ComponentType type) {
    for (String edge : List.of("Top", "Bottom", "Start", "End")) {
      type.member("scrollTo" + edge + "(behavior?)", "If it has a size, and overflows.")
          .controlledBy(self -> self.api().pageMethod("scrollTo" + edge));
    }
  }

  /** The {@code dock} of each child that has one, by its key. */
  private static void showDocks(Instance self) {
    if (self.template().children().stream()
        .noneMatch(tag -> tag.properties().containsKey("dock"))) {
      return;
    }
    self.show(
        "docks",
        () -> {
          Map<String, String> docks = new TreeMap<>();
          for (Instance child : self.slots().find(any -> true)) {
            child.props().text("dock").ifPresent(dock -> docks.put(child.key(), dock));
          }
          return docks;
        });
  }

  private static void turns(ComponentType type) {
    type.property("orientation", TEXT, "vertical, the default, or horizontal.");
  }
}
