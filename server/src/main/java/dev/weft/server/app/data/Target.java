package dev.weft.server.app.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.grammar.rules.Quoting;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.ServerMessage.Snapshot;
import dev.weft.protocol.View;
import dev.weft.protocol.Window;
import dev.weft.server.document.Subject;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The grid that an address leads to, and what the address asks of it.
 *
 * @param rest the last segment, if it names neither the grid nor one of its views
 */
record Target(String name, String grid, Records records, Criteria criteria, Optional<String> rest) {
  static final Window NO_ROWS = new Window(0, 0);

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(today|user)}");

  static Future<Target> of(Asker asker, ApiAddress address, Feeds feeds) {
    List<String> segments = address.segments();
    if (segments.isEmpty()) {
      throw new Refusal(Code.NOT_FOUND, "Name a grid after /api/.");
    }
    int length = segments.size();
    while (length > 1 && !asker.paths().has(String.join("/", segments.subList(0, length)))) {
      length--;
    }
    JsonNode path = asker.paths().path(String.join("/", segments.subList(0, length)));
    String name = path.path("grid").asText(segments.get(0));
    Deque<String> rest = new ArrayDeque<>(segments.subList(length, segments.size()));
    return feeds
        .catalogue()
        .compose(
            catalogue -> {
              if (GridScope.listed(name, catalogue).isEmpty()) {
                // To somebody without rights, a grid that is closed and none at all look the same.
                asker.user().require(Rights.READ, "use " + Problem.quote(name));
              }
              String grid = asker.scope().idOf(name, catalogue);
              Optional<SavedView> view = takeView(asker.scope().viewsOf(grid, catalogue), rest);
              if (rest.size() > 1) {
                throw noSuch(name, rest.getFirst());
              }
              return feeds
                  .window(new Subject(grid, View.ALL, NO_ROWS))
                  .map(
                      empty -> {
                        Records records = new Records(empty.columns());
                        Criteria criteria = new Criteria(records);
                        view.ifPresent(criteria::add);
                        criteria.add(parametersOf(path, asker, feeds));
                        criteria.add(address.parameters());
                        String title = catalogue.find(name).map(CatalogueEntry::name).orElse(name);
                        return new Target(
                            title, grid, records, criteria, rest.stream().findFirst());
                      });
            });
  }

  /** A number is always an id, so that saving a view cannot hide a record. */
  private static Optional<SavedView> takeView(List<SavedView> views, Deque<String> rest) {
    String wanted = rest.peekFirst();
    if (wanted == null || wanted.matches("\\d+")) {
      return Optional.empty();
    }
    Optional<SavedView> found =
        Stream.concat(
                views.stream().filter(view -> view.name().equals(wanted)),
                views.stream().filter(view -> slug(view.name()).equals(slug(wanted))))
            .findFirst();
    found.ifPresent(view -> rest.removeFirst());
    return found;
  }

  private static String slug(String name) {
    return name.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  private static Map<String, List<String>> parametersOf(JsonNode path, Asker asker, Feeds feeds) {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    ApiAddress.of("", path)
        .parameters()
        .forEach(
            (name, values) -> {
              UnaryOperator<String> quoting =
                  name.matches("_?filter") ? Quoting::text : text -> text;
              parameters.put(
                  name,
                  values.stream().map(value -> filledIn(value, quoting, asker, feeds)).toList());
            });
    parameters.remove("grid");
    return parameters;
  }

  private static String filledIn(
      String text, UnaryOperator<String> quoting, Asker asker, Feeds feeds) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found -> {
              String value =
                  found.group(1).equals("user")
                      ? asker.user().id()
                      : LocalDate.ofInstant(feeds.now(), asker.zone()).toString();
              return Matcher.quoteReplacement(quoting.apply(value));
            });
  }

  /** A window of the one row that has this id. */
  Future<Snapshot> find(String id, Feeds feeds) {
    Optional<ColumnInfo> key = records.key();
    if (key.isEmpty()) {
      return findRow(id, feeds);
    }
    String condition;
    try {
      condition = Criteria.oneOf(key.get(), List.of(id));
    } catch (Refusal otherType) {
      return Future.failedFuture(noSuch(name, id));
    }
    Subject matches = new Subject(grid, new View(null, condition, null, null), new Window(0, 1));
    return feeds.window(matches).map(found -> single(found, id));
  }

  /** As {@link #find}, by the row's own id even where a column is the key. */
  Future<Snapshot> findRow(String id, Feeds feeds) {
    return id.matches("\\d{1,15}")
        ? feeds.rows(grid, List.of(Long.parseLong(id))).map(found -> single(found, id))
        : Future.failedFuture(noSuch(name, id));
  }

  private Snapshot single(Snapshot found, String id) {
    if (found.total() > 1) {
      throw new Refusal(
          Code.CONFLICT,
          "%d rows of %s have the id %s. Give each its own."
              .formatted(found.total(), Problem.quote(name), Problem.quote(id)));
    }
    if (found.rows().isEmpty()) {
      throw noSuch(name, id);
    }
    return found;
  }

  private static Refusal noSuch(String name, String segment) {
    return new Refusal(
        Code.NOT_FOUND,
        "%s has no record or saved view %s."
            .formatted(Problem.quote(name), Problem.quote(segment)));
  }
}
