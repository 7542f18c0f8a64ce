package dev.weft.server.replay;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.SavedView;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.Trace;
import dev.weft.protocol.User;
import dev.weft.server.access.Access;
import dev.weft.server.app.host.AppShelf;
import dev.weft.server.app.source.AppFolder;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.GridKind;
import dev.weft.server.grid.Grid;
import dev.weft.server.journal.CommandKey;
import dev.weft.server.trace.Entries;
import dev.weft.server.trace.Recorder;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds recorded sessions, and the grids as they were around them. All calls block. */
public record Archive(Recorder recorder, DocumentStore store, AppShelf shelf, Catalogue catalogue) {
  private static final int MAX_CHOSEN = 200;

  /** Oldest first, and never none. Each is whole, even if it goes on after the end of a range. */
  public List<Trace.RecordedSession> whole(Trace.SessionChoice choice) {
    long toMillis = requireNonNullElse(choice.toMillis(), Long.MAX_VALUE);
    List<String> ids = choice.sessions() != null ? choice.sessions() : idsInRange(choice, toMillis);
    if (ids.isEmpty()) {
      throw new Refusal(
          Code.NOT_FOUND,
          recorder.options().recording()
              ? "No recorded session fits. Open the app or the grid in a browser, and use it first."
              : "No recorded session fits, and this server runs with --traces off.");
    }
    if (ids.size() > MAX_CHOSEN) {
      throw new Refusal(
          Code.TOO_LARGE,
          "That is more than %d sessions. Choose some, or a shorter time.".formatted(MAX_CHOSEN));
    }
    return ids.stream()
        .distinct()
        .map(this::read)
        .sorted(Comparator.comparingLong(session -> session.info().startMillis()))
        .toList();
  }

  /** As {@link #whole}, without the steps after the end of a range. */
  public List<Trace.RecordedSession> chosen(Trace.SessionChoice choice) {
    long toMillis = requireNonNullElse(choice.toMillis(), Long.MAX_VALUE);
    return whole(choice).stream().map(session -> cutAt(toMillis, session)).toList();
  }

  private static Trace.RecordedSession cutAt(long toMillis, Trace.RecordedSession whole) {
    return new Trace.RecordedSession(
        whole.info(), whole.steps().stream().filter(step -> step.millis() <= toMillis).toList());
  }

  private List<String> idsInRange(Trace.SessionChoice choice, long toMillis) {
    if ((choice.app() == null) == (choice.grid() == null)) {
      throw Refusal.invalid("Name sessions, or one app, or one grid.");
    }
    long fromMillis = requireNonNullElse(choice.fromMillis(), 0L);
    return recorder
        .sessions(choice.app(), choice.grid(), fromMillis, toMillis, MAX_CHOSEN + 1)
        .stream()
        .map(Trace.SessionInfo::id)
        .toList();
  }

  /** With each entry linked to the event that it made, and each cell's column named. */
  public Trace.RecordedSession read(String id) {
    Trace.RecordedSession session = recorder.read(id);
    Trace.SessionInfo info = session.info();
    List<ColumnInfo> columns =
        Optional.ofNullable(info.grid())
            .flatMap(store.journal()::summary)
            .map(summary -> GridKind.Summary.of(summary).columns())
            .orElse(List.of());
    return new Trace.RecordedSession(
        info,
        session.steps().stream()
            .map(
                step ->
                    step.withEntries(
                        step.entries().stream()
                            .map(entry -> named(linked(entry, info.user()), columns))
                            .toList()))
            .toList());
  }

  private Trace.TraceEntry linked(Trace.TraceEntry entry, User user) {
    ObjectNode details = entry.details();
    if (!details.has("grids") || !details.has("commandId")) {
      return entry;
    }
    List<CommandKey> key = List.of(new CommandKey(user.id(), details.path("commandId").asText()));
    return gridNamed(details.path("grids").path(0).asText()).stream()
        .flatMap(
            grid ->
                store.journal().eventsOf(grid.id(), key).stream()
                    .map(event -> new Trace.EventLink(grid.id(), event.seq())))
        .findFirst()
        .map(entry::linkedTo)
        .orElse(entry);
  }

  private static Trace.TraceEntry named(Trace.TraceEntry entry, List<ColumnInfo> columns) {
    ObjectNode details = entry.details();
    if (!entry.kind().equals(Entries.VALUE_CHANGE) || !details.has("column")) {
      return entry;
    }
    String id = details.path("column").asText();
    String name =
        columns.stream()
            .filter(column -> column.id().equals(id))
            .map(ColumnInfo::name)
            .findFirst()
            .orElse(id);
    String text =
        "Grid [%s, row id %s] %s".formatted(name, details.path("row"), Json.text(entry.text()));
    return entry.with(text, details.deepCopy().put("name", name));
  }

  /** To an app, a grid's id is a name too. */
  public Optional<CatalogueEntry> gridNamed(String name) {
    return catalogue.grids().stream()
        .filter(grid -> grid.name().equals(name))
        .findFirst()
        .or(() -> catalogue.find(name));
  }

  /** The sessions with today's source files of their apps, and their grids as they found them. */
  public Trace.SessionFile export(Trace.SessionChoice choice) throws IOException {
    List<Trace.RecordedSession> sessions = chosen(choice);
    Map<String, Map<String, String>> apps = new TreeMap<>();
    for (Trace.RecordedSession session : sessions) {
      Optional<AppFolder> folder = Optional.ofNullable(session.info().app()).flatMap(shelf::find);
      if (folder.isPresent() && !apps.containsKey(folder.get().name())) {
        apps.put(folder.get().name(), folder.get().texts());
      }
    }
    return new Trace.SessionFile(
        Trace.SessionFile.FORMAT, sessions, apps, Excerpts.around(sessions, this));
  }

  /** The last event of a grid that is not after a time, or else its first. */
  public long seqAt(String grid, long millis) {
    if (store.journal().head(grid) == 0) {
      throw new Refusal(Code.NOT_FOUND, "The grid of this session has been erased.");
    }
    return Math.max(1, eventsUpTo(grid, millis));
  }

  /** Who could do what with a grid at a time. */
  public Sharing sharingAt(String grid, long millis) {
    return store.accessAt(eventsUpTo(Access.ID, millis)).sharingOf(grid);
  }

  /** A grid's saved views at a time. */
  public List<SavedView> viewsAt(String grid, long millis) {
    return store.catalogueAt(Catalogue.ID, eventsUpTo(Catalogue.ID, millis)).views().stream()
        .filter(view -> view.grid().equals(grid))
        .toList();
  }

  private long eventsUpTo(String doc, long millis) {
    long low = 0;
    long high = store.journal().head(doc);
    while (low < high) {
      long middle = (low + high + 1) / 2;
      if (store.journal().events(doc, middle - 1, 1).get(0).timeMillis() <= millis) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  public Grid gridAt(String grid, long seq) {
    return store.loadAt(GridKind.INSTANCE, grid, seq).state();
  }
}
