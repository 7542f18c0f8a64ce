package dev.weft.server.replay.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Json;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.PrivateCopy;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Row;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.Trace;
import dev.weft.protocol.View;
import dev.weft.server.app.DraftName;
import dev.weft.server.app.FormRequest;
import dev.weft.server.app.Request;
import dev.weft.server.form.Draft;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.RulesText;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.replay.Archive;
import dev.weft.server.replay.copies.CopiedGrids;
import dev.weft.server.table.Column;
import dev.weft.server.table.Table;
import dev.weft.server.trace.Entries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The grids, users and outside answers around the sessions of one test. */
final class Scene {
  private static final int MAX_EXPECTED_ROWS = 50;
  private static final int EVENTS_PER_READ = 1000;

  /** They belong to one token, and say nothing of its holder. */
  private static final List<String> TOKEN_CLAIMS =
      List.of(
          "sub", "name", "rights", "connected", "iss", "aud", "exp", "iat", "nbf", "jti", "sid");

  private final Archive archive;
  private final List<Trace.RecordedSession> sessions;
  private final Consumer<String> warnings;
  private final Map<String, String> gridsByName = new TreeMap<>();
  private final long startMillis;
  private long endMillis;

  /**
   * It ends before the first gesture after {@code untilMillis}, so all before that have played out.
   */
  Scene(
      Archive archive,
      List<Trace.RecordedSession> sessions,
      long untilMillis,
      Consumer<String> warnings) {
    this.archive = archive;
    this.sessions = sessions;
    this.warnings = warnings;
    Trace.SessionInfo first = sessions.get(0).info();
    startMillis = first.startMillis();
    long lastMillis = steps().mapToLong(Trace.TraceStep::millis).max().orElse(startMillis);
    endMillis =
        gestureTimes().filter(millis -> millis > untilMillis).min().orElse(lastMillis + 1) - 1;
    if (first.grid() != null) {
      gridsByName.put(
          archive.catalogue().find(first.grid()).map(CatalogueEntry::name).orElse("grid"),
          first.grid());
    }
    for (String name : detailsNamed("grids")) {
      archive
          .gridNamed(name)
          .ifPresentOrElse(
              grid -> gridsByName.put(name, grid.id()),
              () ->
                  warnings.accept(
                      "No grid is named %s today, so the test has none."
                          .formatted(Problem.quote(name))));
    }
    gridsByName.forEach(this::endBeforeStrangers);
  }

  private Stream<Trace.TraceStep> steps() {
    return sessions.stream().flatMap(session -> session.steps().stream());
  }

  private LongStream gestureTimes() {
    return steps()
        .filter(step -> step.report() instanceof PageReport.Gesture)
        .mapToLong(Trace.TraceStep::millis);
  }

  private Set<String> detailsNamed(String name) {
    return steps()
        .flatMap(step -> step.entries().stream())
        .filter(entry -> entry.kind().equals(Entries.API_START) && entry.details().has(name))
        .map(entry -> entry.details().path(name))
        .flatMap(detail -> detail.isArray() ? detail.valueStream() : Stream.of(detail))
        .map(JsonNode::asText)
        .collect(Collectors.toSet());
  }

  /** A page that stays open sees what others do later, which is no part of the test. */
  private void endBeforeStrangers(String name, String grid) {
    Set<String> own = detailsNamed("commandId");
    long lastGestureMillis =
        gestureTimes().filter(millis -> millis <= endMillis).max().orElse(startMillis);
    long last = archive.seqAt(grid, endMillis);
    for (long seq = archive.seqAt(grid, startMillis); seq < last; seq += EVENTS_PER_READ) {
      for (StoredEvent event :
          archive
              .store()
              .journal()
              .events(grid, seq, (int) Math.min(EVENTS_PER_READ, last - seq))) {
        if (own.contains(event.commandId())) {
          continue;
        }
        if (event.timeMillis() > lastGestureMillis) {
          endMillis = Math.min(endMillis, event.timeMillis() - 1);
          return;
        }
        warnings.accept(
            "%s changed %s outside these sessions, so the test may fail. Add their session, or choose a shorter time."
                .formatted(Problem.quote(event.user()), Problem.quote(name)));
      }
    }
  }

  long endMillis() {
    return endMillis;
  }

  PrivateCopy.StartingData startingData() {
    Map<String, PrivateCopy.Actor> actors = new LinkedHashMap<>();
    for (Trace.RecordedSession session : sessions) {
      ObjectNode claims =
          Tab.startOf(session).get("user") instanceof ObjectNode given
              ? given.deepCopy()
              : Json.mapper().createObjectNode();
      actors.putIfAbsent(
          session.info().user().id(),
          new PrivateCopy.Actor(
              session.info().user(),
              claims.without(TOKEN_CLAIMS),
              browserOf(Tab.openingOf(session))));
    }
    List<PrivateCopy.StartingGrid> grids = new ArrayList<>();
    gridsByName.forEach((name, id) -> grids.add(startOf(name, id)));
    List<Exchange> exchanges =
        sessions.stream()
            .flatMap(session -> Exchange.in(session).stream())
            .sorted(Comparator.comparingLong(Exchange::millis))
            .toList();
    return new PrivateCopy.StartingData(
        sessions.get(0).info().app(),
        Instant.ofEpochMilli(startMillis).toString(),
        List.copyOf(actors.values()),
        grids,
        draftsIn(exchanges),
        outsideReplies(exchanges));
  }

  private static ObjectNode browserOf(PageReport.Opening opening) {
    ObjectNode options = Json.mapper().createObjectNode();
    options.putObject("viewport").put("width", opening.width()).put("height", opening.height());
    return options.put("locale", opening.locale()).put("timezoneId", opening.timeZone());
  }

  private PrivateCopy.StartingGrid startOf(String name, String id) {
    long seq = archive.seqAt(id, startMillis);
    Grid grid = archive.gridAt(id, seq);
    String rules = RulesText.current(grid, archive.store().lookups().now());
    if (!grid.formatting().sources().isEmpty()) {
      warnings.accept(
          "The rules of %s read other grids, which the test's server must have."
              .formatted(Problem.quote(name)));
    }
    Table table = grid.table();
    Optional<List<Row>> rows = CopiedGrids.rowsOf(table);
    if (rows.isEmpty()) {
      warnings.accept(
          "%s is too large to bring along, so the test copies it from this server's history."
              .formatted(Problem.quote(name)));
    }
    return new PrivateCopy.StartingGrid(
        name,
        table.infos(),
        table.order().slotCount(),
        rows.orElse(List.of()),
        rules,
        viewsOf(id, table),
        archive.sharingAt(id, startMillis),
        rows.isEmpty() ? new Trace.EventLink(id, seq) : null);
  }

  /** One that sorts or filters by a deleted column could not be saved again. */
  private List<PrivateCopy.StartingView> viewsOf(String grid, Table table) {
    return archive.viewsAt(grid, startMillis).stream()
        .filter(view -> columnsReadBy(view).allMatch(table::hasColumn))
        .map(view -> new PrivateCopy.StartingView(view.name(), view.author(), view.layout()))
        .toList();
  }

  private static Stream<String> columnsReadBy(SavedView view) {
    Stream<View.Sort> sorts = Stream.ofNullable(view.layout().sort()).flatMap(List::stream);
    return Stream.concat(view.names().keySet().stream(), sorts.map(View.Sort::column));
  }

  /** Each as the first to open it found it. */
  private static List<PrivateCopy.StartingDraft> draftsIn(List<Exchange> exchanges) {
    Map<String, PrivateCopy.StartingDraft> drafts = new LinkedHashMap<>();
    for (Exchange exchange : exchanges) {
      if (exchange.is(FormRequest.FollowDraft.class) && exchange.body().has("draft")) {
        DraftName name = Json.read(exchange.request().path("draft"), DraftName.class);
        Draft draft = Json.read(exchange.body().path("draft"), Draft.class);
        List<PrivateCopy.StartingValue> values =
            draft.entries().stream()
                .map(entry -> new PrivateCopy.StartingValue(entry.by().user(), entry.field()))
                .toList();
        drafts.putIfAbsent(
            exchange.body().path("id").asText(),
            new PrivateCopy.StartingDraft(
                exchange.session().user().id(), name.key(), name.shared(), draft.access(), values));
      }
    }
    return List.copyOf(drafts.values());
  }

  private static List<PrivateCopy.OutsideReply> outsideReplies(List<Exchange> exchanges) {
    return exchanges.stream()
        .filter(
            exchange ->
                exchange.is(Request.Fetch.class)
                    && Json.read(exchange.request(), Request.Fetch.class).isOutside())
        .map(
            exchange ->
                new PrivateCopy.OutsideReply(
                    exchange.request().path("method").asText(),
                    exchange.request().path("url").asText(),
                    exchange.request().withObjectProperty("query"),
                    exchange.response()))
        .toList();
  }

  /** For each grid, its size at the end and the rows that had changed. */
  void writeStoredData(Script script, Set<String> unrepeatable) {
    gridsByName.forEach(
        (name, id) -> {
          Table before = archive.gridAt(id, archive.seqAt(id, startMillis)).table();
          Table after = archive.gridAt(id, archive.seqAt(id, endMillis)).table();
          List<Long> changed = changedRows(before, after);
          List<String> ignoring =
              after.infos().stream().map(ColumnInfo::name).filter(unrepeatable::contains).toList();
          ObjectNode expected =
              Json.mapper().valueToTree(CopiedGrids.stored(after, changed, ignoring));
          changed.stream()
              .filter(row -> !after.hasRow(row))
              .forEach(row -> expected.withObjectProperty("rows").putNull(row.toString()));
          if (!ignoring.isEmpty()) {
            expected.set("ignoring", Json.mapper().valueToTree(ignoring));
          }
          script.await(
              "copy.expectStored(%s, %s)"
                  .formatted(Script.quote(name), Script.literal(expected, "  ")));
        });
  }

  private static List<Long> changedRows(Table before, Table after) {
    BitSet slots = new BitSet();
    for (Column column : after.columns()) {
      String id = column.info().id();
      if (before.hasColumn(id) && before.column(id).type() == column.type()) {
        slots.or(column.differences(before.column(id)));
      } else {
        slots.set(0, after.order().slotCount());
      }
    }
    return LongStream.rangeClosed(1, after.order().slotCount())
        .filter(
            row ->
                before.hasRow(row) != after.hasRow(row)
                    || (after.hasRow(row) && slots.get(Table.slotOf(row))))
        .limit(MAX_EXPECTED_ROWS)
        .boxed()
        .toList();
  }
}
