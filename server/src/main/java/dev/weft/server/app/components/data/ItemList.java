package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Limits;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Slots;
import dev.weft.server.app.components.Repeating;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.HostFunction;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** A List: items one below another, perhaps in groups. */
final class ItemList {
  private static final String HEADER = "groupHeaderTemplate";
  private static final String FOOTER = "groupFooterTemplate";

  static final ComponentType TYPE =
      new ComponentType(
              "List", "Items one below another. Of a long list, only those on screen exist.")
          .with(Repeating::declare)
          .with(Rows::declare)
          .serverProperty("limit", PropertyKind.NUMBER, "Shows at most this many.")
          .serverProperty(
              "orderBy",
              PropertyKind.DATA,
              "A field, `{ field, direction: 'desc' }`, or an array of them.")
          .serverProperty("groupBy", PropertyKind.DATA, "A field, or a function of the item.")
          .serverProperty(
              "defaultGroups", PropertyKind.DATA, "The groups that come first, in order.")
          .serverProperty("availableGroups", PropertyKind.DATA, "The order of the other groups.")
          .serverProperty(
              "hideEmptyGroups",
              PropertyKind.FLAG,
              "If false, a default group shows when empty too.")
          .serverProperty(
              "groupsInitiallyExpanded", PropertyKind.FLAG, "If false, groups start closed.")
          .serverProperty(HEADER, PropertyKind.TEMPLATE, "For each group.")
          .serverProperty(FOOTER, PropertyKind.TEMPLATE, "For each group.")
          .serverProperty(
              "emptyListTemplate", PropertyKind.TEMPLATE, "For when there are no items.")
          .property(
              "scrollAnchor",
              PropertyKind.TEXT,
              "With `bottom` it starts at its end, and stays there as it grows.")
          .property("borderCollapse", PropertyKind.FLAG, "If false, cards stand apart.")
          .serverProperty(
              "fixedItemSize", PropertyKind.FLAG, "Has no effect: items may be of any height.")
          .with(Picking.Switches.ROWS::declare)
          .member("scrollToTop()", "Scrolls.")
          .member("scrollToBottom()", "Scrolls.")
          .member("scrollToIndex(index)", "Scrolls.")
          .member(
              "scrollToId(id)", "Scrolls. Of a long grid, it knows only the items near the screen.")
          .context("$isSelected", "Whether it is selected.")
          .context("$group", "In a group's templates: `key`, `items`, `isExpanded` and `toggle()`.")
          .shows("entries", PropertyKind.DATA)
          .controlledBy(ItemList::new);

  /** Up to this many rows of a grid are grouped as an array is. More are sorted by the field. */
  private static final int MAX_GROUPED_WHOLE = Limits.WINDOW_ROWS;

  private record Group(String key, List<Item> items, boolean expanded) {}

  /** A header or footer, if there is no item. */
  private record Line(Group group, String kind, @Nullable Item item) {}

  private final Instance self;
  private final Supplier<Span> span;
  private final Rows rows;
  private final Picking picking;
  private final Cell<Value> flipped;
  private final Cell<Boolean> isLong;
  private final Cell<List<Line>> lines;

  private ItemList(Instance self) {
    this.self = self;
    span = Span.onScreen(self);
    isLong = self.state(false);
    rows = new Rows(self, this::arrangement, this::wanted);
    self.effect(
        () -> rows.window().ifPresent(window -> isLong.set(window.total() > MAX_GROUPED_WHOLE)));
    picking = new Picking(self, rows, Picking.Switches.ROWS, () -> new Span(0, count()));
    flipped = self.kept("flipped", List::of);
    lines = self.lifetime().computed(this::layOut);
    Entry.show(self, this::shown);
    self.show("total", () -> isLaidOut() ? lines.get().size() : count());
    self.slots().template("emptyListTemplate", self.scope(), rows::isEmpty);
    self.on(
        "toggleGroup",
        args ->
            lines.get().stream()
                .map(line -> line.group().key())
                .filter(args.path(0).asText()::equals)
                .findFirst()
                .ifPresent(this::toggle));
    self.api()
        .method("scrollToTop", arguments -> scrollTo(0))
        .method("scrollToBottom", arguments -> scrollTo(Limits.ROWS))
        .method("scrollToIndex", arguments -> scrollTo(lineOf(arguments.json(0).asInt())))
        .method(
            "scrollToId",
            arguments ->
                rows.loaded().stream()
                    .filter(item -> self.sandbox().text(item.id()).equals(arguments.text(0)))
                    .findFirst()
                    .map(item -> scrollTo(lineOf(item.index())))
                    .orElse(false));
  }

  private boolean scrollTo(int line) {
    self.tell("scrollTo", Map.of("line", line));
    return true;
  }

  private int lineOf(int index) {
    List<Line> all = isLaidOut() ? lines.get() : List.of();
    return IntStream.range(0, all.size())
        .filter(
            line ->
                Optional.ofNullable(all.get(line).item())
                    .filter(item -> item.index() == index)
                    .isPresent())
        .findFirst()
        .orElse(index);
  }

  private int count() {
    int limit = self.props().integer("limit", 0);
    return limit > 0 ? Math.min(limit, rows.total()) : rows.total();
  }

  private boolean isGrouped() {
    return !self.props().value("groupBy").isNull();
  }

  /** Whether all groups are known, so that headers and footers are lines of their own. */
  private boolean isLaidOut() {
    return isGrouped() && !(rows.isGrid() && isLong.get());
  }

  private Span wanted() {
    Span shown = span.get();
    if (!isGrouped()) {
      return shown;
    }
    // The items on either side tell whether a group starts or ends at the edge.
    return isLong.get()
        ? new Span(Math.max(0, shown.first() - 1), shown.count() + 2)
        : new Span(0, MAX_GROUPED_WHOLE);
  }

  private Arrangement arrangement() {
    List<Arrangement.Order> order = new ArrayList<>();
    if (isGrouped() && !isLaidOut()) {
      if (!self.props().value("groupBy").isString()) {
        throw new ScriptError(
            "To group more than %d rows of a grid, give 'groupBy' the name of a column."
                .formatted(MAX_GROUPED_WHOLE));
      }
      order.add(new Arrangement.Order(self.props().text("groupBy").orElseThrow(), false));
    }
    JsonNode given = self.props().json("orderBy");
    for (JsonNode key : given.isArray() ? given : List.of(given)) {
      String field = key.isTextual() ? key.textValue() : key.path("field").asText();
      if (!field.isEmpty()) {
        order.add(new Arrangement.Order(field, key.path("direction").asText().startsWith("desc")));
      }
    }
    return new Arrangement(order, new TreeMap<>());
  }

  private String groupOf(Item item) {
    Sandbox sandbox = self.sandbox();
    Value by = self.props().value("groupBy");
    return sandbox.text(
        by.canExecute()
            ? sandbox.callNow(by, item.value())
            : DataSource.select(sandbox, item.value(), sandbox.text(by)));
  }

  private List<String> textsIn(Value array) {
    return Sandbox.elements(array).stream().map(self.sandbox()::text).toList();
  }

  private void toggle(String group) {
    List<String> keys = new ArrayList<>(textsIn(flipped.peek()));
    if (!keys.remove(group)) {
      keys.add(group);
    }
    self.assign(flipped, keys);
  }

  private List<Line> layOut() {
    if (!isLaidOut()) {
      return List.of();
    }
    List<String> defaults = textsIn(self.props().value("defaultGroups"));
    Map<String, List<Item>> groups = new LinkedHashMap<>();
    Stream.concat(defaults.stream(), textsIn(self.props().value("availableGroups")).stream())
        .forEach(key -> groups.putIfAbsent(key, new ArrayList<>()));
    rows.within(new Span(0, count()))
        .forEach(
            item -> groups.computeIfAbsent(groupOf(item), first -> new ArrayList<>()).add(item));
    List<String> others = textsIn(flipped.get());
    List<Line> all = new ArrayList<>();
    groups.forEach(
        (key, items) -> {
          if (!items.isEmpty()
              || (defaults.contains(key) && !self.props().flag("hideEmptyGroups", true))) {
            addLines(
                new Group(
                    key,
                    items,
                    self.props().flag("groupsInitiallyExpanded", true) != others.contains(key)),
                all);
          }
        });
    return all;
  }

  private void addLines(Group group, List<Line> all) {
    all.add(new Line(group, "header", null));
    if (group.expanded()) {
      group.items().forEach(item -> all.add(new Line(group, "item", item)));
      if (self.props().has(FOOTER)) {
        all.add(new Line(group, "footer", null));
      }
    }
  }

  private List<Entry.Shown> shown() {
    List<Entry.Shown> shown = new ArrayList<>();
    if (isLaidOut()) {
      for (Line line : span.get().of(lines.get())) {
        int number = span.get().first() + shown.size();
        shown.add(
            line.item() != null
                ? Entry.ofItem(self, line.item(), number, count(), picking)
                : edge(line.group(), line.kind(), number, ""));
      }
      return shown;
    }
    List<Item> near = isGrouped() ? rows.loaded() : rows.within(span.get());
    List<String> keys = near.stream().map(item -> isGrouped() ? groupOf(item) : "").toList();
    for (int i = 0; i < near.size(); i++) {
      Item item = near.get(i);
      if (!span.get().contains(item.index()) || item.index() >= count()) {
        continue;
      }
      String key = keys.get(i);
      Supplier<Group> group =
          () ->
              new Group(
                  key, near.stream().filter(other -> groupOf(other).equals(key)).toList(), true);
      if (isGrouped() && (item.index() == 0 || (i > 0 && !keys.get(i - 1).equals(key)))) {
        shown.add(edge(group.get(), "header", item.index(), item.key()));
      }
      shown.add(Entry.ofItem(self, item, item.index(), count(), picking));
      boolean ends =
          item.index() == count() - 1 || (i + 1 < near.size() && !keys.get(i + 1).equals(key));
      if (isGrouped() && ends && self.props().has(FOOTER)) {
        shown.add(edge(group.get(), "footer", item.index(), item.key()));
      }
    }
    return shown;
  }

  private Entry.Shown edge(Group group, String kind, int line, String beside) {
    List<Template> templates = self.template().nested(kind.equals("header") ? HEADER : FOOTER);
    HostFunction toggle =
        arguments -> {
          self.sandbox().requireHandler("open or close a group");
          toggle(group.key());
          return null;
        };
    Map<String, Object> info =
        new TreeMap<>(
            Map.of(
                "id",
                group.key(),
                "key",
                group.key(),
                "isExpanded",
                group.expanded(),
                "toggle",
                toggle));
    info.put("items", group.items().stream().map(Item::value).toList());
    Boolean expanded = isLaidOut() ? group.expanded() : null;
    Entry entry =
        new Entry(
            line,
            kind,
            group.key(),
            null,
            null,
            expanded,
            templates.isEmpty() ? group.key() : null,
            null);
    return new Entry.Shown(
        entry,
        new Slots.Part(
            kind + beside + " " + group.key(), templates, Map.of("$group", info), Map.of()));
  }
}
