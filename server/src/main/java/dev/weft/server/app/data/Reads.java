package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Row;
import dev.weft.protocol.ServerMessage.Snapshot;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.app.Response;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Subject;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Answers a GET: with records, one record, a window or counts. */
record Reads(Asker asker, Feeds feeds, Guard guard) {
  /** A session holds what it reads, and reads all of it again after each change. */
  static final int MAX_RECORDS = 10_000;

  private static final String COUNT = "count";
  private static final Pattern WINDOW = Pattern.compile("(\\d{1,9}),(\\d{1,5})");

  Future<Response> answer(ApiAddress address) {
    JsonNode counts = asker.paths().path(String.join("/", address.segments())).path("counts");
    if (counts.isObject()) {
      return counts(counts, address);
    }
    return Target.of(asker, address, feeds).compose(target -> answer(target, address));
  }

  private Future<Response> answer(Target target, ApiAddress address) {
    if (address.parameter(Dropdowns.PARAMETER).isPresent()) {
      Dropdowns dropdowns = new Dropdowns(asker, guard);
      return address
          .parameter("_row")
          .map(row -> target.findRow(row, feeds))
          .map(row -> row.compose(found -> dropdowns.answer(target, found.rows().get(0).id())))
          .orElseGet(() -> dropdowns.answer(target, null));
    }
    Optional<String> rest = target.rest();
    if (rest.equals(Optional.of(COUNT))) {
      return count(target)
          .map(count -> Response.of(Json.mapper().createObjectNode().put(COUNT, count)));
    }
    if (rest.isPresent()) {
      return target.find(rest.get(), feeds).map(found -> Response.of(recordsOf(found).get(0)));
    }
    Optional<String> row = address.parameter("_row");
    if (row.isPresent()) {
      return target.findRow(row.get(), feeds).map(found -> Response.of(recordsOf(found).get(0)));
    }
    return address
        .parameter(GridWindow.PARAMETER)
        .map(asked -> window(target, asked))
        .orElseGet(() -> list(target));
  }

  private Future<Response> counts(JsonNode paths, ApiAddress address) {
    JsonNode shared = Json.mapper().valueToTree(address.parameters());
    Map<String, Future<Integer>> counts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> path : paths.properties()) {
      ApiAddress counted =
          ApiAddress.of("/api/" + path.getValue().asText().replaceFirst("^/?api/", ""), shared);
      counts.put(path.getKey(), Target.of(asker, counted, feeds).compose(this::count));
    }
    return Future.all(List.copyOf(counts.values()))
        .map(
            all -> {
              ObjectNode body = Json.mapper().createObjectNode();
              counts.forEach((name, count) -> body.put(name, count.result()));
              return Response.of(body);
            });
  }

  private Future<Integer> count(Target target) {
    String rest = target.rest().orElse(COUNT);
    if (!rest.equals(COUNT)) {
      return target.find(rest, feeds).map(1);
    }
    View view = target.criteria().view();
    View unsorted = new View(null, view.filter(), view.search(), view.columns());
    return feeds.window(new Subject(target.grid(), unsorted, Target.NO_ROWS)).map(Snapshot::total);
  }

  private Future<Response> list(Target target) {
    Criteria.Stretch stretch = target.criteria().stretch();
    int limit = stretch.limit().orElse(Limits.ROWS);
    return read(target, stretch.offset(), limit)
        .map(
            found ->
                new Response(
                    200,
                    recordsOf(found),
                    Map.of("x-total-count", Integer.toString(found.total()))));
  }

  private Future<Response> window(Target target, String asked) {
    Matcher numbers = WINDOW.matcher(asked);
    if (!numbers.matches()) {
      throw Refusal.invalid("'_window' must be an offset and a limit, such as 0,100.");
    }
    Criteria.Stretch within = target.criteria().stretch();
    int most = within.limit().orElse(Limits.ROWS);
    int offset = Integer.parseInt(numbers.group(1));
    int limit = Math.max(0, Math.min(Integer.parseInt(numbers.group(2)), most - offset));
    return read(target, within.offset() + offset, limit)
        .map(
            found -> {
              Records records = new Records(found.columns());
              List<GridWindow.Line> lines =
                  found.rows().stream()
                      .map(
                          row ->
                              new GridWindow.Line(row.id(), records.recordOf(row), row.display()))
                      .toList();
              int total = Math.max(0, Math.min(most, found.total() - within.offset()));
              View view = target.criteria().view();
              GridWindow window =
                  new GridWindow(
                      target.name(),
                      target.grid(),
                      view,
                      found.columns(),
                      total,
                      within.offset() > 0 || within.limit().isPresent(),
                      offset,
                      lines,
                      guard.policy().levelOn(asker.user(), target.grid()));
              return Response.of(Json.mapper().<JsonNode>valueToTree(window));
            });
  }

  /** More rows than a window holds are put together from several. */
  private Future<Snapshot> read(Target target, int offset, int limit) {
    return part(target, offset, limit)
        .compose(
            first -> {
              int count = Math.min(limit, first.total() - offset);
              if (count > MAX_RECORDS) {
                throw new Refusal(
                    Code.TOO_LARGE,
                    ("This would be %d records of %s, and one answer holds at most %d. Add a filter or a limit,"
                            + " or give the address to a Table, List or TileGrid.")
                        .formatted(count, Problem.quote(target.name()), MAX_RECORDS));
              }
              if (count <= Limits.WINDOW_ROWS) {
                return Future.succeededFuture(first);
              }
              List<Future<Snapshot>> parts = new ArrayList<>();
              for (int done = 0; done < count; done += Limits.WINDOW_ROWS) {
                parts.add(part(target, offset + done, limit - done));
              }
              return Future.all(parts)
                  .compose(
                      all ->
                          joined(all.list(), count)
                              .map(Future::succeededFuture)
                              .orElseGet(() -> feeds.again(() -> read(target, offset, limit))));
            });
  }

  private Future<Snapshot> part(Target target, int offset, int limit) {
    Window window = new Window(offset, Math.min(limit, Limits.WINDOW_ROWS));
    return feeds.window(new Subject(target.grid(), target.criteria().view(), window));
  }

  /** Empty if a change has reached only some of the parts, so that rows repeat or are missing. */
  private static Optional<Snapshot> joined(List<Snapshot> parts, int count) {
    Snapshot first = parts.get(0);
    List<Row> rows = parts.stream().flatMap(part -> part.rows().stream()).toList();
    boolean fit =
        parts.stream()
                .allMatch(
                    part -> part.total() == first.total() && part.columns().equals(first.columns()))
            && rows.size() == count
            && rows.stream().mapToLong(Row::id).distinct().count() == count;
    return fit
        ? Optional.of(new Snapshot(first.sub(), first.seq(), first.total(), first.columns(), rows))
        : Optional.empty();
  }

  static ArrayNode recordsOf(Snapshot window) {
    Records records = new Records(window.columns());
    return Json.mapper()
        .createArrayNode()
        .addAll(window.rows().stream().map(records::recordOf).toList());
  }
}
