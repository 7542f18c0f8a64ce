package dev.weft.server.app.components;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Loading;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Scope;
import dev.weft.server.app.Sealed;
import dev.weft.server.app.Slots;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Value;

/** Components that draw nothing of their own, and decide what else appears. */
final class Structure {
  static final ComponentType TEXT_NODE =
      new ComponentType(Template.TEXT, "").property("value", PropertyKind.TEXT, "");

  private Structure() {}

  static List<ComponentType> types() {
    return List.of(
        new ComponentType("Fragment", "Groups tags, to give them one `when` or variable."),
        new ComponentType("Slot", "In a component: shows what its user wrote, or its own children.")
            .serverProperty("name", PropertyKind.TEXT, "A template property, in place of children.")
            .context("$name", "Each other property of the slot, for the tags that fill it.")
            .takesAnyProperty()
            .placesChildren()
            .controlledBy(Structure::startSlot),
        new ComponentType("Items", "Repeats its children for each item, with no layout of its own.")
            .serverProperty(
                "data",
                PropertyKind.DATA,
                "An array, an object's values, a DataSource or an address.")
            .serverProperty("items", PropertyKind.DATA, "The same as `data`.")
            .serverProperty("reverse", PropertyKind.FLAG, "Whether the last comes first.")
            .with(Repeating::declare)
            .controlledBy(Structure::startItems));
  }

  private static void startSlot(Instance slot) {
    slot.offer((Sealed) () -> true);
    Instance use = slot.scope().host();
    if (use == null) {
      throw new ScriptError("<Slot> belongs inside a <Component>.");
    }
    Template written = use.template();
    List<Template> given =
        slot.props().text("name").map(written::nested).orElse(written.children());
    if (given.isEmpty()) {
      slot.slots().children(slot.scope(), () -> true);
      return;
    }
    Scope scope = use.scope().child();
    for (String name : slot.template().properties().keySet()) {
      if (!name.equals("name")) {
        scope.define("$" + name, () -> slot.props().value(name));
      }
    }
    slot.slots().borrow(given, scope);
  }

  private static List<Value> itemsIn(Value data) {
    return data.hasArrayElements() || data.isString() || !data.hasMembers()
        ? Sandbox.elements(data)
        : data.getMemberKeys().stream().map(data::getMember).toList();
  }

  private static void startItems(Instance self) {
    Supplier<Value> data = Loading.dataOf(self, self.props().has("items") ? "items" : "data");
    self.slots()
        .repeat(
            Slots.CHILDREN,
            self.scope(),
            () -> {
              List<Value> items = new ArrayList<>(itemsIn(data.get()));
              if (self.props().flag("reverse", false)) {
                Collections.reverse(items);
              }
              return IntStream.range(0, items.size())
                  .mapToObj(index -> Repeating.part(self, items.get(index), index, items.size()))
                  .toList();
            });
  }
}
