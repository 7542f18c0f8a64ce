package dev.weft.server.app;

import static java.util.Objects.requireNonNull;

import dev.weft.server.app.source.Template;
import dev.weft.server.script.Members;
import java.util.Collection;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Value;

/** Runs a component that the app defines with {@code <Component>}. */
final class OwnComponent {
  static final ComponentType TYPE =
      new ComponentType(Template.COMPONENT, "").placesChildren().controlledBy(OwnComponent::start);

  /** Behaviours that wrap any component. Names such as label are too often a component's own. */
  private static final Pattern WRAPPING =
      Pattern.compile("(animation|bookmark|tooltip|displayWhen|testId).*");

  private OwnComponent() {}

  /** Its other properties may hold anything, so they stay on the server. */
  static boolean passesOn(String property, ComponentType common) {
    return common.properties().containsKey(property) && WRAPPING.matcher(property).matches();
  }

  private static void start(Instance use) {
    Template definition =
        requireNonNull(use.session().source().components().get(use.template().type()));
    if (definition.error() != null) {
      throw definition.error();
    }
    Value props = use.sandbox().of(propsOf(use));
    Scope inner = Scope.inside(use, definition);
    inner.define("$props", () -> props).define("$self", use.api()::value);
    inner.defineFunction(
        "emitEvent",
        arguments -> {
          use.sandbox().requireHandler("emit an event");
          return use.ask(arguments.text(0), arguments.all().stream().skip(1).toArray());
        });
    inner.defineFunction("hasEventHandler", arguments -> use.handles(arguments.text(0)));
    inner.declare(definition.variables(), inner, use.lifetime(), use.key() + ".");
    Handlers.addMethods(use, definition, inner);
    use.slots().fill(Slots.CHILDREN, definition.children(), inner, () -> true);
  }

  private static Members propsOf(Instance use) {
    Supplier<Value> data =
        use.props().has("data") ? Loading.dataOf(use, "data") : use.sandbox()::undefined;
    return new Members() {
      @Override
      public Object get(String name) {
        return name.equals("data") ? data.get() : use.props().value(name);
      }

      @Override
      public Collection<String> names() {
        return use.template().properties().keySet();
      }
    };
  }
}
