package dev.weft.server.cli;

import static dev.weft.server.grid.Commands.setCell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.GridCommand.AddColumn;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.Http;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.GridKind;
import dev.weft.server.document.Version;
import dev.weft.server.grid.Commands;
import dev.weft.server.grid.Grid;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.SqliteJournal;
import dev.weft.server.replay.LogFile;
import dev.weft.server.table.MemoryBlobs;
import dev.weft.server.web.SharedNode;
import dev.weft.server.web.TestNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

@ExtendWith(SharedNode.class)
class HistoryCommandsTest {
  private final TestNode server;
  private final String grid;
  private final StringWriter printed = new StringWriter();
  @TempDir Path folder;

  HistoryCommandsTest(TestNode server) {
    this.server = server;
    grid = server.importCsv("name,score\nAda,1\nBo,2\nCy,3\n");
    server.apply(grid, setCell(1, "c2", 10));
    server.apply(grid, setCell(2, "c1", "B\u009b\n\\u000a \"\"\" */ é"));
    server.apply(grid, new NameVersion(2, "ten"));
  }

  private String weft(int status, Object... arguments) {
    CommandLine weft = Main.commandLine();
    for (CommandLine command : weft.getSubcommands().values()) {
      CommandSpec source = command.getCommandSpec().mixins().get("source");
      if (source != null && source.userObject() instanceof LogOptions options) {
        options.environment = Map.of("WEFT_URL", server.url(), "WEFT_TOKEN", TestNode.ADMIN);
      }
    }
    printed.getBuffer().setLength(0);
    PrintWriter out = new PrintWriter(printed);
    int actual =
        weft.setOut(out)
            .setErr(out)
            .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    assertThat(actual).as(printed.toString()).isEqualTo(status);
    return printed.toString();
  }

  @Test
  void aServerAFolderAndAnExportTellAndReplayTheSame() throws IOException {
    Path log = folder.resolve("log.jsonl");
    Path state = folder.resolve("state.csv");
    weft(0, "log", grid, "--export", log);
    for (String source : List.of("--", "--data=" + server.data, "--log=" + log)) {
      assertThat(weft(0, "log", source, grid).lines())
          .hasSize(4)
          .noneMatch(line -> line.contains("\u009b"))
          .element(1)
          .asString()
          .endsWith("Z  admin changed 'score' in row 'Ada' from 1 to 10");
      assertThat(weft(0, "log", "--json", "--after=3", source, grid))
          .startsWith("{\"seq\":4,")
          .hasLineCount(1);
      weft(0, "replay", "--to=ten", "-o", state, source, grid);
      assertThat(Files.readString(state)).endsWith("name,score\r\nAda,10\r\nBo,2\r\nCy,3\r\n");
      assertThat(weft(1, "replay", "--to=5", source, grid)).contains("from 1 to 4");
      assertThat(weft(1, "log", source, "no such")).contains("'no such'");
      assertThat(weft(0, "verify", source, grid)).contains("events 4", "1 sound, 0 faulty");
    }
    List<String> lines = Files.readAllLines(log);
    Files.write(log, lines.subList(0, lines.size() - 1));
    assertThat(weft(1, "replay", "--log", log)).contains("ends with event 3");

    assertThat(weft(0, "log", "catalogue")).contains("grid added", grid);
    weft(0, "replay", "catalogue", "-o", state);
    assertThat(Files.readString(state)).contains("\"grids\"", grid);
  }

  @Test
  void followingPrintsWhatHappensNext() throws InterruptedException {
    Thread following = new Thread(() -> weft(1, "log", grid, "--follow"));
    following.start();
    await().until(() -> printed.toString().contains("'ten'"));
    server.apply(grid, Commands.deleteRow(3));
    await().until(() -> printed.toString().contains("deleted row 'Cy'"));
    server.apply(Catalogue.ID, new CatalogueCommand.MoveToTrash(grid));
    following.join();
    assertThat(printed.toString()).contains("in the trash").containsOnlyOnce("'ten'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      UPDATE weft_events SET body = replace(body, '10', '11') WHERE seq = 2 | Event 2 is damaged
      UPDATE weft_events SET user_id = 'eve' WHERE seq > 2                  | Event 3 is damaged
      DELETE FROM weft_events WHERE seq = 3                                 | Event 3 is missing
      UPDATE weft_blobs SET data = x'00' WHERE length(data) > 300           | Event 1 cannot be replayed
      INSERT INTO weft_checkpoints SELECT doc, 9, 'a', 'b' FROM weft_events WHERE seq = 1 | Event 5 is missing
      INSERT INTO weft_checkpoints SELECT doc, 2, 'a', 'b' FROM weft_events WHERE seq = 1 | checkpoint after event 2 is damaged
      """)
  void verifyNamesTheFirstDamage(String damage, String finding) throws IOException, SQLException {
    Path log = folder.resolve("log.jsonl");
    weft(0, "log", grid, "--export", log);
    try (Journal copy = new SqliteJournal(DataFolder.journalFile(folder));
        InputStream in = Files.newInputStream(log)) {
      LogFile.unpack(in, copy);
    }
    try (Connection journal =
            DriverManager.getConnection("jdbc:sqlite:" + DataFolder.journalFile(folder));
        PreparedStatement statement = journal.prepareStatement(damage)) {
      statement.execute();
    }
    assertThat(weft(1, "verify", "--data", folder)).contains("FAULTY  " + grid, finding);
  }

  @Test
  void verifyNamesAnEventThatDoesNotFitTheStateBeforeIt() throws IOException {
    Path log = folder.resolve("log.jsonl");
    weft(0, "log", grid, "--export", log);
    Files.writeString(log, Files.readString(log).replace("\"was\":1}", "\"was\":7}"));

    assertThat(weft(1, "verify", "--log", log))
        .containsPattern(
            "Event 2 differs: it replaced '?7'? in .*score.*, where the replay has '?1");
  }

  @Test
  void aGeneratedTestPassesAndFailsWhenACommandIsChanged() throws Exception {
    server
        .post("/api/grids/" + grid + "/import?filename=a.csv", "name,score\nDi,4\n")
        .as(Http.MergedFile.class);
    Random random = new Random(3);
    try (Journal journal = new SqliteJournal(DataFolder.journalFile(server.data))) {
      DocumentStore store = DocumentStore.alone(journal);
      for (int i = 0; i < 200; i++) {
        Version<Grid> now = store.load(GridKind.INSTANCE, grid);
        server.command(
            grid,
            "c" + i,
            Commands.randomOfAnyKind(random, now.state().table(), now.seq(), new MemoryBlobs()));
      }
    }
    server.apply(grid, new AddColumn("the last", ColumnType.TEXT, null, null));
    Path test =
        Path.of(
            weft(0, "gen-test", "--grid", grid, "--junit", "--from=3", "--out", folder)
                .lines()
                .findFirst()
                .orElseThrow());
    String code = Files.readString(test);
    assertThat(code)
        .contains(
            "grid.happened(5);",
            "\"op\":\"undo\"",
            "\"op\":\"restore\"",
            "\"op\":\"changeColumnType\"",
            "\"op\":\"moveRows\"");
    run(test);

    Files.writeString(test, code.replace("\"name\":\"the last\"", "\"name\":\"another\""));
    assertThatThrownBy(() -> run(test))
        .cause()
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("another");
  }

  private void run(Path source) throws Exception {
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Class<?> test = loader.loadClass(source.getFileName().toString().replace(".java", ""));
      Constructor<?> constructor = test.getDeclaredConstructor();
      Method method = test.getDeclaredMethod("theCommandsLeadToTheRecordedState");
      constructor.setAccessible(true);
      method.setAccessible(true);
      method.invoke(constructor.newInstance());
    }
  }
}
