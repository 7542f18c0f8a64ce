package dev.weft.server.app.components;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Request;
import dev.weft.server.app.Scope;
import dev.weft.server.app.Session;
import dev.weft.server.app.Slots;
import dev.weft.server.app.Vocabulary;
import dev.weft.server.app.components.data.ApiCall;
import dev.weft.server.app.components.look.Appearance;
import dev.weft.server.app.source.AppSource;
import dev.weft.server.script.HostFunction;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Value;

/** Stands above the app's own root tag, and gives every script its globals. */
final class Root {
  static final ComponentType TYPE =
      new ComponentType(Vocabulary.ROOT, "")
          .shows("title", PropertyKind.TEXT)
          .shows("path", PropertyKind.TEXT)
          .shows("questions", PropertyKind.DATA)
          .shows("icons", PropertyKind.DATA)
          .shows("theme", PropertyKind.DATA)
          .shows("defaultTone", PropertyKind.TEXT)
          .placesChildren()
          .controlledBy(Root::start);

  private Root() {}

  private static void start(Instance root) {
    Session session = root.session();
    AppSource source = session.source();
    Scope globals = session.globals();
    Value user = root.sandbox().of(session.start().user());
    Value settings = root.sandbox().of(source.config().get("appGlobals"));
    globals.define("USER", () -> user).define("appGlobals", () -> settings);
    Value signedIn =
        session.start().user().path("connected").asBoolean()
            ? user
            : root.sandbox().of(NullNode.getInstance());
    globals.define("loggedInUser", () -> signedIn);
    root.offer(new Navigation(root));
    root.offer(new Notices(root));
    root.offer(new Topics(root));
    root.offer(new Appearance(root));
    Timing.defineIn(root);
    SigningIn.defineIn(root);
    ApiCall.defineIn(root);
    defineConsole(root);
    globals.declare(source.globals().variables(), globals, root.lifetime(), "global");
    ScriptError broken = source.globals().error();
    if (broken != null) {
      session.report(broken);
    }
    root.show("title", source::title);
    root.show("icons", () -> iconsOf(source));
    root.show("defaultTone", () -> source.config().path("defaultTone").textValue());
    root.slots().copy(Slots.CHILDREN, List.of(source.main()), globals);
  }

  /** The app's own icons: the resources of {@code config.json} that are named {@code icon.NAME}. */
  private static Map<String, String> iconsOf(AppSource source) {
    Map<String, String> icons = new TreeMap<>();
    for (Map.Entry<String, JsonNode> resource : source.config().path("resources").properties()) {
      if (resource.getKey().startsWith("icon.")) {
        icons.put(resource.getKey().substring("icon.".length()), resource.getValue().asText());
      }
    }
    return icons;
  }

  private static void defineConsole(Instance root) {
    Sandbox sandbox = root.sandbox();
    HostFunction log =
        arguments -> {
          String line =
              arguments.all().stream()
                  .map(
                      value -> value.isString() ? value.asString() : sandbox.json(value).toString())
                  .collect(Collectors.joining(" "));
          root.session().requests().send(new Request.Log(line));
          return null;
        };
    Value console = sandbox.of(Map.of("log", log, "info", log, "warn", log, "error", log));
    root.session().globals().define("console", () -> console);
  }
}
