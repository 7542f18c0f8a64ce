package dev.weft.server.app;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The one declaration of a built-in component. The checker, the runtime, the reference page and the
 * client's types are all made from it.
 */
public final class ComponentType {
  /** Where a property's value goes. */
  public enum Reach {
    /** Written in markup, and sent to the page. */
    PAGE,
    /** Written in markup, and never sent. */
    SERVER,
    /** Not written in markup: the component itself {@link Instance#show shows} it. */
    SHOWN
  }

  public record Property(PropertyKind kind, Reach reach, String description) {}

  /** If the page raises it, the handler runs with the page's arguments and no code of ours. */
  public record Event(boolean raisedByPage, String description) {}

  private final String name;
  private final String description;
  private final Map<String, Property> properties = new LinkedHashMap<>();
  private final Map<String, Event> events = new LinkedHashMap<>();
  private final Map<String, String> members = new LinkedHashMap<>();
  private final Map<String, String> context = new LinkedHashMap<>();
  private final List<Consumer<Instance>> controllers = new ArrayList<>();
  private boolean placesChildren;
  private boolean repeatsChildren;
  private boolean open;
  private boolean drawn = true;

  public ComponentType(String name, String description) {
    this.name = name;
    this.description = description;
  }

  public ComponentType property(String property, PropertyKind kind, String meaning) {
    properties.put(property, new Property(kind, Reach.PAGE, meaning));
    return this;
  }

  /** A property that the page has no use for, or must not see. */
  public ComponentType serverProperty(String property, PropertyKind kind, String meaning) {
    properties.put(property, new Property(kind, Reach.SERVER, meaning));
    return this;
  }

  /** Something that the controller tells the page. */
  public ComponentType shows(String property, PropertyKind kind) {
    properties.put(property, new Property(kind, Reach.SHOWN, ""));
    return this;
  }

  /** An event that the controller {@link Instance#fire fires}. */
  public ComponentType event(String event, String meaning) {
    events.put(event, new Event(false, meaning));
    return this;
  }

  /** An event that the page raises. */
  public ComponentType pageEvent(String event, String meaning) {
    events.put(event, new Event(true, meaning));
    return this;
  }

  /** A value, or a method such as {@code open(…)}, that scripts reach through the id. */
  public ComponentType member(String signature, String meaning) {
    members.put(signature, meaning);
    return this;
  }

  /** A name such as {@code $item} that the tags inside can use. */
  public ComponentType context(String variable, String meaning) {
    context.put(variable, meaning);
    return this;
  }

  /** Runs for each instance, before its children exist. */
  public ComponentType controlledBy(Consumer<Instance> controller) {
    controllers.add(controller);
    return this;
  }

  /** The controller decides whether and how the children appear. */
  public ComponentType placesChildren() {
    placesChildren = true;
    return this;
  }

  /** The children appear many times, so an id among them is known only inside its own copy. */
  public ComponentType repeatsChildren() {
    repeatsChildren = true;
    return placesChildren();
  }

  /** Any property name is meaningful, so the checker warns of none. */
  public ComponentType takesAnyProperty() {
    open = true;
    return this;
  }

  /** It has nothing to show, so the page never hears of it. */
  public ComponentType invisible() {
    drawn = false;
    return this;
  }

  /** Applies a set of declarations that several components share. */
  public ComponentType with(Consumer<ComponentType> shared) {
    shared.accept(this);
    return this;
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public Map<String, Property> properties() {
    return Collections.unmodifiableMap(properties);
  }

  public Map<String, Event> events() {
    return Collections.unmodifiableMap(events);
  }

  public Map<String, String> members() {
    return Collections.unmodifiableMap(members);
  }

  public Map<String, String> context() {
    return Collections.unmodifiableMap(context);
  }

  public boolean isOpen() {
    return open;
  }

  public boolean isDrawn() {
    return drawn;
  }

  boolean isRepeating() {
    return repeatsChildren;
  }

  void control(Instance instance) {
    controllers.forEach(controller -> controller.accept(instance));
  }

  boolean isPlacingChildren() {
    return placesChildren;
  }
}
