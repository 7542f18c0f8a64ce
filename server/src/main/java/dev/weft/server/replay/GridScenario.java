package dev.weft.server.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridEvent;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.grid.MemoryGrid;
import dev.weft.server.grid.Past;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.table.BlobStore;
import dev.weft.server.table.Digests;
import dev.weft.server.table.Mask;
import dev.weft.server.table.MemoryBlobs;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * What a generated JUnit test runs on: given a grid's recorded events, when commands, then a state.
 * The commands meet the same rules as on a server, but all of it is in memory.
 */
public final class GridScenario {
  private final List<StoredEvent> recorded = new ArrayList<>();
  private final BlobStore blobs = new MemoryBlobs();
  private final MemoryGrid grid = new MemoryGrid(blobs);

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
    grid.apply(new Person(user, user), event);
    return event;
  }

  /** Applies a recorded event as it is, for what no client can send, such as an import. */
  public void happened(long seq) {
    StoredEvent stored = recorded(seq);
    grid.apply(new Person(stored.user(), stored.user()), (GridEvent) stored.event());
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
    digest.update(Json.bytes(List.of(table().infos(), grid.state().formatting().source())));
    for (int slot : table().order().slots(0, rowCount())) {
      digest.update((Table.idOf(slot) + row(Table.idOf(slot))).getBytes(UTF_8));
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  Table table() {
    return grid.state().table();
  }

  BlobStore blobs() {
    return blobs;
  }

  StoredEvent recorded(long seq) {
    Past.requireEvent("seq", seq, recorded.size());
    return recorded.get((int) seq - 1);
  }

  GridEvent decide(String user, GridCommand command) {
    return grid.decide(new User(user, user, Rights.ADMIN), command, Mask.NONE);
  }

  private final class Loader implements LogFile.Reader {
    @Override
    public void blob(String doc, String name, byte[] bytes) {
      blobs.put(bytes);
    }

    @Override
    public void event(String doc, StoredEvent event) {
      recorded.add(event);
    }
  }
}
