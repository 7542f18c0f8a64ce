package dev.weft.server.web;

import static dev.weft.server.grid.Commands.deleteRow;
import static dev.weft.server.grid.Commands.insertRow;
import static dev.weft.server.grid.Commands.setCell;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Command;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.DraftEvent;
import dev.weft.protocol.GridCommand.AddColumn;
import dev.weft.protocol.GridCommand.DeleteColumn;
import dev.weft.protocol.GridCommand.MoveRows;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridCommand.RenameColumn;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.GridCommand.SetFormatting;
import dev.weft.protocol.HistoryAnswer.ComparedColumn;
import dev.weft.protocol.HistoryAnswer.ComparisonAnswer;
import dev.weft.protocol.HistoryAnswer.Difference;
import dev.weft.protocol.HistoryAnswer.DifferenceCounts;
import dev.weft.protocol.HistoryAnswer.OverviewAnswer;
import dev.weft.protocol.HistoryAnswer.TimelineAnswer;
import dev.weft.protocol.HistoryRead.ReadComparison;
import dev.weft.protocol.HistoryRead.ReadOverview;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.NamedVersion;
import dev.weft.protocol.Person;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Documents;
import dev.weft.server.form.Draft;
import dev.weft.server.form.DraftDecider;
import dev.weft.server.form.DraftEvolver;
import dev.weft.server.form.DraftPast;
import dev.weft.server.form.Stamp;
import dev.weft.server.grid.Commands;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.SqliteJournal;
import dev.weft.server.journal.StoredEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedNode.class)
class HistoryRoutesTest {
  private final TestNode server;
  private final String grid;

  HistoryRoutesTest(TestNode server) {
    this.server = server;
    grid = server.importCsv("name,score\nAda,1\nBo,2\nCy,3\nDi,4\n");
  }

  private TestNode.Reply read(String json) {
    return server.post("/api/docs/" + grid + "/history", json.replace('`', '"'));
  }

  private List<String> words(String filters) {
    return read("{`type`:`timeline`" + filters + "}").as(TimelineAnswer.class).entries().stream()
        .map(entry -> entry.by().name() + " " + entry.story().text())
        .toList();
  }

  @Test
  void theTimelineSaysWhoDidWhatAndCanBeNarrowed() {
    server.request(
        TestNode.token("ann", 4),
        "POST",
        "/api/docs/" + grid + "/commands",
        new Http.CommandRequest("1", setCell(1, "c2", 10)));
    server.apply(grid, setCell(2, "c2", null));
    server.apply(grid, deleteRow(1));
    server.apply(grid, Commands.UNDO);
    server.apply(grid, new RenameColumn("c2", "points"));
    server.apply(grid, new DeleteColumn("c2"));
    server.apply(grid, new NameVersion(2, "Draft"));

    assertThat(words(""))
        .containsExactly(
            "admin named the version at event 2 'Draft'",
            "admin deleted the column 'points'",
            "admin renamed the column 'score' to 'points'",
            "admin undid the deletion of 1 row",
            "admin deleted row 'Ada'",
            "admin cleared 'points' in row 'Bo', which was 2",
            "ann changed 'points' in row 'Ada' from 1 to 10",
            "admin created the grid with 4 rows");
    assertThat(words(",`user`:`ann`")).hasSize(1);
    assertThat(words(",`column`:`c2`")).hasSize(5);
    assertThat(words(",`row`:2")).hasSize(2);
    assertThat(words(",`until`:`2001-01-01T00:00:00+02:00`")).isEmpty();
    assertThat(read("{`type`:`timeline`,`row`:1,`column`:`c2`}").as(TimelineAnswer.class).entries())
        .flatMap(entry -> entry.story().changes())
        .map(change -> change.was() + ">" + change.value())
        .containsExactly("1>10", "null>1");
    OverviewAnswer overview = read("{`type`:`overview`}").as(OverviewAnswer.class);
    assertThat(overview.people()).map(Person::id).containsExactly("admin", "ann");
    assertThat(overview.versions()).containsExactly(new NamedVersion(2, "Draft"));
  }

  @Test
  void badQuestionsAreExplained() {
    read("{`type`:`timeline`,`since`:`yesterday`}").isError(Code.INVALID, "'since'");
    read("{`type`:`timeline`,`limit`:0}").isError(Code.INVALID, "'limit'");
    read("{`type`:`timeline`,`row`:5}").isError(Code.NOT_FOUND, "id 5");
    read("{`type`:`timeline`,`column`:`score`}").isError(Code.INVALID, "'score'");
    read("{`type`:`comparison`,`from`:0,`to`:1}").isError(Code.INVALID, "'from'");
    assertThat(words(",`after`:9223372036854775807,`before`:-5")).isEmpty();
    server
        .post("/api/grids/" + grid + "/fork", new Http.ForkRequest("x", 2L, null))
        .isError(Code.INVALID, "'at'");
    server
        .request(TestNode.token("ann", 8), "GET", "/api/verify", null)
        .isError(Code.FORBIDDEN, "16");
  }

  @Test
  void aComparisonMarksRowsCellsAndColumns() {
    server.apply(grid, setCell(1, "c2", 10));
    server.apply(grid, deleteRow(2));
    server.apply(grid, insertRow(null, "c1", "Ed"));
    server.apply(grid, new AddColumn("note", ColumnType.TEXT, null, null));
    ComparisonAnswer whole =
        read("{`type`:`comparison`,`from`:1,`to`:5}").as(ComparisonAnswer.class);

    assertThat(whole.rows())
        .map(row -> row.row().values() + " " + row.difference() + " " + row.was())
        .containsExactly(
            "[\"Ada\", 10, null] CHANGED {c2=1}",
            "[\"Bo\", 2, null] REMOVED {}",
            "[\"Cy\", 3, null] null {}",
            "[\"Di\", 4, null] null {}",
            "[\"Ed\", null, null] ADDED {}");
    assertThat(whole.columns())
        .map(ComparedColumn::difference)
        .containsExactly(null, null, Difference.ADDED);
    assertThat(whole.counts()).isEqualTo(new DifferenceCounts(1, 1, 0, 1, 1, false));
    assertThat(whole.position()).isZero();
    assertThat(
            read("{`type`:`comparison`,`from`:1,`to`:5,`changedOnly`:true,`row`:5}")
                .as(ComparisonAnswer.class)
                .position())
        .isEqualTo(2);

    server.apply(grid, new MoveRows(List.of(1L), null));
    assertThat(
            read("{`type`:`comparison`,`from`:5,`to`:6,`changedOnly`:true}")
                .as(ComparisonAnswer.class)
                .rows())
        .map(row -> row.row().id() + " " + row.difference())
        .containsExactly("1 MOVED");
  }

  @Test
  void aDraftIsToldComparedAndRestoredForThoseWhoMayOpenIt(@TempDir Path folder)
      throws IOException {
    String draft = Documents.draftId(List.of(grid));
    User ann = new User("ann", "Ann", Rights.BUILD);
    List<Command> typing =
        Stream.of("/name Ada", "/town Bath", "/name Adele", "/town Hull")
            .map(text -> text.split(" ", -1))
            .<Command>map(
                field ->
                    new DraftCommand.SetFields(
                        "tab",
                        0,
                        List.of(
                            new DraftCommand.FieldValue(field[0], Commands.json(field[1]), true)),
                        new DraftAccess("ann", Rights.EDIT),
                        null))
            .toList();
    // Through a link, so that this writer has a command index of its own. The server holds its one.
    Path link =
        Files.createSymbolicLink(folder.resolve("journal.db"), DataFolder.journalFile(server.data));
    try (Journal journal = new SqliteJournal(link)) {
      Draft state = Draft.EMPTY;
      for (Command command : typing) {
        DraftEvent event = DraftDecider.decide(state, (DraftCommand) command, 0);
        state = DraftEvolver.evolve(state, event, new Stamp(state.seq() + 1, 0, Person.of(ann)));
        journal.append(
            new Journal.Append(
                draft,
                List.of(
                    new StoredEvent(state.seq(), 0, "ann", "c" + state.seq(), Json.text(event))),
                null));
      }
    }
    String history = "/api/docs/" + draft + "/history";
    String commands = "/api/docs/" + draft + "/commands";
    Http.CommandRequest restore =
        new Http.CommandRequest("r", new Restore(2, List.of(DraftPast.rowOf("/name")), null));
    server
        .request(TestNode.token("bob", 8), "POST", history, new ReadOverview())
        .isError(Code.FORBIDDEN, "may not open");
    server
        .request(TestNode.token("bob", 8), "POST", commands, restore)
        .isError(Code.FORBIDDEN, "may not open");
    server
        .request(TestNode.token("ann", 4), "POST", commands, restore)
        .isError(Code.FORBIDDEN, "rights 8");
    server.request(TestNode.token("ann", 8), "POST", commands, restore).as(Http.Receipt.class);
    server.apply(draft, new NameVersion(5, "mixed"));

    assertThat(
            server
                .post(history, new ReadComparison(4, 5, null, null, null))
                .as(ComparisonAnswer.class)
                .rows())
        .map(row -> row.row().values() + " " + row.was())
        .containsExactly("[\"name\", \"Ada\"] {value=\"Adele\"}", "[\"town\", \"Hull\"] {}");
    assertThat(server.post(history, new ReadOverview()).as(OverviewAnswer.class).versions())
        .containsExactly(new NamedVersion(5, "mixed"));
    assertThat(server.get("/api/verify?doc=" + draft).as(Http.Verdicts.class).documents())
        .containsExactly(new Http.Verdict(draft, null, 6, 0, null));
  }

  private String fork(String original, Long at) {
    return server
        .post(
            "/api/grids/" + original + "/fork",
            new Http.ForkRequest(UUID.randomUUID().toString(), at, null))
        .as(Http.GridInfo.class)
        .id();
  }

  private long storedBytes(String doc) throws SQLException {
    try (Connection journal =
            DriverManager.getConnection("jdbc:sqlite:" + DataFolder.journalFile(server.data));
        PreparedStatement sum =
            journal.prepareStatement("SELECT sum(length(data)) FROM weft_blobs WHERE doc = ?")) {
      sum.setString(1, doc);
      try (ResultSet row = sum.executeQuery()) {
        return row.next() ? row.getLong(1) : 0;
      }
    }
  }

  private void erase(String doc) {
    server.apply(Catalogue.ID, new CatalogueCommand.MoveToTrash(doc));
    server.apply(Catalogue.ID, new CatalogueCommand.EmptyTrash(List.of(doc)));
  }

  @Test
  void aForkCopiesNoDataAndOutlivesItsOriginal() throws SQLException {
    String original =
        server.importCsv(
            "name\n"
                + IntStream.range(0, 5000)
                    .mapToObj(n -> "name " + n)
                    .collect(Collectors.joining("\n")));
    server.apply(original, setCell(1, "c1", "kept"));
    server.apply(original, new SetFormatting("row 1:\n style(bold=True)", null, null));
    server.apply(original, setCell(2, "c1", "too late"));
    String fork = fork(original, 3L);
    server.apply(fork, setCell(3, "c1", "own"));
    String second = fork(fork, null);

    assertThat(storedBytes(original)).isGreaterThan(40_000);
    assertThat(storedBytes(fork) + storedBytes(second)).isLessThan(1000);
    assertThat(server.values(original)).startsWith("[[\"kept\"],[\"too late\"],[\"name 2\"]");
    erase(original);
    erase(fork);
    assertThat(server.values(second)).startsWith("[[\"kept\"],[\"name 1\"],[\"own\"]");
    assertThat(server.query(second, View.ALL).rows()).anyMatch(row -> row.display() != null);
    assertThat(server.get("/api/verify?doc=" + second).as(Http.Verdicts.class).documents())
        .containsExactly(new Http.Verdict(second, null, 1, 0, null));
    erase(second);
    assertThat(storedBytes(original)).isZero();
  }
}
