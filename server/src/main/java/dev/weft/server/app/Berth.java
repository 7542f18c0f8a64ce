package dev.weft.server.app;

import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The place of one tag in its parent. It holds an instance while the tag should be shown. */
final class Berth {
  private final Instance parent;
  private final Template template;
  private final Scope outer;
  private final BooleanSupplier condition;
  private final Cell<Optional<Instance>> instance;

  /** A tag's own variables may decide its {@code when}, so they exist before it and outlive it. */
  private @Nullable Variables variables;

  private record Variables(Scope scope, Lifetime lifetime) {}

  Berth(Instance parent, Template template, Scope outer, BooleanSupplier condition) {
    this.parent = parent;
    this.template = template;
    this.outer = outer;
    this.condition = condition;
    instance = parent.state(Optional.empty());
    parent.lifetime().onEnd(this::close);
    parent.lifetime().effect(parent.depth() + 1, this::follow, this::showError);
  }

  @Nullable Instance instance() {
    return instance.get().orElse(null);
  }

  private void follow() {
    if (!isAllowed()) {
      close();
      return;
    }
    Scope scope = scope();
    boolean shown = template.error() != null || When.holds(template, scope, parent.session());
    Instance present = instance.peek().orElse(null);
    if (!shown) {
      vacate();
    } else if (present == null || present.isStandIn()) {
      vacate();
      String key = outer.keyOf(template);
      Session session = parent.session();
      Supplier<Instance> mounting = () -> Instance.mount(session, parent, template, scope, key);
      instance.set(Optional.of(session.reactor().untracked(mounting)));
    }
  }

  /** The parent shows its own errors. */
  private boolean isAllowed() {
    try {
      boolean allowed = condition.getAsBoolean();
      parent.setError(condition, null);
      return allowed;
    } catch (ScriptError error) {
      parent.setError(condition, error);
      return false;
    }
  }

  private Scope scope() {
    if (template.variables().isEmpty() && template.uses() == null) {
      return outer;
    }
    if (variables == null) {
      variables = new Variables(outer.child(), new Lifetime(parent.session()));
      Scope scope = variables.scope();
      scope.inheritOnly(template.uses());
      scope.declare(template.variables(), scope, variables.lifetime(), outer.keyOf(template));
    }
    return variables.scope();
  }

  private void showError(ScriptError error) {
    vacate();
    instance.set(Optional.of(Instance.standIn(parent, template, outer, error)));
  }

  private void vacate() {
    Optional<Instance> present = instance.peek();
    instance.set(Optional.empty());
    present.ifPresent(Instance::end);
  }

  private void close() {
    vacate();
    if (variables != null) {
      variables.lifetime().end();
      variables = null;
    }
  }
}
