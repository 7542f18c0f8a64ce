package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.protocol.AppRequest;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Scope;
import dev.weft.server.app.ScreenSize;
import dev.weft.server.script.Cell;
import dev.weft.server.script.HostFunction;
import dev.weft.server.script.ScriptError;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.graalvm.polyglot.Value;

/** A page's theme, tone and size. The browser owns the last two, and reports each change. */
public final class Appearance {
  /** What {@code mediaSize} calls each {@link ScreenSize}. */
  private static final List<String> DEVICES =
      List.of("phone", "landscapePhone", "tablet", "desktop", "largeDesktop", "xlDesktop");

  private final Instance root;
  private final Themes themes;
  private final Cell<String> tone;
  private final Cell<String> defaultTheme;
  private final Cell<Value> theme;

  public Appearance(Instance root) {
    this.root = root;
    themes = new Themes(root.session().source(), root.session()::report);
    AppRequest.AppDisplay display = root.session().start().display();
    tone = root.state(toneOf(display == null ? "" : display.tone()));
    defaultTheme = root.state(Themes.DEFAULT);
    useByDefault(root.session().source().config().path("defaultTheme").asText(Themes.DEFAULT));
    theme = root.kept("theme", defaultTheme);
    root.show("theme", this::variables);
    root.on(
        "display",
        args -> {
          root.session().screenSize().set(ScreenSize.of(args.path(0).path("size").asText()));
          tone.set(toneOf(args.path(0).path("tone").asText()));
        });
    defineGlobals(root.session().globals());
  }

  public static List<ComponentType> types() {
    return List.of(
        new ComponentType(
                "Theme",
                "Sets theme variables for its children. Each other property is one, such as"
                    + " `color-primary`, `fontFamily` or `backgroundColor-Card-NAME--hover`.")
            .property("tone", TEXT, "light or dark.")
            .serverProperty("themeId", TEXT, "A named theme to start from.")
            .property("applyIf", FLAG, "If false, it changes nothing.")
            .shows("named", DATA)
            .takesAnyProperty()
            .placesChildren()
            .controlledBy(self -> of(self).startTheme(self)),
        new ComponentType("ToneChangerButton", "Switches between light and dark.")
            .property("lightToDarkIcon", TEXT, "The icon while it is light.")
            .property("darkToLightIcon", TEXT, "The icon while it is dark."));
  }

  public static Appearance of(Instance instance) {
    return instance.nearest(Appearance.class).orElseThrow();
  }

  /** The theme until a script sets one. A wrong name is reported, and the app still works. */
  public void useByDefault(String id) {
    try {
      defaultTheme.set(themes.require(id));
    } catch (ScriptError unknown) {
      root.session().report(unknown);
    }
  }

  private Map<String, String> variables() {
    return themes.variables(theme.get().asString(), tone.get());
  }

  private void startTheme(Instance self) {
    Cell<Map<String, String>> named = self.lifetime().computed(() -> namedBy(self));
    self.show("named", named);
    self.offer(
        (Variables)
            name -> self.props().text(name).or(() -> Optional.ofNullable(named.get().get(name))));
    Scope inside = self.scope().child().defineFunction("getThemeVar", variableReader(self));
    self.slots().children(inside, () -> true);
  }

  private Map<String, String> namedBy(Instance self) {
    String shown = self.props().text("tone").orElseGet(tone);
    return self.props()
        .text("themeId")
        .map(id -> themes.variables(themes.require(id), shown))
        .orElse(Map.of());
  }

  /** What one Theme tag sets. */
  private interface Variables extends Function<String, Optional<String>> {}

  /** A variable that no theme sets reads as its token, which any layout property takes. */
  private HostFunction variableReader(Instance from) {
    return arguments -> {
      String name = arguments.text(0).replaceFirst("^\\$", "");
      for (Instance each = from; each != null; each = each.parent()) {
        Optional<String> value = each.own(Variables.class).flatMap(own -> own.apply(name));
        if (value.isPresent()) {
          return value.get();
        }
      }
      return variables().getOrDefault(name, "$" + name);
    };
  }

  private void defineGlobals(Scope globals) {
    Cell<Value> mediaSize = root.lifetime().value(() -> root.sandbox().of(mediaSize()));
    Cell<Value> ids = root.lifetime().value(() -> root.sandbox().of(themes.ids()));
    globals
        .define("mediaSize", mediaSize)
        .define("activeThemeId", theme)
        .define("activeThemeTone", tone)
        .define("availableThemeIds", ids)
        .defineFunction("getThemeVar", variableReader(root))
        .defineFunction("setTheme", change(id -> root.assign(theme, themes.require(id))))
        .defineFunction("setThemeTone", change(this::setTone))
        .defineFunction(
            "toggleThemeTone",
            change(none -> setTone(tone.peek().equals("dark") ? "light" : "dark")));
  }

  private HostFunction change(Consumer<String> action) {
    return arguments -> {
      root.sandbox().requireHandler("change the theme");
      action.accept(arguments.text(0));
      return null;
    };
  }

  private void setTone(String wanted) {
    if (!toneOf(wanted).equals(wanted)) {
      throw new ScriptError("A tone is 'light' or 'dark'.");
    }
    tone.set(wanted);
    root.tell("tone", Map.of("tone", wanted));
  }

  private static String toneOf(String text) {
    return text.equals("dark") ? text : "light";
  }

  private Map<String, Object> mediaSize() {
    ScreenSize size = root.session().screenSize().get();
    int index = List.of(ScreenSize.values()).indexOf(size);
    boolean isSmall = size.compareTo(ScreenSize.LG) < 0;
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("size", size.suffix());
    facts.put("sizeIndex", index);
    facts.put("smallScreen", isSmall);
    facts.put("largeScreen", !isSmall);
    DEVICES.forEach(device -> facts.put(device, device.equals(DEVICES.get(index))));
    return facts;
  }
}
