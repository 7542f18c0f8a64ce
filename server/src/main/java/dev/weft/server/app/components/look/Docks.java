package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.TEMPLATE;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Vocabulary;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The parts of an App that its layout puts around the content: header, links and footer. */
public final class Docks {
  /** These draw no box, so a part inside them still belongs to the App. */
  private static final Set<String> TRANSPARENT =
      Set.of("Theme", "Fragment", "Slot", "Items", Vocabulary.PART, Template.COMPONENT);

  private final Cell<List<String>> docked;

  public Docks(Instance app) {
    docked = app.state(List.of());
    app.show("parts", docked);
  }

  public static List<ComponentType> types() {
    return List.of(
        part("AppHeader", "The bar at the top.")
            .property("title", TEXT, "A link to the first page.")
            .property("showLogo", FLAG, "If false, it leaves out the App's logo.")
            .with(template("titleTemplate", "Tags in place of the title."))
            .with(template("logoTemplate", "Tags in place of the logo."))
            .with(template("profileMenuTemplate", "Tags at the far end.")),
        part("NavPanel", "The app's links. The App's `layout` says where they go.")
            .with(template("logoTemplate", "Tags above the links, in a vertical layout."))
            .with(template("footerTemplate", "Tags after the links.")),
        part("Footer", "The bar at the bottom.")
            .property("sticky", FLAG, "If false, it scrolls away in a sticky layout too."));
  }

  /** Declares a property whose tags are always shown, in the slot of its name. */
  public static Consumer<ComponentType> template(String name, String meaning) {
    return type ->
        type.serverProperty(name, TEMPLATE, meaning)
            .controlledBy(self -> self.slots().template(name, self.scope(), () -> true));
  }

  private static ComponentType part(String name, String description) {
    return new ComponentType(name, description).shows("docked", FLAG).controlledBy(Docks::dock);
  }

  private static void dock(Instance part) {
    Instance above = part.parent();
    while (above != null && TRANSPARENT.contains(above.type().name())) {
      above = above.parent();
    }
    if (above != null) {
      above.own(Docks.class).ifPresent(docks -> docks.add(part));
    }
  }

  private void add(Instance part) {
    String type = part.type().name();
    part.show("docked", () -> true);
    docked.set(Stream.concat(docked.peek().stream(), Stream.of(type)).toList());
    part.lifetime()
        .onEnd(
            () -> {
              List<String> rest = new ArrayList<>(docked.peek());
              rest.remove(type);
              docked.set(rest);
            });
  }
}
