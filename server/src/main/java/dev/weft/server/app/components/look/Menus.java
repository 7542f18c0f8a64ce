package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.script.ScriptError;
import java.util.List;
import java.util.Set;

/** A menu and its entries. */
public final class Menus {
  private static final Set<String> ENTRIES = Set.of("MenuItem", "SubMenuItem", "MenuSeparator");

  /** Marks the inside of a menu. */
  private record Menu(Instance owner) {}

  private Menus() {}

  public static List<ComponentType> types() {
    return List.of(
        new ComponentType("DropdownMenu", "A button that opens a menu.")
            .property("label", TEXT, "The button's text.")
            .property("alignment", TEXT, "Of the menu with the button: start, center or end.")
            .property("triggerButtonVariant", TEXT, "ghost, the default, solid or outlined.")
            .property("triggerButtonThemeColor", TEXT, "primary, secondary or attention.")
            .property("triggerButtonIcon", TEXT, "The name of the button's icon.")
            .property("triggerButtonIconPosition", TEXT, "end, the default, or start.")
            .with(Docks.template("triggerTemplate", "Tags in place of the button."))
            .pageEvent("willOpen", "It is opening.")
            .member("open()", "Opens it.")
            .member("close()", "Closes it.")
            .with(Menus::holdsEntries)
            .controlledBy(self -> self.api().pageMethod("open").pageMethod("close")),
        entry("MenuItem", "An entry of a menu.")
            .with(Menus::hasLabel)
            .property("to", TEXT, "An address to go to, if it has no `onClick`.")
            .property("active", FLAG, "Marks it."),
        entry("SubMenuItem", "An entry that opens a further menu.")
            .with(Menus::hasLabel)
            .with(Docks.template("triggerTemplate", "Tags in place of the label."))
            .with(Menus::holdsEntries),
        entry("MenuSeparator", "A line between entries."));
  }

  private static ComponentType entry(String name, String description) {
    return new ComponentType(name, description)
        .controlledBy(
            self -> {
              if (self.nearest(Menu.class).isEmpty()) {
                throw new ScriptError("Put <" + name + "> inside <DropdownMenu>.");
              }
            });
  }

  private static void hasLabel(ComponentType type) {
    type.property("label", TEXT, "Its text.")
        .property("icon", TEXT, "The name of an icon.")
        .property("iconPosition", TEXT, "start, the default, or end.");
  }

  private static void holdsEntries(ComponentType type) {
    type.shows("entries", DATA)
        .controlledBy(
            self -> {
              self.offer(new Menu(self));
              self.show("entries", () -> entriesOf(self));
            });
  }

  private static List<String> entriesOf(Instance menu) {
    return menu.slots().find(each -> ENTRIES.contains(each.type().name())).stream()
        .map(Instance::key)
        .toList();
  }
}
