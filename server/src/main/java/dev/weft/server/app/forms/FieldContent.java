package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.weft.protocol.Json;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Scope;
import dev.weft.server.app.Slots;
import dev.weft.server.app.components.Repeating;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Arguments;
import dev.weft.server.script.Cell;
import dev.weft.server.script.HostFunction;
import dev.weft.server.script.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/** What scripts can do with a field, and the tags inside it. */
final class FieldContent {
  private final Field field;
  private final Instance self;

  private FieldContent(Field field, Instance self) {
    this.field = field;
    this.self = self;
  }

  /** The controller of every built-in input. */
  static void start(Instance self) {
    FieldContent content = new FieldContent(Field.start(self), self);
    content.offerMembers();
    content.takeUploads();
    content.placeTags();
  }

  /** The binding behaviour, for a component of the app's own with a value and a way to set it. */
  static void bindOwnComponent(Instance self) {
    if (!Ancestry.is(self, Template.COMPONENT) || !self.props().has("bindTo")) {
      return;
    }
    Sandbox sandbox = self.sandbox();
    Value getter = sandbox.of(self.api().get("value"));
    Value setter = sandbox.of(self.api().get("setValue"));
    if (!getter.canExecute() || !setter.canExecute() || self.nearest(Form.class).isEmpty()) {
      return;
    }
    Field field = Field.start(self);
    Cell<JsonNode> inner = self.lifetime().computed(() -> sandbox.json(sandbox.callNow(getter)));
    Cell<Optional<JsonNode>> lastInner = self.state(Optional.empty());
    self.whenSettled(
        () -> {
          JsonNode outer = field.value();
          JsonNode now = inner.get();
          boolean movedInside = lastInner.peek().filter(last -> !last.equals(now)).isPresent();
          lastInner.set(Optional.of(now));
          if (now.equals(outer) || (Rules.isEmpty(now) && Rules.isEmpty(outer))) {
            return;
          }
          Runnable align =
              movedInside && field.isEditable()
                  ? () -> new FieldContent(field, self).setAsControl(now)
                  : () ->
                      sandbox.call(
                          setter, List.of(sandbox.of(outer.isMissingNode() ? null : outer)));
          self.session().reactor().ignoringReads(align);
        });
  }

  private void offerMembers() {
    Cell<Value> value = self.lifetime().value(this::scriptValue);
    self.api()
        .value("value", value)
        .value("dirty", field::isDirty)
        .value("changed", () -> field.lastChange().orElse(null))
        .method("setValue", setting(arguments -> field.editor().fromMarkup(arguments.json(0))))
        .method("reset", setting(none -> field.initialValue()))
        .method("addItem", setting(arguments -> items().add(itemOf(arguments.json(0)))))
        .method("removeItem", setting(arguments -> without(arguments.json(0).asInt(-1))))
        .pageMethod("focus")
        .pageMethod("open")
        .pageMethod("insert");
  }

  private Value scriptValue() {
    JsonNode value = field.value();
    if (!value.isMissingNode()) {
      return self.sandbox().of(value);
    }
    return self.sandbox().of(field.editor() instanceof Editor.Text ? "" : null);
  }

  private HostFunction setting(Function<Arguments, JsonNode> next) {
    return arguments -> {
      field.set(next.apply(arguments), ValueChange.Cause.SCRIPT);
      return null;
    };
  }

  private ArrayNode items() {
    return field.value() instanceof ArrayNode list
        ? list.deepCopy()
        : Json.mapper().createArrayNode();
  }

  private static JsonNode itemOf(JsonNode given) {
    return given.isMissingNode() ? Json.mapper().createObjectNode() : given;
  }

  private JsonNode without(int index) {
    ArrayNode rest = items();
    rest.remove(index);
    return rest;
  }

  private void takeUploads() {
    Attachments files = new Attachments(self);
    BooleanSupplier allowed = () -> field.control() == Control.FILE && field.isEditable();
    self.on(
        "upload",
        sent -> {
          if (allowed.getAsBoolean()) {
            files.allowUpload(sent, field.form());
          }
        });
    self.on(
        "uploaded",
        sent -> {
          if (allowed.getAsBoolean()) {
            files.attach(sent.path(0).asText(), field);
          }
        });
  }

  private void placeTags() {
    Scope scope = self.scope().child();
    scope.define("$value", () -> self.api().get("value"));
    scope.define("$checked", () -> field.editor().state(field.value()));
    scope.define("$validationResult", field.validation()::result);
    HostFunction setValue =
        arguments -> {
          self.sandbox().requireHandler("call $setValue()");
          if (field.isEditable()) {
            setAsControl(arguments.json(0));
          }
          return null;
        };
    scope.defineFunction("$setValue", setValue).defineFunction("$setChecked", setValue);
    if (self.session().reactor().untracked(field::control) == Control.ITEMS) {
      self.slots().repeat(Slots.CHILDREN, scope, this::parts);
    } else {
      self.slots().children(scope, () -> true);
    }
    self.slots().template("inputTemplate", scope, () -> true);
    Choices.placeTemplates(field, self);
  }

  private void setAsControl(JsonNode next) {
    field.validation().edited(true);
    field.set(next, ValueChange.Cause.SCRIPT);
  }

  private List<Slots.Part> parts() {
    List<Value> items = Sandbox.elements(scriptValue());
    List<Slots.Part> parts = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      Slots.Part part = Repeating.part(self, items.get(index), index, items.size());
      parts.add(new Slots.Part("" + index, part.templates(), part.context(), Map.of()));
    }
    return parts;
  }

  /** The path of the item of a list in which an input stands, and empty outside of one. */
  static String itemPathAround(Instance input) {
    Instance below = input;
    for (Instance above : insideForm(input).toList()) {
      Optional<Field> list = above.own(Field.class).filter(each -> each.control() == Control.ITEMS);
      if (list.isPresent()) {
        String key = below.key();
        String index = key.substring(key.lastIndexOf('[') + 1, key.length() - 1);
        return list.get().path().map(path -> path + "/" + index).orElse("");
      }
      below = above;
    }
    return "";
  }

  /** A disabled field disables the inputs of which it is made. */
  static boolean isOpenAround(Instance input) {
    return insideForm(input)
        .flatMap(above -> above.own(Field.class).stream())
        .findFirst()
        .map(Field::isEnabled)
        .orElse(true);
  }

  private static Stream<Instance> insideForm(Instance input) {
    return Ancestry.from(input).skip(1).takeWhile(above -> above.own(Form.class).isEmpty());
  }
}
