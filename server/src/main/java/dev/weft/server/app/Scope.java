package dev.weft.server.app;

import static java.util.Objects.requireNonNull;

import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.HostFunction;
import dev.weft.server.script.Members;
import dev.weft.server.script.Program;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The names that a piece of markup can use: its own, then those of the tags around it. */
public final class Scope implements Members {
  private final Session session;
  private final @Nullable Scope parent;

  /** The use of the app's own component in whose definition this is. */
  private final @Nullable Instance host;

  /** Starts the key of each instance in here, and tells copies of one tag apart. */
  private final String prefix;

  private final Map<String, Supplier<?>> fixed = new HashMap<>(2);
  private final Map<String, Cell<Value>> variables = new HashMap<>(2);
  private final Map<String, Cell<Value>> ids = new HashMap<>(2);
  private @Nullable List<String> inherited;
  private @Nullable Value proxy;

  private Scope(Session session, @Nullable Scope parent, @Nullable Instance host, String prefix) {
    this.session = session;
    this.parent = parent;
    this.host = host;
    this.prefix = prefix;
  }

  static Scope global(Session session) {
    return new Scope(session, null, null, "");
  }

  /** A scope inside this one, for more names. */
  public Scope child() {
    return new Scope(session, this, host, prefix);
  }

  /** A scope for one copy of some tags. Their ids are known in it before they appear. */
  Scope copyOf(List<Template> templates, String copyPrefix) {
    Scope copy = new Scope(session, this, host, copyPrefix);
    templates.forEach(copy::declareIds);
    return copy;
  }

  /** As {@link #copyOf}, but an id that is already known around it stays that one. */
  Scope borrowing(List<Template> templates, String copyPrefix) {
    Scope copy = copyOf(templates, copyPrefix);
    copy.ids.keySet().removeIf(id -> idCell(id) != null);
    return copy;
  }

  private @Nullable Cell<Value> idCell(String id) {
    return ids.containsKey(id) || parent == null ? ids.get(id) : parent.idCell(id);
  }

  /** The scope of a component's definition, which sees the globals and the context of its use. */
  static Scope inside(Instance use, Template definition) {
    Session session = use.session();
    Scope scope = new Scope(session, session.globals(), use, use.key() + ".");
    definition.children().forEach(scope::declareIds);
    return scope;
  }

  private void declareIds(Template template) {
    if (template.id() != null) {
      ids.put(template.id(), session.reactor().state(session.sandbox().undefined()));
    }
    ComponentType type = session.vocabulary().types().get(template.type());
    if (type == null || !type.isRepeating()) {
      template.children().forEach(this::declareIds);
    }
  }

  /** Adds a name that scripts cannot assign to. It gives anything that the sandbox takes. */
  public Scope define(String name, Supplier<?> value) {
    fixed.put(name, value);
    return this;
  }

  public Scope defineFunction(String name, HostFunction function) {
    Value value = session.sandbox().function(function);
    return define(name, () -> value);
  }

  /** Adds variables, which follow their initialisers, read in {@code from}, until assigned. */
  public void declare(
      Map<String, Template.Content> initialisers, Scope from, Lifetime lifetime, String key) {
    initialisers.forEach(
        (name, content) -> {
          Cell<Value> variable = lifetime.kept(key + " " + name, () -> from.evaluate(content));
          variables.put(name, variable);
          session.observer().declared(key + " " + name, name, variable, lifetime);
        });
  }

  /** Lets variables that were declared here follow their initialisers again. */
  public void reset(Map<String, Template.Content> initialisers) {
    initialisers.forEach(
        (name, content) ->
            session.memory().reset(requireNonNull(variables.get(name)), () -> evaluate(content)));
  }

  /** Hides the variables of the tags around, except for these. */
  void inheritOnly(@Nullable List<String> names) {
    inherited = names;
  }

  /** Makes an id stand for a component, for as long as that lives. */
  void bind(String id, Instance instance) {
    Cell<Value> cell = idCell(id);
    if (cell == null) {
      return;
    }
    Value api = instance.api().value();
    cell.set(api);
    // Two tags may share an id if they never appear together, and the other may have come first.
    instance.lifetime().onEnd(() -> cell.set(api.equals(cell.peek()) ? undefined() : cell.peek()));
  }

  @Override
  public @Nullable Object get(String name) {
    Supplier<?> value = fixed.get(name);
    if (value != null) {
      return value.get();
    }
    Cell<Value> variable = variables.get(name);
    if (variable != null) {
      if (variable.hasSources()) {
        // The running handler may just have changed what this one is computed from.
        session.memory().noticeMutations();
      }
      return variable.get();
    }
    Cell<Value> component = ids.get(name);
    if (component != null) {
      return component.get();
    }
    Scope next = nextFor(name);
    return next != null
        ? next.get(name)
        : session.sandbox().member(session.sandbox().helpers(), name);
  }

  private @Nullable Scope nextFor(String name) {
    if (name.startsWith("$")) {
      return host != null && session.globals().equals(parent) ? host.scope() : parent;
    }
    return inherited == null || inherited.contains(name) ? parent : session.globals();
  }

  @Override
  public void put(String name, Value value) {
    session.sandbox().requireHandler("assign to '" + name + "'");
    Cell<Value> variable = variables.get(name);
    Scope next = nextFor(name);
    if (variable != null) {
      session.memory().assign(variable, value);
    } else if (fixed.containsKey(name) || ids.containsKey(name)) {
      throw new ScriptError("'%s' is not a variable, so it cannot be assigned to.".formatted(name));
    } else if (next != null) {
      next.put(name, value);
    } else {
      throw new ScriptError(
          "There is no variable '%s'. Declare it as var.%s=\"…\", or with 'let'."
              .formatted(name, name));
    }
  }

  @Override
  public Collection<String> names() {
    return List.of();
  }

  /** The value of a property or an initialiser here. Tags have none. */
  public Value evaluate(Template.Content content) {
    Sandbox sandbox = session.sandbox();
    if (content instanceof Template.Constant constant) {
      return sandbox.of(constant.text());
    }
    if (content instanceof Template.Code code) {
      return sandbox.evaluate(code.program(), proxy());
    }
    if (content instanceof Template.Items items) {
      return sandbox.of(items.items().stream().map(this::evaluate).toList());
    }
    if (content instanceof Template.Fields fields) {
      Map<String, Value> values = new LinkedHashMap<>();
      fields.fields().forEach((name, field) -> values.put(name, evaluate(field)));
      return sandbox.of(values);
    }
    return undefined();
  }

  Future<Value> run(Program handler, List<Value> arguments) {
    return session.sandbox().run(handler, proxy(), arguments);
  }

  public @Nullable Instance host() {
    return host;
  }

  String keyOf(Template template) {
    return template.number() == 0 ? "" : prefix + template.number();
  }

  private Value undefined() {
    return session.sandbox().undefined();
  }

  private Value proxy() {
    if (proxy == null) {
      proxy = session.sandbox().of(this);
    }
    return proxy;
  }
}
