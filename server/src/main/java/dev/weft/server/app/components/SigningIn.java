package dev.weft.server.app.components;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Problem;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Scope;
import dev.weft.server.app.Session;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.ScriptError;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.graalvm.polyglot.Value;

/** Signing in and out from an app. The browser does both, so no session ever holds a password. */
final class SigningIn {
  static final ComponentType FORM =
      new ComponentType("SignIn", "Weft's sign-in form, for a login page of the app's own.");

  private SigningIn() {}

  static void defineIn(Instance root) {
    Scope globals = root.session().globals();
    globals.defineFunction(
        "logon",
        arguments -> {
          root.sandbox().requireHandler("sign in");
          boolean byProvider = arguments.all().stream().anyMatch(Value::isString);
          root.tell("logon", Map.of("byProvider", byProvider));
          return null;
        });
    globals.defineFunction(
        "logoff",
        arguments -> {
          root.sandbox().requireHandler("sign out");
          root.tell("logoff", Map.of());
          return null;
        });
  }

  /** Shows the component that {@code config.json} names in place of what the user may not see. */
  static void standIn(Instance guarded, BooleanSupplier denied) {
    Session session = guarded.session();
    boolean connected = session.start().user().path("connected").asBoolean();
    String setting = connected ? "unauthorizedPage" : "loginPage";
    JsonNode name = session.source().config().path(setting);
    if (name.isMissingNode()) {
      return;
    }
    if (!session.source().components().containsKey(name.asText())) {
      throw new ScriptError(
          "'%s' in config.json must name a component in components/, not %s."
              .formatted(setting, Problem.quote(name.asText())));
    }
    Template tag =
        Template.bare(guarded.template().number(), name.asText(), guarded.template().place());
    guarded.slots().copy("instead", List.of(tag), session.globals(), denied);
  }
}
