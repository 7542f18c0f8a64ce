package dev.weft.server.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.grid.Grid;
import dev.weft.server.grid.GridDecider;
import dev.weft.server.grid.GridEvolver;
import dev.weft.server.grid.Past;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.rules.Workspace;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Digests;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What a generated JUnit test runs on: given a grid's recorded events, when commands, then a state.
 * The commands meet the same rules as on a server, but all of it is in memory.
 */
public final class GridScenario {
  private final List<StoredEvent> recorded = new ArrayList<>();
  private final Map<String, byte[]> blobsByName = new HashMap<>();
  private final List<Past.Entry> log = new ArrayList<>();
  private final BlobStore blobs = new Blobs();
  private final Past past = new Log();
  private Grid grid = Grid.EMPTY;

  private GridScenario() {}

  /**
   * The grid after the first events of an exported log.
   *
   * @param file a resource beside the test's class, or else a file in the working folder
   */
  public static GridScenario given(Class<?> test, String file, long lastEvent) throws IOException {
    InputStream resource = test.getResourceAsStream(file);
    if (resource == null && !Files.exists(Path.of(file))) {
      throw new IOException(
          "%s is missing. Put it among the test's resources, in the package of %s."
              .formatted(file, test.getName()));
    }
    return given(resource != null ? resource : Files.newInputStream(Path.of(file)), lastEvent);
  }

  static GridScenario given(InputStream exported, long lastEvent) throws IOException {
    GridScenario scenario = new GridScenario();
    try (exported) {
      LogFile.read(exported, scenario.new Loader());
    }
    for (long seq = 1; seq <= lastEvent; seq++) {
      scenario.happened(seq);
    }
    return scenario;
  }

  /**
   * Sends a command, given as JSON, and returns its event. The log does not record rights, so the
   * user has all. A command that is rejected throws a {@link Refusal}.
   */
  public GridEvent when(String user, String command) {
    GridEvent event = decide(user, Json.read(command.getBytes(UTF_8), GridCommand.class));
    apply(new Past.Entry(log.size() + 1L, new Person(user, user), event));
    return event;
  }

  /** Applies a recorded event as it is, for what no client can send, such as an import. */
  public void happened(long seq) {
    StoredEvent stored = recorded(seq);
    apply(
        new Past.Entry(
            log.size() + 1L, new Person(stored.user(), stored.user()), (GridEvent) stored.event()));
  }

  /** Each as its name and type, like {@code score: integer}. */
  public List<String> columns() {
    return table().infos().stream()
        .map(info -> info.name() + ": " + info.type().wireName())
        .toList();
  }

  public int rowCount() {
    return table().rowCount();
  }

  public boolean hasRow(long id) {
    return table().hasRow(id);
  }

  /** The row's values as a JSON array. */
  public String row(long id) {
    if (!hasRow(id)) {
      throw new AssertionError("The grid has no row with the id " + id);
    }
    return Json.text(
        table().columns().stream()
            .map(column -> Values.toJson(column.get(Table.slotOf(id))))
            .toList());
  }

  /** A digest of all the columns, the rows in their order, and the rules. */
  public String fingerprint() {
    MessageDigest digest = Digests.sha256();
    digest.update(Json.bytes(List.of(table().infos(), grid.formatting().source())));
    for (int slot : table().order().slots(0, rowCount())) {
      digest.update((Table.idOf(slot) + row(Table.idOf(slot))).getBytes(UTF_8));
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  Table table() {
    return grid.table();
  }

  BlobStore blobs() {
    return blobs;
  }

  StoredEvent recorded(long seq) {
    Past.requireEvent("seq", seq, recorded.size());
    return recorded.get((int) seq - 1);
  }

  GridEvent decide(String user, GridCommand command) {
    return GridDecider.decide(
        grid, command, new User(user, user, Rights.ADMIN), past, blobs, () -> Workspace.EMPTY);
  }

  private void apply(Past.Entry entry) {
    grid = evolve(grid, entry);
    log.add(entry);
  }

  private Grid evolve(Grid before, Past.Entry entry) {
    return GridEvolver.evolve(before, entry.event(), entry.seq(), entry.by().id(), blobs);
  }

  private final class Loader implements LogFile.Reader {
    @Override
    public void blob(String doc, String name, byte[] bytes) {
      blobsByName.put(name, bytes);
    }

    @Override
    public void event(String doc, StoredEvent event) {
      recorded.add(event);
    }
  }

  private final class Blobs implements BlobStore {
    @Override
    public String put(byte[] bytes) {
      String name = Digests.name(bytes);
      blobsByName.put(name, bytes);
      return name;
    }

    @Override
    public byte[] get(String name) {
      return requireNonNull(blobsByName.get(name), () -> "The log lacks the blob " + name);
    }
  }

  private final class Log implements Past {
    @Override
    public long seq() {
      return log.size();
    }

    @Override
    public Entry at(long seq) {
      return log.get((int) seq - 1);
    }

    @Override
    public Grid gridAt(long seq) {
      Grid then = Grid.EMPTY;
      for (Entry entry : log.subList(0, (int) seq)) {
        then = evolve(then, entry);
      }
      return then;
    }

    @Override
    public void visitSince(long seq, Predicate<Entry> visitor) {
      long next = seq();
      while (next > seq && visitor.test(at(next))) {
        next--;
      }
    }

    @Override
    public void visitRecent(Predicate<Entry> visitor) {
      visitSince(0, visitor);
    }
  }
}
