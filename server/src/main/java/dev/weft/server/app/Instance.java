package dev.weft.server.app;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * One appearance of a tag in one session. A component's controller builds its behaviour from what
 * this offers; everything that it makes here ends when the tag leaves the page.
 */
public final class Instance {
  private static final int MAX_DEPTH = 400;

  // Effects run parents first, by depth. These come after all of those.
  private static final int WHEN_SETTLED = MAX_DEPTH + 2;
  private static final int PUBLISHING = MAX_DEPTH + 3;

  private static final ComponentType PART = new ComponentType(Vocabulary.PART, "");
  private static final ComponentType STAND_IN = new ComponentType(Vocabulary.ERROR, "");

  private final Session session;
  private final @Nullable Instance parent;
  private final Template template;
  private final ComponentType type;
  private final String key;
  private final int depth;
  private final Scope scope;
  private final Lifetime lifetime;
  private final Props props = new Props(this);
  private final Api api = new Api(this);
  private final Slots slots;
  private final Cell<Map<Object, ScriptError>> errors;
  private final Map<String, Supplier<?>> shown = new LinkedHashMap<>();
  private final Map<String, Consumer<ArrayNode>> actions = new HashMap<>();
  private final List<Object> offered = new ArrayList<>(0);
  private Scope handlerScope;

  private Instance(
      Session session,
      @Nullable Instance parent,
      Template template,
      ComponentType type,
      Scope scope,
      String key) {
    this.session = session;
    this.parent = parent;
    this.template = template;
    this.type = type;
    this.scope = scope;
    this.key = key;
    handlerScope = scope;
    depth = parent == null ? 0 : parent.depth + 1;
    lifetime = new Lifetime(session);
    slots = new Slots(this);
    errors = state(Map.of());
    session.register(this);
    if (type.isDrawn()) {
      lifetime.effect(PUBLISHING, () -> session.screen().show(Nodes.of(this)), session::report);
    }
  }

  /** Puts a tag on the page, or throws what is wrong with it. */
  static Instance mount(
      Session session, @Nullable Instance parent, Template template, Scope scope, String key) {
    if (template.error() != null) {
      throw template.error();
    }
    if (parent != null && parent.depth >= MAX_DEPTH) {
      throw new ScriptError("Components are nested too deeply. Does one always contain itself?");
    }
    ComponentType type =
        session.source().components().containsKey(template.type())
            ? OwnComponent.TYPE
            : session.vocabulary().types().get(template.type());
    if (type == null) {
      throw session.vocabulary().unknown(template, session.source());
    }
    Instance instance = new Instance(session, parent, template, type, scope, key);
    try {
      instance.start();
    } catch (ScriptError error) {
      instance.end();
      throw error;
    }
    return instance;
  }

  static Instance part(Instance parent, String key, Scope scope) {
    Template template = Template.bare(-1, Vocabulary.PART, parent.template.place());
    return new Instance(parent.session, parent, template, PART, scope, key);
  }

  /** Takes the place of a tag that could not be put on the page. */
  static Instance standIn(Instance parent, Template template, Scope scope, ScriptError error) {
    Template bare = Template.bare(template.number(), Vocabulary.ERROR, template.place());
    Instance instance =
        new Instance(parent.session, parent, bare, STAND_IN, scope, scope.keyOf(template));
    instance.fail(error);
    return instance;
  }

  private void start() {
    session.globals().declare(template.globals(), scope, lifetime, "global");
    Handlers.addMethods(this, template, scope);
    type.control(this);
    session.vocabulary().common().control(this);
    if (!type.isPlacingChildren()) {
      slots.children(scope, () -> true);
    }
    if (template.id() != null) {
      scope.bind(template.id(), this);
    }
  }

  /** A cell for the controller's own use. */
  public <T extends @Nullable Object> Cell<T> state(T initial) {
    return session.reactor().state(initial);
  }

  /**
   * A value that follows a formula until {@link #assign}ed, and survives a move to another node.
   */
  public Cell<Value> kept(String name, Supplier<?> initial) {
    return lifetime.kept(key + ":" + name, () -> sandbox().of(initial.get()));
  }

  public void assign(Cell<Value> kept, @Nullable Object value) {
    session.memory().assign(kept, sandbox().of(value));
  }

  /** Runs now and after each change of what it read, before the instances below are updated. */
  public void effect(Runnable action) {
    guardedEffect(depth, action);
  }

  /** As {@link #effect}, but once the tree is complete: for requests, and for firing events. */
  public void whenSettled(Runnable action) {
    guardedEffect(WHEN_SETTLED, action);
  }

  /** An error breaks this component until the effect that met it next succeeds. */
  private void guardedEffect(int order, Runnable action) {
    lifetime.effect(
        order,
        () -> {
          action.run();
          setError(action, null);
        },
        error -> setError(action, error));
  }

  /** Shows an error in place of the component for as long as it lives. */
  public void fail(ScriptError error) {
    setError(this, error);
  }

  void setError(Object cause, @Nullable ScriptError error) {
    if (error == null && errors.peek().isEmpty()) {
      return;
    }
    Map<Object, ScriptError> all = new LinkedHashMap<>(errors.peek());
    all.compute(cause, (same, old) -> error == null ? null : error.orAt(template.place()));
    errors.set(all);
    if (error != null && !type.isDrawn()) {
      session.report(error.orAt(template.place()));
    }
  }

  Optional<ScriptError> error() {
    return errors.get().values().stream().findFirst();
  }

  /** Gives the page a property: a script value, a JSON tree, or anything that Jackson writes. */
  public void show(String name, Supplier<?> value) {
    shown.put(name, value);
  }

  /** Asks the page to do something once. */
  public void tell(String effect, Map<String, ?> details) {
    session.screen().add(new AppUpdate.AppEffect(key, effect, Json.mapper().valueToTree(details)));
  }

  /** Takes an action from the page. Its arguments are whatever a client chose to send. */
  public void on(String action, Consumer<ArrayNode> listener) {
    actions.put(action, listener);
  }

  void receive(String action, ArrayNode arguments) {
    if (!props.flag("enabled", true) || error().isPresent()) {
      return;
    }
    Consumer<ArrayNode> listener = actions.get(action);
    ComponentType.Event event =
        type.events().getOrDefault(action, session.vocabulary().common().events().get(action));
    if (listener != null) {
      listener.accept(arguments);
    } else if (event != null && event.raisedByPage() && !OwnComponent.TYPE.equals(type)) {
      fire(action, arguments.valueStream().toArray());
    }
  }

  /** Lets its own handlers see the names that it gives to the tags inside. */
  public void runHandlersIn(Scope inner) {
    handlerScope = inner;
  }

  public boolean handles(String event) {
    return template.events().containsKey(event);
  }

  /** Runs the app's handler, if it has one, and shows its error if it fails. */
  public Future<Value> fire(String event, @Nullable Object... arguments) {
    return ask(event, arguments).onFailure(error -> session.report((ScriptError) error));
  }

  /** As {@link #fire}, for a caller that deals with a failure itself. */
  public Future<Value> ask(String event, @Nullable Object... arguments) {
    return askWith(Map.of(), event, arguments);
  }

  /** As {@link #fire}, with names such as {@code $item} for the handler. */
  public Future<Value> fireWith(
      Map<String, ?> context, String event, @Nullable Object... arguments) {
    return askWith(context, event, arguments)
        .onFailure(error -> session.report((ScriptError) error));
  }

  public Future<Value> askWith(
      Map<String, ?> context, String event, @Nullable Object... arguments) {
    Scope inner = context.isEmpty() ? handlerScope : handlerScope.child();
    context.forEach((name, value) -> inner.define(name, () -> value));
    List<Value> values = Arrays.stream(arguments).map(sandbox()::of).toList();
    Supplier<Future<Value>> handler =
        () -> Handlers.run(this, template.events().get(event), inner, values);
    return handles(event) ? session.observer().handle(this, event, handler) : handler.get();
  }

  /** Lets the instances below, and the behaviours of this one, {@link #nearest find} an object. */
  public void offer(Object service) {
    offered.add(service);
  }

  /** What this instance, or else the closest one above, offers of a class. */
  public <T> Optional<T> nearest(Class<T> wanted) {
    return own(wanted).or(() -> parent == null ? Optional.empty() : parent.nearest(wanted));
  }

  public <T> Optional<T> own(Class<T> wanted) {
    return offered.stream().filter(wanted::isInstance).map(wanted::cast).findFirst();
  }

  void end() {
    lifetime.end();
    session.unregister(this);
  }

  boolean isStandIn() {
    return STAND_IN.equals(type);
  }

  /** The id of its node. The same files and data give the same key in any session. */
  public String key() {
    return key;
  }

  public Session session() {
    return session;
  }

  public Sandbox sandbox() {
    return session.sandbox();
  }

  public @Nullable Instance parent() {
    return parent;
  }

  public Template template() {
    return template;
  }

  public ComponentType type() {
    return type;
  }

  public Scope scope() {
    return scope;
  }

  public Lifetime lifetime() {
    return lifetime;
  }

  public Props props() {
    return props;
  }

  public Api api() {
    return api;
  }

  public Slots slots() {
    return slots;
  }

  int depth() {
    return depth;
  }

  Map<String, Supplier<?>> shown() {
    return shown;
  }
}
