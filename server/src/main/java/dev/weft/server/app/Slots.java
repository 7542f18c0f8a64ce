package dev.weft.server.app;

import static java.util.Objects.requireNonNull;

import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The places in which an instance shows other tags. Most have one, {@link #CHILDREN}. */
public final class Slots {
  public static final String CHILDREN = "children";

  /**
   * One copy of some tags.
   *
   * @param key what tells it from the others. While it stays, so does the state inside.
   * @param context names such as {@code $item}, which give anything that the sandbox takes
   * @param details what the page is told about it, such as its position
   */
  public record Part(
      String key, List<Template> templates, Map<String, ?> context, Map<String, ?> details) {}

  private final Instance owner;
  private final Map<String, Cell<List<Supplier<@Nullable Instance>>>> slots =
      new LinkedHashMap<>(2);

  /** Changes when a slot is added, for those who have already looked. */
  private final Cell<Integer> count;

  Slots(Instance owner) {
    this.owner = owner;
    count = owner.state(0);
  }

  /** Shows the tag's own children in a scope, for as long as a condition holds. */
  public void children(Scope scope, BooleanSupplier condition) {
    fill(CHILDREN, owner.template().children(), scope, condition);
  }

  /** Shows the tags of a template property, in the slot of the same name. */
  public void template(String property, Scope scope, BooleanSupplier condition) {
    List<Template> templates = owner.template().nested(property);
    if (!templates.isEmpty()) {
      fill(property, templates, scope.copyOf(templates, owner.key() + "."), condition);
    }
  }

  /** Shows tags that were written elsewhere, as a copy with ids of its own. */
  public void copy(String slot, List<Template> templates, Scope scope) {
    copy(slot, templates, scope, () -> true);
  }

  public void copy(String slot, List<Template> templates, Scope scope, BooleanSupplier condition) {
    fill(slot, templates, scope.copyOf(templates, owner.key() + "."), condition);
  }

  /** Shows tags that were written elsewhere, and whose ids are known there. */
  public void borrow(List<Template> templates, Scope scope) {
    fill(CHILDREN, templates, scope.borrowing(templates, owner.key() + "."), () -> true);
  }

  void fill(String slot, List<Template> templates, Scope scope, BooleanSupplier condition) {
    if (!templates.isEmpty()) {
      slotNamed(slot).set(templates.stream().map(tag -> place(tag, scope, condition)).toList());
    }
  }

  /** Keeps a tag on the page while the condition and its own {@code when} hold. */
  private Supplier<@Nullable Instance> place(Template tag, Scope scope, BooleanSupplier condition) {
    Berth berth = new Berth(owner, tag, scope, condition);
    return berth::instance;
  }

  /** Shows a changing list of copies. Each is a node of the type {@link Vocabulary#PART}. */
  public void repeat(String slot, Scope scope, Supplier<List<Part>> parts) {
    Cell<List<Supplier<@Nullable Instance>>> cell = slotNamed(slot);
    Map<String, Copy> copies = new HashMap<>();
    owner.lifetime().onEnd(() -> copies.values().forEach(copy -> copy.instance.end()));
    owner.effect(
        () -> {
          List<Part> wanted = parts.get();
          cell.set(owner.session().reactor().untracked(() -> match(slot, scope, wanted, copies)));
        });
  }

  private List<Supplier<@Nullable Instance>> match(
      String slot, Scope scope, List<Part> wanted, Map<String, Copy> copies) {
    Map<String, Part> byKey = new LinkedHashMap<>();
    for (Part part : wanted) {
      // Data may repeat an id, and every item must still be shown.
      if (byKey.putIfAbsent(part.key(), part) != null) {
        byKey.put(part.key() + "#" + byKey.size(), part);
      }
    }
    for (String key : List.copyOf(copies.keySet())) {
      Part part = byKey.get(key);
      if (part == null || !requireNonNull(copies.get(key)).fits(part)) {
        requireNonNull(copies.remove(key)).instance.end();
      }
    }
    List<Supplier<@Nullable Instance>> shown = new ArrayList<>();
    byKey.forEach(
        (key, part) -> {
          Copy copy = copies.computeIfAbsent(key, first -> new Copy(slot, key, scope, part));
          copy.update(part);
          shown.add(copy);
        });
    return shown;
  }

  private final class Copy implements Supplier<@Nullable Instance> {
    final Instance instance;
    private final List<Template> templates;
    private final Map<String, Cell<Value>> context = new HashMap<>();
    private final Cell<Map<String, ?>> details;

    Copy(String slot, String key, Scope scope, Part first) {
      templates = first.templates();
      String name = "%s%s[%s]".formatted(owner.key(), slot.equals(CHILDREN) ? "" : slot, key);
      Scope inner = scope.copyOf(templates, name);
      instance = Instance.part(owner, name, inner);
      for (String variable : first.context().keySet()) {
        Cell<Value> cell = instance.lifetime().value(owner.sandbox()::undefined);
        context.put(variable, cell);
        inner.define(variable, cell);
      }
      details = instance.state(first.details());
      first.details().keySet().forEach(each -> instance.show(each, () -> details.get().get(each)));
      instance.slots().fill(CHILDREN, templates, inner, () -> true);
    }

    boolean fits(Part part) {
      return part.context().keySet().equals(context.keySet())
          && part.templates().size() == templates.size()
          && (templates.isEmpty() || templates.get(0).number() == part.templates().get(0).number());
    }

    void update(Part part) {
      context.forEach((name, cell) -> cell.set(owner.sandbox().of(part.context().get(name))));
      details.set(part.details());
    }

    @Override
    public Instance get() {
      return instance;
    }
  }

  private Cell<List<Supplier<@Nullable Instance>>> slotNamed(String slot) {
    Cell<List<Supplier<@Nullable Instance>>> cell = owner.state(List.of());
    slots.put(slot, cell);
    count.set(slots.size());
    return cell;
  }

  /** What each slot shows now, in order. */
  public Map<String, List<Instance>> shown() {
    count.get();
    Map<String, List<Instance>> shown = new LinkedHashMap<>();
    slots.forEach(
        (slot, places) ->
            shown.put(
                slot, places.get().stream().map(Supplier::get).filter(Objects::nonNull).toList()));
    return shown;
  }

  /** The nearest instances below that pass a test, in the order of the page. */
  public List<Instance> find(Predicate<Instance> test) {
    return shown().values().stream()
        .flatMap(List::stream)
        .flatMap(child -> test.test(child) ? Stream.of(child) : child.slots().find(test).stream())
        .toList();
  }

  public List<Instance> find(String type) {
    return find(instance -> instance.template().type().equals(type));
  }
}
