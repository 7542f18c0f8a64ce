package dev.weft.server.app.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.weft.protocol.DraftCommand;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Props;
import dev.weft.server.app.Sensitive;
import dev.weft.server.form.Draft;
import dev.weft.server.form.Pointers;
import dev.weft.server.script.Cell;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * One input. Its value is a place in its form's data if it has {@code bindTo}, and otherwise its
 * own. Every change of it passes through {@link #announce}.
 */
public final class Field implements Sensitive {
  /** What was typed, for as long as the value is what that meant: "1." must not become "1". */
  private record Typed(String text, JsonNode value) {}

  /** A value of this user's that somebody else has replaced. */
  private record Lost(String by, String text, boolean late) {}

  private final Instance self;
  private final Props props;
  private final Optional<Form> form;
  private final Cell<Control> control;
  private final Cell<Optional<String>> path;
  private final Cell<Value> own;
  private final Cell<JsonNode> value;
  private final Cell<Boolean> changed;
  private final Cell<Optional<Typed>> typed;
  private final Validation validation;
  private @Nullable JsonNode announced;
  private boolean wasPassword;

  static Field start(Instance self) {
    Field field = new Field(self);
    self.offer(field);
    field.follow();
    field.show();
    field.listen();
    return field;
  }

  private Field(Instance self) {
    this.self = self;
    props = self.props();
    form = self.nearest(Form.class);
    boolean hasContent = !self.template().children().isEmpty() || props.has("inputTemplate");
    String tag = self.type().name();
    control = self.lifetime().computed(() -> Control.of(tag, props.text("type"), hasContent));
    path = self.lifetime().computed(this::findPath);
    own = self.kept("value", () -> null);
    value = self.lifetime().computed(this::findValue);
    changed = self.lifetime().computed(this::findChanged);
    typed = self.state(Optional.empty());
    validation = new Validation(this, self);
  }

  private Optional<String> findPath() {
    if (form.isEmpty() || props.value("bindTo").isNull()) {
      return Optional.empty();
    }
    JsonNode given = props.json("bindTo");
    String pointer =
        given.isArray()
            ? Pointers.ofKeys(given.valueStream().map(JsonNode::asText).toList())
            : Pointers.ofPath(given.asText());
    return Optional.of(FieldContent.itemPathAround(self) + pointer).filter(all -> !all.isEmpty());
  }

  private JsonNode findValue() {
    JsonNode held =
        path.get().isPresent()
            ? form.orElseThrow().values().all().at(path.get().get())
            : self.sandbox().json(own.get());
    return held.isMissingNode() ? initialValue() : held;
  }

  private boolean findChanged() {
    return inForm(
            (around, at) ->
                around.values().changes().stream()
                    .anyMatch(change -> Pointers.overlap(change.path(), at)))
        .orElseGet(() -> !self.sandbox().json(own.get()).isMissingNode());
  }

  private <T> Optional<T> inForm(BiFunction<Form, String, T> read) {
    return path.get().map(at -> read.apply(form.orElseThrow(), at));
  }

  private void withForm(BiConsumer<Form, String> action) {
    path.get().ifPresent(at -> action.accept(form.orElseThrow(), at));
  }

  private void follow() {
    validation.start();
    // An input of its own follows its initial value, so that it can show live data.
    Cell<JsonNode> initial = self.lifetime().computed(this::initialValue);
    Cell<Boolean> started = self.state(false);
    self.effect(
        () -> {
          initial.get();
          if (started.peek()) {
            self.assign(own, null);
          }
          started.set(true);
        });
    self.whenSettled(
        () -> {
          JsonNode now = value.get();
          self.session().reactor().ignoringReads(() -> announce(now, ValueChange.Cause.OTHER));
        });
  }

  private void show() {
    self.show("control", () -> control.get().name().toLowerCase(Locale.ROOT));
    self.show("accessibleName", this::name);
    self.show("text", this::text);
    self.show("secret", this::isSensitive);
    self.show("state", () -> editor().state(value.get()));
    self.show("issues", validation::shown);
    self.show("mandatory", this::isRequired);
    self.show("disabled", () -> !isEnabled());
    self.show("limit", this::typingLimit);
    self.show("people", () -> inForm((around, at) -> around.company().othersIn(at)).orElse(null));
    self.show("lost", () -> loss().map(this::describe).orElse(null));
  }

  private String text() {
    return typed
        .get()
        .filter(last -> last.value().equals(value.get()))
        .map(Typed::text)
        .orElseGet(() -> editor().text(value.get()));
  }

  private @Nullable Integer typingLimit() {
    boolean synced = props.flag("syncToValidation", true);
    int limit = props.integer("maxTextLength", synced ? props.integer("maxLength", -1) : -1);
    return limit < 0 ? null : limit;
  }

  private Optional<Draft.Loss> loss() {
    return inForm((around, at) -> around.company().lossAt(at)).flatMap(found -> found);
  }

  private Lost describe(Draft.Loss loss) {
    return new Lost(loss.winner().name(), editor().text(loss.value()), loss.late());
  }

  private void listen() {
    self.on("change", this::changeFromPage);
    self.on("focus", sent -> focused());
    self.on("blur", sent -> left());
    self.on("takeBack", sent -> loss().filter(any -> isEditable()).ifPresent(this::takeBack));
    self.on("dismiss", sent -> withForm((around, at) -> around.company().dismissLossAt(at)));
  }

  private void changeFromPage(ArrayNode sent) {
    if (path.get().isEmpty()) {
      take(sent.path(0));
    } else {
      FormValues values = form.orElseThrow().values();
      values.inRoundOf(sent.path(1).asText(), round -> take(sent.path(0), round));
    }
  }

  /** Takes what a page sent, if the user may change the field and the control can mean that. */
  void take(JsonNode sent) {
    take(sent, round());
  }

  private void take(JsonNode sent, long round) {
    if (self.lifetime().isOver() || !isEditable()) {
      return;
    }
    Optional<JsonNode> meant = editor().read(value.get(), sent);
    if (meant.isPresent()) {
      boolean isTyping = sent.isTextual() && !(editor() instanceof Choices);
      typed.set(isTyping ? Optional.of(new Typed(sent.asText(), meant.get())) : Optional.empty());
      validation.edited(!isTyping);
      set(meant.get(), ValueChange.Cause.USER, round);
    }
  }

  private void takeBack(Draft.Loss loss) {
    set(loss.value(), ValueChange.Cause.USER);
  }

  private void focused() {
    withForm((around, at) -> around.company().enter(at));
  }

  private void left() {
    withForm((around, at) -> around.company().exit(at));
    typed.set(Optional.empty());
    validation.left();
  }

  void set(JsonNode next, ValueChange.Cause cause) {
    set(next.isMissingNode() ? NullNode.getInstance() : next, cause, round());
  }

  private void set(JsonNode next, ValueChange.Cause cause, long round) {
    if (isSensitive()) {
      if (!Rules.isEmpty(next)) {
        self.session().memory().noteSecret();
      }
      withForm((around, at) -> around.declared().sensitive().add(at));
    }
    if (next.equals(value.get()) && loss().isEmpty() && round == round()) {
      return;
    }
    if (path.get().isPresent()) {
      DraftCommand.FieldValue change = new DraftCommand.FieldValue(path.get().get(), next, true);
      form.orElseThrow().write(change, cause == ValueChange.Cause.USER, round);
    } else {
      self.assign(own, next);
    }
    announce(next, cause);
  }

  private void announce(JsonNode now, ValueChange.Cause cause) {
    boolean isNews = announced != null && !announced.equals(now);
    announced = now;
    if (isNews) {
      Optional<ValueChange.Listener> listener = self.nearest(ValueChange.Listener.class);
      if (listener.isPresent()) {
        String label = isSensitive() ? "" : editor().text(now);
        listener
            .get()
            .changed(
                new ValueChange(
                    self,
                    name(),
                    label,
                    isSensitive() ? NullNode.getInstance() : now,
                    isSensitive(),
                    cause));
      }
    }
    // A colleague's change has already run the handler in their own session.
    if (cause != ValueChange.Cause.OTHER) {
      self.fire("didChange", now);
    }
  }

  private long round() {
    return form.map(Form::round).orElse(0L);
  }

  void clear() {
    if (!Rules.isEmpty(value.get())) {
      set(editor().cleared(), ValueChange.Cause.SCRIPT);
    }
    validation.forget();
  }

  void focus() {
    Ancestry.openTabsAround(self);
    self.tell("focus", Map.of());
  }

  JsonNode value() {
    return value.get();
  }

  JsonNode initialValue() {
    JsonNode given = props.json(props.has("initialValue") ? "initialValue" : "value");
    return given.isMissingNode() || given.isNull()
        ? editor().untouched()
        : editor().fromMarkup(given);
  }

  /** Its accessible name. */
  public String name() {
    return Stream.of("aria-label", "label", "placeholder", "title", "bindTo")
        .flatMap(property -> props.text(property).stream())
        .filter(text -> !text.isBlank())
        .findFirst()
        .orElse("");
  }

  /** Whether its value must stay out of everything that is stored. */
  @Override
  public boolean isSensitive() {
    // Showing a password as text does not make it less of one.
    wasPassword |= control.get() == Control.PASSWORD;
    return wasPassword || props.flag("sensitive", false);
  }

  /** Whether its form checks it. An input without {@code bindTo} is only a helper. */
  boolean isInForm() {
    return form.isPresent() && (path.get().isPresent() || Ancestry.is(self, "FormItem"));
  }

  boolean isEnabled() {
    boolean formAllows = !isInForm() || form.orElseThrow().isEnabled();
    return formAllows && props.flag("enabled", true) && FieldContent.isOpenAround(self);
  }

  boolean isEditable() {
    boolean readOnly = props.flag("readOnly", false) || props.flag("readonly", false);
    return isEnabled() && !isHidden() && !readOnly;
  }

  boolean isHidden() {
    return Ancestry.isHidden(self);
  }

  /** Whether it is checked and sent. */
  boolean counts() {
    return !isHidden() || isKeptWhenHidden();
  }

  boolean isKeptWhenHidden() {
    return ownOrForms("keepWhenHidden", "itemKeepWhenHidden");
  }

  boolean isRequired() {
    return ownOrForms("required", "itemRequired");
  }

  boolean isSent() {
    return !ownOrForms("noSubmit", "itemNoSubmit");
  }

  private boolean ownOrForms(String flag, String formsFlag) {
    return props.flag(flag, isInForm() && form.orElseThrow().props().flag(formsFlag, false));
  }

  /** Whether its value came from a user or a script, and not with the form's data. */
  boolean isChanged() {
    return changed.get();
  }

  boolean isDirty() {
    return inForm(
            (around, at) ->
                around.values().dirtyPaths().stream().anyMatch(each -> Pointers.overlap(each, at)))
        .orElseGet(changed);
  }

  Optional<Company.Change> lastChange() {
    return inForm((around, at) -> around.company().changeAt(at)).flatMap(found -> found);
  }

  Optional<String> path() {
    return path.get();
  }

  Optional<Form> form() {
    return form;
  }

  Control control() {
    return control.get();
  }

  Editor editor() {
    return control.get().editorFor(self);
  }

  Validation validation() {
    return validation;
  }
}
