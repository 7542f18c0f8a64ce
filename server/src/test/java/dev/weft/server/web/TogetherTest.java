package dev.weft.server.web;

import static dev.weft.server.grid.Commands.UNDO;
import static dev.weft.server.grid.Commands.deleteRow;
import static dev.weft.server.grid.Commands.json;
import static dev.weft.server.grid.Commands.setCell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.protocol.CatalogueCommand.AddFolder;
import dev.weft.protocol.CatalogueCommand.EmptyTrash;
import dev.weft.protocol.CatalogueCommand.MoveToTrash;
import dev.weft.protocol.CatalogueCommand.RestoreFromTrash;
import dev.weft.protocol.CatalogueCommand.SaveView;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.CatalogueEvent;
import dev.weft.protocol.CellAddress;
import dev.weft.protocol.CellConflict;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridAnswer;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.GridRead;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Rights;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.Topic;
import dev.weft.protocol.User;
import dev.weft.protocol.View;
import dev.weft.protocol.ViewLayout;
import dev.weft.server.auth.Tokens;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.cluster.SharedState;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.SqliteJournal;
import dev.weft.server.journal.StoredEvent;
import dev.weft.server.view.HeldWindow;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedNode.class)
class TogetherTest {
  private static final String BOB =
      new Tokens(TestNode.KEY, null, null)
          .issue(new User("bob", "Bob", Rights.EDIT), Duration.ofHours(1));

  private final TestNode server;
  private final String grid;

  TogetherTest(TestNode server) {
    this.server = server;
    grid = server.importCsv("name,count\na,10\nb,20\nc,30\n");
  }

  @Test
  void aConflictSaysWhoWroteTheCellOnTheSocketAndOverHttp() {
    try (TestSocket bob = server.connect(BOB);
        TestSocket ann = server.connect(TestNode.ADMIN)) {
      bob.command(grid, "1", setCell(1, "c2", 11));
      List<CellConflict> conflicts =
          List.of(new CellConflict(1, "c2", json(11), new Person("bob", "Bob")));

      assertThat(
              ((ServerMessage.Reject) ann.command(grid, "1", setCell(1, "c2", 5, 10))).conflicts())
          .isEqualTo(conflicts);
      byte[] error = server.command(grid, "2", setCell(1, "c2", 5, 10)).bytes();
      assertThat(Json.read(error, Http.ErrorBody.class).error().conflicts()).isEqualTo(conflicts);

      ServerMessage.Ack undone = (ServerMessage.Ack) bob.command(grid, "2", UNDO);
      assertThat(undone.change().rows()).containsExactly(1L);
      assertThat(bob.command(grid, "2", UNDO)).isEqualTo(undone);
    }
  }

  @Test
  void totalsFollowEditsForAViewAndForASelection() {
    View view = new View(List.of(new View.Sort("c2", true)), "col.count > 10", null, null);
    try (TestSocket footer = server.connect(BOB);
        TestSocket selection = server.connect(BOB)) {
      footer.follow(grid, view, new Topic.TotalsTopic(List.of("c2"), null, null));
      selection.follow(grid, view, new Topic.TotalsTopic(List.of("c2"), 0, 1));
      assertThat(Stream.of(footer, selection).map(TogetherTest::nextSum))
          .containsExactly(50.0, 30.0);
      server.apply(grid, setCell(1, "c2", 100));
      assertThat(Stream.of(footer, selection).map(TogetherTest::nextSum))
          .containsExactly(150.0, 100.0);
      server.apply(grid, new GridCommand.DeleteColumn("c2"));
      assertThat(((ServerMessage.Failure) footer.next()).code()).isEqualTo(Code.INVALID);
    }
  }

  @Test
  void totalsTakeTheFormatThatTheirWholeColumnHas() {
    try (TestSocket footer = server.connect(BOB)) {
      footer.follow(
          grid, new View(null, null, null, null), new Topic.TotalsTopic(List.of("c2"), null, null));
      assertThat(((ServerMessage.Totals) footer.next()).columns().get(0).shown()).isNull();
      String rules =
          """
          column count:
              format.number(prefix="$", precision=2)
              format.number(suffix="!") if value > 10
          """;
      server.apply(grid, new GridCommand.SetFormatting(rules, null, null));
      assertThat(((ServerMessage.Totals) footer.next()).columns().get(0).shown())
          .isEqualTo(Map.of("sum", "$60.00", "mean", "$20.00", "min", "$10.00", "max", "$30.00"));
    }
  }

  private static double nextSum(TestSocket socket) {
    return ((ServerMessage.Totals) socket.next()).columns().get(0).sum();
  }

  @Test
  void aRowIsFollowedWhateverTheFilterUntilItIsDeleted() {
    View none = new View(null, "col.count > 99", null, null);
    try (TestSocket bob = server.connect(BOB)) {
      HeldWindow row = bob.subscribe(grid, none, new Topic.RowsTopic(List.of(2L)));
      TestSocket.awaitSeq(row, server.apply(grid, setCell(2, "c2", 21)).seq());
      assertThat(row.text()).contains("[\"b\",21]");
      TestSocket.awaitSeq(row, server.apply(grid, deleteRow(2)).seq());
      assertThat(row.text()).doesNotContain("\"b\"");
    }
  }

  @Test
  void eachTabIsPresentUntilItLeavesAndNothingIsLogged() {
    CellAddress cell = new CellAddress(2, "c1");
    Presence typing = new Presence(new Person("bob", "Bob"), "one", cell, null, true);
    Presence idle = new Presence(typing.user(), "two", null, null, false);
    try (TestSocket ann = server.connect(TestNode.ADMIN);
        TestSocket first = server.connect(BOB)) {
      ann.follow(grid, null, new Topic.PresenceTopic());
      first.appear(grid, typing);
      try (TestSocket second = server.connect(BOB)) {
        second.appear(grid, idle);
        ann.awaitPresent(typing, idle);
      }
      ann.awaitPresent(typing);
      first.send(new ClientMessage.Unsubscribe(TestSocket.FOLLOWED));
      ann.awaitPresent();
    }
    assertThat(server.query(grid, View.ALL).seq()).isOne();
  }

  @Test
  void aBlankGridStartsInAFolderAndCanBeRead() {
    String folder = server.apply(Catalogue.ID, new AddFolder(grid, null)).created();
    Http.GridInfo blank =
        server
            .post("/api/grids/blank", new Http.BlankGrid(grid, folder, null, null))
            .as(Http.GridInfo.class);
    assertThat(listing().grids()).contains(new CatalogueEntry(blank.id(), grid, folder));
    assertThat(
            server
                .post(
                    "/api/grids/" + blank.id() + "/read",
                    new GridRead.ReadEdge(null, "c3", 0, null))
                .as(GridAnswer.class))
        .isEqualTo(new GridAnswer.EdgeAnswer(1, 19, 20L));
    server
        .post("/api/grids/blank", new Http.BlankGrid(grid, null, null, null))
        .isError(Code.CONFLICT, "already exists");
  }

  @Test
  void aSavedFilterFollowsARenameAndItsUndo() {
    ViewLayout layout = new ViewLayout(null, "col.count > 10", null, null, null, null, null);
    String id = server.apply(Catalogue.ID, new SaveView(grid, null, "big", layout)).created();
    Supplier<Stream<String>> filters =
        () ->
            listing().views().stream()
                .filter(view -> view.id().equals(id))
                .map(view -> view.layout().filter());
    server.apply(grid, new GridCommand.RenameColumn("c2", "total"));
    assertThat(filters.get()).containsExactly("col.total > 10");
    server.apply(grid, UNDO);
    assertThat(filters.get()).containsExactly("col.count > 10");
  }

  @Test
  void aGridInTheTrashIsOutOfUseUntilRestoredAndGoneOnceEmptied() {
    try (TestSocket bob = server.connect(BOB)) {
      bob.subscribe(grid, View.ALL);
      server.apply(Catalogue.ID, new MoveToTrash(grid));
      assertThat(((ServerMessage.Failure) bob.next()).code()).isEqualTo(Code.NOT_FOUND);
    }
    server.command(grid, "1", setCell(1, "c2", 1)).isError(Code.NOT_FOUND, "in the trash");
    assertThat(server.get("/api/grids").text()).doesNotContain(grid);

    server.apply(Catalogue.ID, new RestoreFromTrash(grid));
    server.apply(grid, setCell(1, "c2", 1));
    SharedState shared = server.node.member().sharedState();
    shared.put(grid, "copy", new byte[1]);
    await().atMost(TestSocket.PATIENCE).until(() -> shared.get(grid, "copy").isPresent());

    server.apply(Catalogue.ID, new MoveToTrash(grid));
    Http.CommandRequest empty = new Http.CommandRequest(grid, new EmptyTrash(List.of(grid)));
    server
        .request(TestNode.token("bob", Rights.BUILD), "POST", "/api/docs/catalogue/commands", empty)
        .isError(Code.FORBIDDEN, "rights 16");
    server.apply(Catalogue.ID, empty.command());

    server.get("/api/docs/" + grid + "/events").isError(Code.NOT_FOUND, "no document");
    server.command(grid, "2", setCell(1, "c2", 1)).isError(Code.NOT_FOUND, "no document");
    await().atMost(TestSocket.PATIENCE).until(() -> shared.get(grid, "copy").isEmpty());
  }

  @Test
  void anEmptyingThatACrashCutShortIsFinishedAtTheNextStart(@TempDir Path data) {
    String doomed;
    try (TestNode first = new TestNode(data)) {
      doomed = first.importCsv("a\n1\n");
      first.apply(Catalogue.ID, new MoveToTrash(doomed));
    }
    try (Journal journal = new SqliteJournal(DataFolder.journalFile(data))) {
      String emptied = Json.text(new CatalogueEvent.TrashEmptied(List.of(doomed)));
      StoredEvent event =
          new StoredEvent(journal.head(Catalogue.ID) + 1, 0, "admin", "cut short", emptied);
      assertThat(journal.append(new Journal.Append(Catalogue.ID, List.of(event), null))).isTrue();
    }
    try (TestNode second = new TestNode(data)) {
      await()
          .atMost(TestSocket.PATIENCE)
          .until(() -> second.get("/api/docs/catalogue/events").text().contains("gridErased"));
      second.get("/api/docs/" + doomed + "/events").isError(Code.NOT_FOUND, "no document");
    }
  }

  private ServerMessage.Listing listing() {
    try (TestSocket socket = server.connect(BOB)) {
      socket.follow(Catalogue.ID, null, null);
      return (ServerMessage.Listing) socket.next();
    }
  }
}
