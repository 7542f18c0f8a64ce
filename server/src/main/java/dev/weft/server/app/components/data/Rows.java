package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Json;
import dev.weft.server.app.Api;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Loading;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Request;
import dev.weft.server.app.Response;
import dev.weft.server.app.data.ApiAddress;
import dev.weft.server.app.data.GridWindow;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.graalvm.polyglot.Value;

/** The items of a Table, List or TileGrid: all of an array, or one window of a grid at a time. */
final class Rows {
  /** The most that one action may take at once, such as selecting all. */
  static final int MAX_AT_ONCE = 10_000;

  private final Instance owner;
  private final String property;
  private final Cell<Arrangement> arrangement;
  private final Cell<Optional<Request.Fetch>> address;
  private final Supplier<Value> array;
  private final Loading loading;
  private final Cell<Optional<GridWindow>> window;
  private final Cell<List<ColumnInfo>> columns;
  private final Cell<List<Item>> loaded;

  static void declare(ComponentType type) {
    type.serverProperty(
            "data",
            PropertyKind.DATA,
            "An array, a DataSource or an address. A grid is read in windows.")
        .serverProperty("items", PropertyKind.DATA, "The same as `data`.")
        .serverProperty("idKey", PropertyKind.TEXT, "The field that identifies an item: `id`.")
        .serverProperty("loading", PropertyKind.FLAG, "Shows that data is on its way.")
        .shows("busy", PropertyKind.FLAG)
        .shows("problem", PropertyKind.TEXT)
        .shows("total", PropertyKind.NUMBER);
  }

  Rows(Instance owner, Supplier<Arrangement> arranged, Supplier<Span> wanted) {
    this.owner = owner;
    property = owner.props().has("items") ? "items" : "data";
    arrangement = owner.lifetime().computed(arranged);
    address = owner.lifetime().computed(this::gridAddress);
    array = Loading.dataOf(owner, property, () -> address.get().isEmpty());
    columns = owner.state(List.of());
    loading =
        new Loading(
            owner,
            () -> address.get().map(grid -> windowOf(grid, wanted.get(), true)),
            answer -> parse(answer).ifPresent(found -> columns.set(found.columns())));
    window = owner.lifetime().computed(() -> loading.response().flatMap(Rows::parse));
    // A change inside an item leaves the list equal, and must still be passed on.
    loaded = owner.lifetime().computed(this::load).comparedBy((one, other) -> false);
    owner.show("busy", this::isBusy);
    owner.show("problem", () -> problem().orElse(null));
  }

  private Optional<Request.Fetch> gridAddress() {
    Value given = owner.props().value(property);
    Optional<Request.Fetch> fetch =
        given.isString()
            ? Optional.of(Request.Fetch.following(given.asString()))
            : source().flatMap(DataSource::plainRequest);
    return fetch.filter(found -> ApiAddress.isApi(found.url()));
  }

  private Optional<DataSource> source() {
    return Api.instanceBehind(owner.props().value(property), owner.sandbox())
        .or(() -> owner.slots().shown().getOrDefault(property, List.of()).stream().findFirst())
        .flatMap(instance -> instance.own(DataSource.class));
  }

  private Request windowOf(Request.Fetch grid, Span span, boolean follow) {
    ObjectNode query =
        grid.query().deepCopy().put(GridWindow.PARAMETER, span.first() + "," + span.count());
    Arrangement wanted = arrangement.get();
    wanted.addTo(query, wanted.filters().isEmpty() ? List.of() : columns.get());
    return new Request.Fetch("GET", grid.url(), query, grid.headers(), null, null, follow);
  }

  private static Optional<GridWindow> parse(Response answer) {
    return answer.isOk()
        ? Optional.of(Json.read(answer.body(), GridWindow.class))
        : Optional.empty();
  }

  private List<Item> load() {
    if (isGrid()) {
      return window.get().map(this::itemsOf).orElse(List.of());
    }
    List<Value> values = Sandbox.elements(array());
    Set<String> keys = new HashSet<>();
    List<Item> items = new ArrayList<>();
    for (int place : arrangement.get().apply(values, owner)) {
      Value id = idOf(values.get(place), place);
      String key = owner.sandbox().text(id);
      items.add(
          new Item(
              items.size(),
              keys.add(key) ? key : key + "@" + place,
              values.get(place),
              id,
              place,
              null));
    }
    return items;
  }

  private List<Item> itemsOf(GridWindow found) {
    List<Value> values =
        Sandbox.elements(
            owner
                .sandbox()
                .of(
                    Json.mapper()
                        .createArrayNode()
                        .addAll(found.lines().stream().map(GridWindow.Line::fields).toList())));
    List<Item> items = new ArrayList<>();
    for (GridWindow.Line line : found.lines()) {
      Value value = values.get(items.size());
      items.add(
          new Item(
              found.offset() + items.size(),
              Long.toString(line.row()),
              value,
              idOf(value, line.row()),
              line.row(),
              line.display()));
    }
    return items;
  }

  private Value idOf(Value item, long place) {
    Value id = owner.sandbox().member(item, owner.props().text("idKey").orElse("id"));
    return id.isString() || id.isNumber() ? id : owner.sandbox().of(place);
  }

  boolean isGrid() {
    return address.get().isPresent();
  }

  /** The last window, with the grid's name and columns. */
  Optional<GridWindow> window() {
    return window.get();
  }

  /** Those of the last window that could be read. */
  List<ColumnInfo> columns() {
    return columns.get();
  }

  Optional<Request.Fetch> address() {
    return address.get();
  }

  /** The data as it was given, if it is no grid. */
  Value array() {
    return array.get();
  }

  int total() {
    return isGrid() ? window.get().map(GridWindow::total).orElse(0) : loaded.get().size();
  }

  /** All of an array, or a grid's last window. */
  List<Item> loaded() {
    return loaded.get();
  }

  boolean isComplete() {
    return !isGrid() || (window.get().isPresent() && loaded().size() == total());
  }

  boolean isFiltered() {
    return !arrangement.get().filters().isEmpty();
  }

  List<Item> within(Span span) {
    return isGrid()
        ? loaded().stream().filter(item -> span.contains(item.index())).toList()
        : span.of(loaded());
  }

  Optional<Item> withKey(String key) {
    return loaded().stream().filter(item -> item.key().equals(key)).findFirst();
  }

  /** Also items that are not loaded. It fails with a message for the user. */
  Future<List<Item>> read(Span span) {
    Optional<Request.Fetch> grid = address.get();
    if (grid.isEmpty() || isComplete() || within(span).size() == span.count()) {
      return Future.succeededFuture(within(span));
    }
    if (span.count() > MAX_AT_ONCE) {
      String message =
          "That is %d rows. Take at most %d at once.".formatted(span.count(), MAX_AT_ONCE);
      return Future.failedFuture(new ScriptError(message, ScriptError.FOR_THE_USER));
    }
    return send(windowOf(grid.get(), span, false))
        .map(answer -> itemsOf(parse(answer).orElseThrow()));
  }

  /** A refusal fails the future with a message for the user. */
  Future<Response> send(Request request) {
    return owner
        .session()
        .requests()
        .send(request)
        .compose(
            answer ->
                answer.isOk()
                    ? Future.succeededFuture(answer)
                    : Future.failedFuture(
                        new ScriptError(answer.errorMessage(), ScriptError.FOR_THE_USER)));
  }

  boolean isBusy() {
    if (owner.props().flag("loading", false)) {
      return true;
    }
    if (isGrid()) {
      return loading.response().isEmpty();
    }
    boolean fetched =
        owner.props().value(property).isString()
            && !owner.props().value(property).asString().isBlank();
    return array().isNull() && (fetched || source().filter(DataSource::isInProgress).isPresent());
  }

  /** Whether it is known that there is nothing to show. */
  boolean isEmpty() {
    return total() == 0 && !isBusy() && problem().isEmpty();
  }

  private Optional<String> problem() {
    return loading.response().filter(answer -> !answer.isOk()).map(Response::errorMessage);
  }
}
