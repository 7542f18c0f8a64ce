package dev.weft.server.app.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Sealed;
import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.graalvm.polyglot.Value;

/** The app, its pages, and who may see them. */
final class AppFrame {
  private AppFrame() {}

  static List<ComponentType> types() {
    return List.of(
        new ComponentType("App", "The root of an app.")
            .property("name", PropertyKind.TEXT, "Its title.")
            .with(AppFrame::asksForRights)
            .controlledBy(app -> app.slots().children(app.scope(), guard(app, () -> true))),
        new ComponentType("Pages", "Shows the Page whose address fits best.")
            .serverProperty("fallbackPath", PropertyKind.TEXT, "Where to go if none fits.")
            .shows("missing", PropertyKind.FLAG)
            .controlledBy(Routing::new),
        new ComponentType("Page", "What is shown at an address.")
            .serverProperty("url", PropertyKind.TEXT, "Such as `/posts/:slug`, or `/files/*`.")
            .context("$routeParams", "The parts of the address that the `url` names.")
            .shows("current", PropertyKind.FLAG)
            .with(AppFrame::asksForRights)
            .controlledBy(AppFrame::startPage));
  }

  private static void asksForRights(ComponentType type) {
    type.serverProperty("rights", PropertyKind.NUMBER, "The level needed. Without it, public.")
        .shows("denied", PropertyKind.DATA)
        .placesChildren();
  }

  /** Returns whether the content may exist. If not, the page gets nothing but the reason. */
  private static BooleanSupplier guard(Instance self, BooleanSupplier isWanted) {
    Cell<Boolean> allowed = self.lifetime().computed(() -> self.session().hasRights(levelOf(self)));
    Cell<Boolean> shown = self.lifetime().computed(() -> isWanted.getAsBoolean() && allowed.get());
    self.offer((Sealed) () -> !shown.get());
    JsonNode user = self.session().start().user();
    self.show(
        "denied",
        () ->
            !isWanted.getAsBoolean() || allowed.get()
                ? null
                : Map.of("needed", levelOf(self), "connected", user.path("connected").asBoolean()));
    return shown::get;
  }

  private static int levelOf(Instance self) {
    if (!self.props().has("rights")) {
      return Integer.MIN_VALUE;
    }
    // A level that cannot be read must not make the page public.
    return (int)
        Math.ceil(
            self.props()
                .number("rights")
                .orElseThrow(() -> new ScriptError("'rights' must be a number, such as 4.")));
  }

  private static void startPage(Instance page) {
    Routing routing =
        page.nearest(Routing.class)
            .orElseThrow(() -> new ScriptError("Put <Page> inside <Pages>."));
    Cell<Boolean> current = page.lifetime().computed(() -> routing.isCurrent(page));
    Cell<Map<String, String>> parameters =
        page.lifetime().computed(() -> Routing.match(page).orElse(Map.of()));
    Cell<Value> value = page.lifetime().value(() -> page.sandbox().of(parameters.get()));
    page.show("current", current);
    page.slots()
        .children(page.scope().child().define("$routeParams", value), guard(page, current::get));
  }

  /** Chooses among the pages below one {@code <Pages>}. */
  private static final class Routing {
    private final Cell<Optional<Instance>> current;

    Routing(Instance pages) {
      pages.offer(this);
      current =
          pages
              .lifetime()
              .computed(
                  () ->
                      pages.slots().find("Page").stream()
                          .filter(page -> match(page).isPresent())
                          .min(
                              Comparator.comparingInt(page -> -Navigation.exactness(urlOf(page)))));
      pages.show("missing", () -> current.get().isEmpty());
      pages.whenSettled(
          () -> {
            Navigation navigation = Navigation.of(pages);
            Optional<String> fallback = pages.props().text("fallbackPath");
            if (current.get().isEmpty() && fallback.isPresent()) {
              navigation.go(fallback.get(), true);
            }
          });
    }

    boolean isCurrent(Instance page) {
      return current.get().equals(Optional.of(page));
    }

    static Optional<Map<String, String>> match(Instance page) {
      return Navigation.of(page).match(urlOf(page));
    }

    private static String urlOf(Instance page) {
      return page.props().text("url").orElse("/");
    }
  }
}
