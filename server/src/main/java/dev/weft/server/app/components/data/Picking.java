package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.weft.protocol.Problem;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;

/** Which items of a list are selected, and what the user and scripts do with them. */
final class Picking {
  private static final List<String> KEYS = List.of("cut", "copy", "paste", "delete");

  private final Instance owner;
  private final Rows rows;
  private final Switches switches;
  private final Cell<Value> own;
  private final Cell<Set<String>> ids;

  /** The selected items of a grid as they were last seen, since most are outside the window. */
  private final Map<String, Value> remembered = new LinkedHashMap<>();

  /** How many items are being read in order to select them. */
  private final Cell<Integer> coming;

  private int anchor;

  /** The names of the properties, which differ between rows and tiles. */
  record Switches(String selectable, String several, String doubleClick) {
    static final Switches ROWS =
        new Switches("rowsSelectable", "enableMultiRowSelection", "rowDoubleClick");
    static final Switches TILES =
        new Switches("itemsSelectable", "enableMultiSelection", "itemDoubleClick");

    void declare(ComponentType type) {
      type.property(selectable, PropertyKind.FLAG, "Whether the user can select.")
          .property(several, PropertyKind.FLAG, "If false, only one at a time.")
          .property("hideSelectionCheckboxes", PropertyKind.FLAG, "Clicks and keys still select.")
          .serverProperty(
              "toggleSelectionOnClick", PropertyKind.FLAG, "A click acts as Ctrl+click does.")
          .serverProperty("initiallySelected", PropertyKind.DATA, "An array of ids.")
          .serverProperty(
              "syncWithVar", PropertyKind.TEXT, "A variable whose `selectedIds` are the selection.")
          .serverProperty(
              "rowUnselectablePredicate",
              PropertyKind.DATA,
              "A function that is true of an item that cannot be selected.")
          .event("selectionDidChange", "Gets the selected items.")
          .event(doubleClick, "Gets the item. Enter raises it too.")
          .event(
              "contextMenu",
              "An item was clicked with the other button. It has `$item` and `$itemIndex`.")
          .event("selectAllAction", "After Ctrl+A. Gets the selected items and their ids.");
      KEYS.forEach(
          key ->
              type.event(
                  key + "Action",
                  "Its key was pressed. Gets the item in focus, the selected items and their ids."));
      Stream.of("getSelectedItems()", "getSelectedIds()")
          .forEach(name -> type.member(name, "The selection."));
      Stream.of("selectId(ids)", "selectAll()", "clearSelection()")
          .forEach(name -> type.member(name, "Replaces the selection."));
    }
  }

  /** {@code reach} is what selecting all takes in. */
  Picking(Instance owner, Rows rows, Switches switches, Supplier<Span> reach) {
    this.owner = owner;
    this.rows = rows;
    this.switches = switches;
    coming = owner.state(0);
    own = owner.kept("selected", () -> owner.props().value("initiallySelected"));
    ids =
        owner
            .lifetime()
            .computed(
                () ->
                    idValues().stream()
                        .map(this::text)
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    owner.on("select", args -> told(() -> click(args.path(0).asText(), args.path(1).asText())));
    owner.on(
        "selectAll",
        args ->
            told(
                () ->
                    selectAll(reach.get())
                        .compose(
                            all ->
                                args.path(0).asBoolean()
                                    ? owner.ask("selectAllAction", items(), idValues())
                                    : Future.succeededFuture())));
    owner.on("selectNone", args -> told(() -> select(List.of())));
    owner.on("key", args -> told(() -> press(args.path(0).asText(), args.path(1).asText())));
    owner.on(
        "open",
        args -> enabled(args).ifPresent(item -> owner.fire(switches.doubleClick(), item.value())));
    owner.on(
        "itemMenu",
        args ->
            enabled(args)
                .ifPresent(item -> owner.fireWith(contextOf(item), "contextMenu", args.path(1))));
    owner
        .api()
        .query("getSelectedItems", arguments -> items())
        .query("getSelectedIds", arguments -> idValues())
        .method("selectAll", arguments -> selectAll(reach.get()))
        .method("clearSelection", arguments -> select(List.of()))
        .method(
            "selectId",
            arguments ->
                select(
                    arguments.get(0).hasArrayElements()
                        ? Sandbox.elements(arguments.get(0))
                        : List.of(arguments.get(0))));
    owner.whenSettled(this::followRows);
    Cell<List<String>> order = owner.lifetime().computed(() -> List.copyOf(ids.get()));
    Cell<List<String>> announced =
        owner.state(
            List.copyOf(owner.session().start().saved() == null ? List.of() : order.peek()));
    owner.whenSettled(
        () -> {
          if (!order.get().equals(announced.peek()) && !rows.isBusy()) {
            announced.set(order.get());
            owner.fire("selectionDidChange", owner.session().reactor().untracked(this::items));
          }
        });
  }

  private static Map<String, ?> contextOf(Item item) {
    return Map.of(
        "$item",
        item.value(),
        "$row",
        item.value(),
        "$itemIndex",
        item.index(),
        "$rowIndex",
        item.index());
  }

  private void told(Supplier<Future<?>> action) {
    if (owner.props().flag(switches.selectable(), false)) {
      action.get().onFailure(error -> owner.session().report((ScriptError) error));
    }
  }

  private Optional<Item> enabled(ArrayNode args) {
    return rows.withKey(args.path(0).asText()).filter(item -> !isDisabled(item));
  }

  private String text(Value id) {
    return owner.sandbox().text(id);
  }

  private Optional<String> variable() {
    Optional<String> name = owner.props().text("syncWithVar");
    if (name.isPresent() && !name.get().matches("[\\p{L}_][\\p{L}\\p{N}_$]*")) {
      throw new ScriptError(
          "'syncWithVar' takes the name of a variable, not " + Problem.quote(name.get()) + ".");
    }
    return name;
  }

  private List<Value> idValues() {
    Sandbox sandbox = owner.sandbox();
    return Sandbox.elements(
        variable()
            .map(name -> sandbox.member(sandbox.of(owner.scope().get(name)), "selectedIds"))
            .orElseGet(own));
  }

  boolean has(Item item) {
    return ids.get().contains(text(item.id()));
  }

  /** With those on their way, so that "select all" stays ticked meanwhile. */
  int count() {
    return Math.max(ids.get().size(), coming.get());
  }

  boolean isDisabled(Item item) {
    return holds("rowDisabledPredicate", item);
  }

  boolean isLocked(Item item) {
    return isDisabled(item) || holds("rowUnselectablePredicate", item);
  }

  private boolean holds(String predicate, Item item) {
    Value test = owner.props().value(predicate);
    return test.canExecute()
        && owner.sandbox().isTruthy(owner.sandbox().callNow(test, item.value()));
  }

  /** In the order in which they were selected. */
  private List<Value> items() {
    Map<String, Value> known = new HashMap<>(remembered);
    rows.loaded().stream()
        .filter(this::has)
        .forEach(item -> known.put(text(item.id()), item.value()));
    return ids.get().stream().map(known::get).filter(Objects::nonNull).toList();
  }

  /** Items that have gone leave the selection, where that can be known and it is not shared. */
  private void followRows() {
    if (ids.get().isEmpty()) {
      remembered.clear();
      return;
    }
    Map<String, Value> seen = new HashMap<>();
    rows.loaded().stream()
        .filter(this::has)
        .forEach(item -> seen.put(text(item.id()), item.value()));
    remembered.putAll(seen);
    remembered.keySet().retainAll(ids.get());
    boolean known =
        rows.isComplete()
            && !rows.isFiltered()
            && !rows.isBusy()
            && (rows.isGrid() || !rows.array().isNull());
    if (known && seen.size() < ids.get().size() && variable().isEmpty()) {
      owner.assign(own, idValues().stream().filter(id -> seen.containsKey(text(id))).toList());
    }
  }

  private Future<?> select(List<Value> wanted) {
    List<Value> chosen = allowsSeveral() || wanted.isEmpty() ? wanted : wanted.subList(0, 1);
    Optional<String> name = variable();
    if (name.isEmpty()) {
      owner.assign(own, chosen);
    } else {
      Map<String, Object> state = new LinkedHashMap<>();
      Value before = owner.sandbox().of(owner.scope().get(name.get()));
      if (before.hasMembers()) {
        before.getMemberKeys().forEach(key -> state.put(key, before.getMember(key)));
      }
      state.put("selectedIds", chosen);
      owner.scope().put(name.get(), owner.sandbox().of(state));
    }
    return Future.succeededFuture();
  }

  private boolean allowsSeveral() {
    return owner.props().flag(switches.several(), true);
  }

  private Future<?> click(String key, String how) {
    Item item = rows.withKey(key).filter(found -> !isLocked(found)).orElse(null);
    if (item == null) {
      return Future.succeededFuture();
    }
    if (how.equals("range") && allowsSeveral()) {
      return selectAll(
          new Span(Math.min(anchor, item.index()), Math.abs(anchor - item.index()) + 1));
    }
    anchor = item.index();
    boolean toggles = how.equals("toggle") || owner.props().flag("toggleSelectionOnClick", false);
    if (toggles && has(item)) {
      return select(idValues().stream().filter(id -> !text(id).equals(text(item.id()))).toList());
    }
    Stream<Value> others = toggles && allowsSeveral() ? idValues().stream() : Stream.empty();
    return select(Stream.concat(others, Stream.of(item.id())).toList());
  }

  private Future<?> selectAll(Span span) {
    if (!allowsSeveral()) {
      return Future.succeededFuture();
    }
    coming.set(span.count());
    return rows.read(span)
        .andThen(over -> coming.set(0))
        .compose(
            all -> {
              List<Item> free = all.stream().filter(item -> !isLocked(item)).toList();
              free.forEach(item -> remembered.put(text(item.id()), item.value()));
              return select(free.stream().map(Item::id).toList());
            });
  }

  private Future<?> press(String key, String focused) {
    Value item = rows.withKey(focused).map(Item::value).orElse(owner.sandbox().undefined());
    return KEYS.contains(key)
        ? owner.ask(key + "Action", item, items(), idValues())
        : Future.succeededFuture();
  }
}
