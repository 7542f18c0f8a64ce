package dev.weft.server.app.components.look;

import static dev.weft.server.app.PropertyKind.DATA;
import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.NUMBER;
import static dev.weft.server.app.PropertyKind.TEMPLATE;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.grammar.Diagnostic;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Scope;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Value;

/** Shows one of several TabItems. */
final class Tabs {
  private static final String HEADER = "headerTemplate";

  static final ComponentType TYPE =
      new ComponentType("Tabs", "Shows one of its TabItems at a time.")
          .serverProperty("activeTab", NUMBER, "The position of the tab to show, from 0.")
          .serverProperty(
              "keepMounted", FLAG, "Whether hidden tabs keep their state, as in a Form.")
          .serverProperty(HEADER, TEMPLATE, "Tags in place of each label.")
          .property("orientation", TEXT, "horizontal, the default, or vertical.")
          .property("tabAlignment", TEXT, "start, center, end or stretch.")
          .property("distributeEvenly", FLAG, "Whether the tabs share the whole width.")
          .shows("tabs", DATA)
          .shows("active", TEXT)
          .event("didChange", "Another tab is shown. Gets its position, id and label.")
          .member("next()", "Shows the next tab, or the first after the last.")
          .member("prev()", "Shows the one before.")
          .member("setActiveTabIndex(index)", "Shows the tab at a position.")
          .member("setActiveTabById(id)", "Shows the TabItem with that id.")
          .member("activeTabIndex", "The position of the tab that is shown.")
          .context("$header", "In a header: the tab's `id`, `index`, `label` and `isActive`.")
          .controlledBy(Tabs::new);

  static final ComponentType ITEM =
      new ComponentType("TabItem", "One tab, and what it shows.")
          .property("label", TEXT, "Its name.")
          .serverProperty(HEADER, TEMPLATE, "Tags in place of the label.")
          .event("activated", "It has been chosen.")
          .placesChildren()
          .controlledBy(
              item ->
                  item.nearest(Tabs.class)
                      .orElseThrow(() -> new ScriptError("Put <TabItem> inside <Tabs>."))
                      .startItem(item));

  private final Instance self;
  private final Cell<List<Instance>> items;

  /** The user's choice, and the {@code activeTab} that it overrides: a new one wins again. */
  private final Cell<Value> chosen;

  private final Cell<Value> overridden;

  private Tabs(Instance self) {
    this.self = self;
    self.offer(this);
    items = self.lifetime().computed(() -> self.slots().find("TabItem"));
    chosen = self.kept("chosen", () -> -1);
    overridden = self.kept("overridden", () -> -1);
    self.effect(this::followActiveTab);
    self.show("tabs", () -> items.get().stream().map(Instance::key).toList());
    self.show("active", () -> items.get().isEmpty() ? null : items.get().get(index()).key());
    self.on("select", args -> selectByUser(args.path(0).asText()));
    self.api()
        .value("activeTabIndex", this::index)
        .method("next", none -> step(1))
        .method("prev", none -> step(-1))
        .method("setActiveTabIndex", arguments -> select(arguments.json(0).asInt()))
        .method("setActiveTabById", arguments -> select(indexOfId(arguments.text(0))));
  }

  private void followActiveTab() {
    int given = self.props().integer("activeTab", 0);
    if (chosen.peek().asInt() >= 0 && overridden.peek().asInt() != given) {
      self.assign(chosen, -1);
    }
  }

  private int index() {
    int wanted = chosen.get().asInt();
    int index = wanted >= 0 ? wanted : self.props().integer("activeTab", 0);
    return Math.max(0, Math.min(index, items.get().size() - 1));
  }

  private int indexOfId(String id) {
    int index = items.get().stream().map(item -> item.template().id()).toList().indexOf(id);
    if (index < 0) {
      throw new ScriptError("No TabItem here has the id " + Diagnostic.quote(id) + ".");
    }
    return index;
  }

  private void selectByUser(String key) {
    int index = items.get().stream().map(Instance::key).toList().indexOf(key);
    if (index >= 0 && items.get().get(index).props().flag("enabled", true)) {
      select(index);
    }
  }

  private Future<?> step(int distance) {
    return select(Math.floorMod(index() + distance, Math.max(1, items.get().size())));
  }

  private Future<?> select(int index) {
    if (index >= 0 && index < items.get().size() && index != index()) {
      self.assign(chosen, index);
      self.assign(overridden, self.props().integer("activeTab", 0));
      Instance item = items.get().get(index);
      item.fire("activated");
      self.fire("didChange", index, item.template().id(), item.props().value("label"));
    }
    return Future.succeededFuture();
  }

  private void startItem(Instance item) {
    Cell<Boolean> isActive = item.lifetime().computed(() -> items.get().indexOf(item) == index());
    Instance author = item.props().has(HEADER) ? item : self;
    List<Template> header = author.template().nested(HEADER);
    if (!header.isEmpty()) {
      Cell<Value> facts = item.lifetime().value(() -> item.sandbox().of(factsOf(item, isActive)));
      Scope scope = author.scope().child().define("$header", facts);
      item.slots().copy("header", header, scope);
    }
    // A form's fields must be there to be validated and submitted.
    item.slots()
        .children(
            item.scope(), () -> self.props().flag("keepMounted", isInForm()) || isActive.get());
  }

  private Map<String, Object> factsOf(Instance item, Cell<Boolean> isActive) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("id", item.sandbox().of(item.template().id()));
    facts.put("index", items.get().indexOf(item));
    facts.put("label", item.props().value("label"));
    facts.put("isActive", isActive.get());
    return facts;
  }

  private boolean isInForm() {
    Instance above = self;
    while (above != null && !above.type().name().equals("Form")) {
      above = above.parent();
    }
    return above != null;
  }
}
