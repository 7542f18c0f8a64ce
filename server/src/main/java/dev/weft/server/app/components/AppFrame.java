package dev.weft.server.app.components;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Scope;
import dev.weft.server.app.Sealed;
import dev.weft.server.app.components.look.Appearance;
import dev.weft.server.app.components.look.Docks;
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
            .property(
                "layout",
                PropertyKind.TEXT,
                "Where the links go: condensed (in the header), horizontal (below it), vertical (at"
                    + " the side) or vertical-full-header. `-sticky` after one of the first three"
                    + " keeps the bars in view. The default is condensed-sticky; desktop fills the"
                    + " window.")
            .property("scrollWholePage", PropertyKind.FLAG, "If false, only the content scrolls.")
            .property("logo", PropertyKind.TEXT, "A picture, for both tones or for one.")
            .property("logo-light", PropertyKind.TEXT, "A picture, for both tones or for one.")
            .property("logo-dark", PropertyKind.TEXT, "A picture, for both tones or for one.")
            .serverProperty("logoTemplate", PropertyKind.TEMPLATE, "Tags in place of the logo.")
            .serverProperty(
                "defaultTheme",
                PropertyKind.TEXT,
                "The id of a theme in `themes/`, or a built-in one such as xmlui-green.")
            .property("defaultTone", PropertyKind.TEXT, "light or dark. Without it, the system's.")
            .serverProperty("loggedInUser", PropertyKind.DATA, "What scripts see under that name.")
            .shows("parts", PropertyKind.DATA)
            .event("ready", "The app has appeared.")
            .event("didNavigate", "The address has changed. Gets the new path.")
            .with(AppFrame::asksForRights)
            .controlledBy(AppFrame::startApp),
        new ComponentType("Pages", "Shows the Page whose address fits best.")
            .serverProperty("fallbackPath", PropertyKind.TEXT, "Where to go if none fits.")
            .shows("missing", PropertyKind.FLAG)
            .controlledBy(Routing::new),
        new ComponentType(
                "Page", "What is shown at an address. Its variables start afresh at each visit.")
            .serverProperty("url", PropertyKind.TEXT, "Such as `/posts/:slug`, or `/files/*`.")
            .context("$routeParams", "The parts of the address that the `url` names.")
            .shows("current", PropertyKind.FLAG)
            .with(AppFrame::asksForRights)
            .controlledBy(AppFrame::startPage),
        SigningIn.FORM,
        new ComponentType("Redirect", "Goes to another address as soon as it appears.")
            .serverProperty("to", PropertyKind.TEXT, "The address.")
            .invisible()
            .controlledBy(AppFrame::startRedirect),
        new ComponentType("PageMetaTitle", "Names the browser's tab while it is on the page.")
            .property("value", PropertyKind.TEXT, "The name."));
  }

  private static void startApp(Instance app) {
    app.offer(new Docks(app));
    BooleanSupplier allowed = guard(app, () -> true);
    if (app.props().has("loggedInUser")) {
      app.session().globals().define("loggedInUser", () -> app.props().value("loggedInUser"));
    }
    app.effect(() -> app.props().text("defaultTheme").ifPresent(Appearance.of(app)::useByDefault));
    app.slots().template("logoTemplate", app.scope(), allowed);
    app.slots().children(app.scope(), allowed);
    Behaviours.fireOnce(app, "ready", allowed);
    if (app.handles("didNavigate")) {
      Cell<String> path = app.lifetime().computed(Navigation.of(app)::path);
      Cell<String> announced = app.state(path.peek());
      app.whenSettled(
          () -> {
            if (!path.get().equals(announced.peek()) && allowed.getAsBoolean()) {
              announced.set(path.get());
              app.fire("didNavigate", path.get());
            }
          });
    }
  }

  private static void startRedirect(Instance self) {
    self.whenSettled(
        () -> self.props().text("to").ifPresent(to -> Navigation.of(self).go(to, true)));
  }

  private static void asksForRights(ComponentType type) {
    type.serverProperty("rights", PropertyKind.NUMBER, "The level needed. Without it, public.")
        .shows("denied", PropertyKind.DATA)
        .placesChildren();
  }

  /** Returns whether the content may exist. If not, the page gets nothing but the reason. */
  private static BooleanSupplier guard(Instance self, BooleanSupplier isWanted) {
    boolean connected = self.session().start().user().path("connected").asBoolean();
    // Even the level 0 asks for a sign-in.
    boolean eligible = connected || !self.props().has("rights");
    Cell<Boolean> allowed =
        self.lifetime().computed(() -> eligible && self.session().hasRights(levelOf(self)));
    Cell<Boolean> shown = self.lifetime().computed(() -> isWanted.getAsBoolean() && allowed.get());
    self.offer((Sealed) () -> !shown.get());
    Runnable forgetVisit =
        () -> {
          if (!isWanted.getAsBoolean()) {
            self.scope().reset(self.template().variables());
          }
        };
    self.offer(new Presence(shown::get, forgetVisit));
    self.show(
        "denied",
        () ->
            !isWanted.getAsBoolean() || allowed.get()
                ? null
                : Map.of("needed", levelOf(self), "connected", connected));
    SigningIn.standIn(self, () -> isWanted.getAsBoolean() && !allowed.get());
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
    // A tag with variables has a scope of its own, where their initialisers are read.
    Scope scope = page.template().variables().isEmpty() ? page.scope().child() : page.scope();
    page.runHandlersIn(scope.define("$routeParams", value));
    page.slots().children(scope, guard(page, current::get));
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
