package dev.weft.server.app.components.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Json;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import dev.weft.server.app.Request;
import dev.weft.server.script.Arguments;
import dev.weft.server.script.Cell;
import dev.weft.server.script.Sandbox;
import dev.weft.server.script.ScriptError;
import io.vertx.core.Future;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** Changes a Table's data, in its array or its grid, unless a handler objects. */
final class TableEdits {
  private final Instance table;
  private final Rows rows;
  private final TableColumns columns;
  private final Picking picking;
  private final Cell<Optional<String>> cursor;

  /** Each edit waits for those before it, since it may expect what they wrote. */
  private Future<?> earlier = Future.succeededFuture();

  private record Edit(Item item, TableColumns.Spec column, JsonNode value, JsonNode expected) {}

  static void declare(ComponentType type) {
    type.serverProperty(
            "editable",
            PropertyKind.FLAG,
            "Whether the user can type in cells that have no template.")
        .event(
            "change",
            "A cell was edited. Gets the value and `{ item, field, previous }`. False stops it.")
        .event("insert", "Gets the record and its index. False stops it.")
        .event("delete", "Gets the record and its index. False stops it.")
        .member("selected", "The item of the row that the cursor is in.")
        .member(
            "insert(record?, index?)",
            "Adds a row: at the index, or after the cursor's, or at the end.")
        .member("delete(index?)", "Removes a row: that one, or the cursor's.")
        .member("move(from, to)", "Moves a row in the data's own order.");
  }

  TableEdits(Instance table, Rows rows, TableColumns columns, Picking picking) {
    this.table = table;
    this.rows = rows;
    this.columns = columns;
    this.picking = picking;
    cursor = table.state(Optional.empty());
  }

  void listen() {
    table.on("cursor", args -> cursor.set(Optional.of(args.path(0).asText())));
    table.on("edit", args -> edit(args.path(0).asInt(), args.path(1)));
    table
        .api()
        .value("selected", () -> current().map(Item::value).orElse(null))
        .method("insert", this::insert)
        .method(
            "delete",
            arguments ->
                indexIn(arguments, 0)
                    .or(() -> current().map(Item::index))
                    .map(this::delete)
                    .orElse(Future.succeededFuture(false)))
        .method(
            "move", arguments -> move(arguments.json(0).asInt(-1), arguments.json(1).asInt(-1)));
  }

  private Optional<Item> current() {
    return cursor.get().flatMap(rows::withKey);
  }

  private static Optional<Integer> indexIn(Arguments arguments, int position) {
    return Optional.of(arguments.json(position)).filter(JsonNode::isNumber).map(JsonNode::asInt);
  }

  private void edit(int number, JsonNode cells) {
    Map<String, List<Edit>> byRow = new LinkedHashMap<>();
    boolean isLost = false;
    for (JsonNode cell : cells) {
      Optional<Item> item =
          rows.withKey(cell.path("row").asText()).filter(found -> !picking.isDisabled(found));
      Optional<TableColumns.Spec> column =
          columns.withId(cell.path("column").asText()).filter(columns::isEditable);
      if (item.isPresent() && column.isPresent() && fits(cell.path("value"), column.get())) {
        byRow
            .computeIfAbsent(item.get().key(), first -> new ArrayList<>())
            .add(new Edit(item.get(), column.get(), cell.path("value"), cell.path("expect")));
      } else {
        isLost = true;
      }
    }
    Future<Boolean> all =
        isLost
            ? Future.failedFuture(
                new ScriptError("That cell cannot be changed.", ScriptError.FOR_THE_USER))
            : earlier.transform(over -> Future.succeededFuture(true));
    for (List<Edit> edits : byRow.values()) {
      all = all.compose(goOn -> goOn ? approved(edits) : Future.succeededFuture(false));
    }
    for (List<Edit> edits : byRow.values()) {
      all = all.compose(goOn -> goOn ? write(edits).map(true) : Future.succeededFuture(false));
    }
    all.onComplete(
            outcome ->
                table.tell(
                    "edited",
                    Map.of("number", number, "saved", outcome.succeeded() && outcome.result())))
        .onFailure(error -> table.session().report((ScriptError) error));
    earlier = isLost ? earlier : all;
  }

  private static boolean fits(JsonNode value, TableColumns.Spec column) {
    return value.isNull()
        || switch (column.type()) {
          case INTEGER, NUMBER -> value.isNumber();
          case BOOLEAN -> value.isBoolean();
          case LIST -> value.isArray();
          default -> value.isTextual();
        };
  }

  /** Asks the column, its group and the table in turn, until one says no. */
  private Future<Boolean> approved(List<Edit> edits) {
    Future<Boolean> verdict = Future.succeededFuture(true);
    for (Edit edit : edits) {
      TableColumns.Spec column = edit.column();
      Map<String, ?> change =
          new TreeMap<>(
              Map.of(
                  "item",
                  edit.item().value(),
                  "field",
                  column.field(),
                  "previous",
                  columns.valueOf(edit.item(), column)));
      Map<String, ?> context =
          Map.of("$item", edit.item().value(), "$itemIndex", edit.item().index());
      List<Instance> judges =
          Stream.of(Optional.of(column.tag()), columns.groupOf(column), Optional.of(table))
              .flatMap(Optional::stream)
              .distinct()
              .toList();
      for (Instance judge : judges) {
        verdict =
            verdict.compose(
                goOn ->
                    goOn
                        ? judge
                            .askWith(context, "change", edit.value(), change)
                            .map(answer -> !Calls.isFalse(answer))
                        : Future.succeededFuture(false));
      }
    }
    return verdict;
  }

  private Future<?> write(List<Edit> edits) {
    Item item = edits.get(0).item();
    if (!rows.isGrid()) {
      edits.forEach(edit -> assign(item.value(), edit.column().field(), edit.value()));
      return Future.succeededFuture();
    }
    ObjectNode body = Json.mapper().createObjectNode();
    for (Edit edit : edits) {
      body.set(edit.column().field(), edit.value());
      if (!edit.expected().isMissingNode()) {
        body.withObjectProperty("_expect").set(edit.column().field(), edit.expected());
      }
    }
    return send("PATCH", Map.of("_row", item.place()), body);
  }

  private void assign(Value item, String path, JsonNode value) {
    Sandbox sandbox = table.sandbox();
    int dot = item.hasMember(path) ? -1 : path.lastIndexOf('.');
    Value holder = dot < 0 ? item : DataSource.select(sandbox, item, path.substring(0, dot));
    sandbox.change(holder, path.substring(dot + 1), sandbox.of(value));
  }

  private Future<?> send(String method, Map<String, ?> query, @Nullable JsonNode body) {
    String name =
        rows.window().orElseThrow(() -> new ScriptError("The table has not loaded yet.")).name();
    String url = "/api/" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
    ObjectNode parameters = Json.mapper().valueToTree(new TreeMap<>(query));
    return rows.send(
        new Request.Fetch(
            method,
            url,
            parameters,
            Json.mapper().createObjectNode(),
            body,
            table.session().requests().newKey(),
            false));
  }

  private Future<Item> itemAt(int index) {
    if (index < 0 || index >= rows.total()) {
      throw new ScriptError(
          "The table has no row %d. It has %d, counted from 0.".formatted(index, rows.total()));
    }
    return rows.read(new Span(index, 1))
        .map(
            found ->
                found.stream()
                    .findFirst()
                    .orElseThrow(
                        () -> new ScriptError("That row has gone.", ScriptError.FOR_THE_USER)));
  }

  /** The place of the row at an index, and none past the last. */
  private Future<Optional<Long>> placeAt(int index) {
    return index >= rows.total()
        ? Future.succeededFuture(Optional.empty())
        : itemAt(index).map(item -> Optional.of(item.place()));
  }

  private Future<Boolean> unlessStopped(
      String event, Value record, int index, Supplier<Future<?>> change) {
    return table
        .ask(event, record, index)
        .compose(
            answer ->
                Calls.isFalse(answer) ? Future.succeededFuture(false) : change.get().map(true));
  }

  private Future<?> splice(long place, int removed, List<Value> added) {
    table.sandbox().splice(rows.array(), place, removed, added);
    // The same handler may go on to name a row by its new index.
    table.session().memory().noticeMutations();
    return Future.succeededFuture();
  }

  private Future<Boolean> insert(Arguments arguments) {
    Sandbox sandbox = table.sandbox();
    Value given = arguments.get(0);
    Value record =
        given.isNull()
            ? sandbox.of(Map.of())
            : given.isString()
                ? sandbox.of(Json.read(given.asString().getBytes(UTF_8), ObjectNode.class))
                : given;
    int index =
        indexIn(arguments, 1)
            .or(() -> current().map(item -> item.index() + 1))
            .orElse(rows.total());
    return placeAt(index)
        .compose(
            before ->
                unlessStopped(
                    "insert",
                    record,
                    index,
                    () ->
                        rows.isGrid()
                            ? send(
                                "POST",
                                Map.of("_before", before.map(String::valueOf).orElse("")),
                                sandbox.json(record))
                            : splice(before.orElse((long) Integer.MAX_VALUE), 0, List.of(record))));
  }

  private Future<Boolean> delete(int index) {
    return itemAt(index)
        .compose(
            item ->
                unlessStopped(
                    "delete",
                    item.value(),
                    index,
                    () ->
                        rows.isGrid()
                            ? send("DELETE", Map.of("_row", item.place()), null)
                            : remove(item)));
  }

  /** The array may have changed while a handler waited. */
  private Future<?> remove(Item item) {
    List<Value> all = Sandbox.elements(rows.array());
    boolean stayed =
        item.place() < all.size()
            && table.sandbox().isSame(all.get((int) item.place()), item.value());
    long place = stayed ? item.place() : all.indexOf(item.value());
    return splice(place, place < 0 ? 0 : 1, List.of());
  }

  private Future<Boolean> move(int from, int to) {
    return itemAt(from)
        .compose(
            item ->
                placeAt(to > from ? to + 1 : to)
                    .compose(
                        before ->
                            from == to
                                ? Future.succeededFuture(true)
                                : move(item, before).map(true)));
  }

  private Future<?> move(Item item, Optional<Long> before) {
    if (rows.isGrid()) {
      return send(
          "PATCH",
          Map.of("_row", item.place(), "_before", before.map(String::valueOf).orElse("")),
          Json.mapper().createObjectNode());
    }
    long target = before.orElse((long) Integer.MAX_VALUE);
    splice(item.place(), 1, List.of());
    return splice(target > item.place() ? target - 1 : target, 0, List.of(item.value()));
  }
}
