package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CellAddress;
import dev.weft.protocol.Code;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Needs;
import dev.weft.protocol.Person;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Rights;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.Topic;
import dev.weft.protocol.UploadedFile;
import dev.weft.protocol.View;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Uploads;
import dev.weft.server.grid.Commands;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.SqliteJournal;
import dev.weft.server.view.HeldWindow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Levels, named users, links and public forms. */
class SharingTest extends SharingFixture {
  @Test
  void aLinkIsNoSignInAndReachesOnlyItsGrid() throws IOException {
    String grid = server.importCsv("a\n1\n");
    String other = server.importCsv(STAFF);
    String token = linkTo(grid, Rights.EDIT);

    List<String> answered = new ArrayList<>();
    for (DeclaredRoute route : server.node.declaredRoutes()) {
      String path = route.path().replace(":id", other).replaceAll(":\\w+|\\*", nameOf(other));
      Object body = route.method().equals("GET") ? null : "{}";
      if (route.level() != Needs.NOTHING
          && server.request(token, route.method(), path, body).status() < 400) {
        answered.add(route.path());
      }
    }
    assertThat(answered)
        .containsExactlyInAnyOrder(
            "/api/grids", "/api/presets", "/api/auth/account", "/api/auth/sign-out");
    assertThat(ask(token, "/api/grids", null).text()).contains(grid).doesNotContain(other);
    send(token, other, Commands.setCell(1, "c1", "x")).isError(Code.FORBIDDEN, "not shared");
    send(token, Catalogue.ID, new CatalogueCommand.RenameGrid(grid, "Mine"))
        .isError(Code.FORBIDDEN, "may not");
    ask(token, "/api/docs/catalogue/events", null).isError(Code.FORBIDDEN, "may not");

    TestAppSocket.write(
        server,
        "members",
        """
        <App><Form /><Text when="{USER.connected}" value="For members" />
          <Pages><Page url="/" rights="0"><Text value="For members" /></Page></Pages></App>""");
    try (TestAppSocket guest = new TestAppSocket(server, "members", "/", token);
        TestAppSocket member = new TestAppSocket(server, "members", "/", EDITOR)) {
      assertThat(guest.received()).doesNotContain("For members");
      assertThat(member.received()).contains("For members");
    }
  }

  @Test
  void aVisitorsUploadsAreCounted() throws IOException {
    TestAppSocket.write(
        server, "letterbox", "<Form rights='0'><FileInput label='A' bindTo='a' /></Form>");
    try (TestAppSocket page = new TestAppSocket(server, "letterbox", "/", null)) {
      page.act("A", "upload", 1, "a.txt", "text/plain", 1);
      String address = page.told("upload").path("url").asText() + "&name=a.txt";
      IntStream.range(0, 60).forEach(n -> ask(null, address, "x").isOk());
      // The allowance refills as time passes, so the very next one may still get through.
      assertThat(Stream.generate(() -> ask(null, address, "x").status()).limit(5)).contains(429);
    }
  }

  @Test
  void aClosedGridIsAtNoRouteAndInNoLookup() {
    String closed = server.importCsv(STAFF);
    String open = server.importCsv("who\nann\n");
    String rules =
        "column who:\n  format.enum(source='%s', value_column='name', display_column='salary')"
            .formatted(nameOf(closed));
    server.apply(open, new GridCommand.SetFormatting(rules, null, null));
    String folder =
        server.apply(Catalogue.ID, new CatalogueCommand.AddFolder("People", null)).created();
    server.apply(Catalogue.ID, new CatalogueCommand.MoveGrid(closed, folder));
    assertThat(ask(EDITOR, "/api/grids/" + open + "/query", "{}").text()).contains("7771");
    share(closed, CLOSED);

    for (DeclaredRoute route : server.node.declaredRoutes()) {
      if (route.path().matches("/api/(grids|docs)/:id.*") && route.level() > Rights.NONE) {
        String path = route.path().replace(":id", closed).replaceAll(":\\w+", "x");
        ask(BUILDER, path, route.method().equals("GET") ? null : "{}")
            .isError(Code.FORBIDDEN, "not shared");
      }
    }
    assertThat(ask(BUILDER, "/api/grids", null).text()).contains(open).doesNotContain(closed);
    assertClean("/api/grids/" + open + "/query", "{}");
    assertClean("/api/grids/" + open + "/read", "{'type':'dropdown','row':1,'column':'c1'}");
    ask(BUILDER, "/api/data/" + nameOf(closed), null).isError(Code.NOT_FOUND, "no grid");
    ask(BUILDER, "/api/grids/preview?filename=a.csv&into=" + closed, "name\nx\n")
        .isError(Code.FORBIDDEN, "not shared");
    send(BUILDER, closed, Commands.setCell(1, "c1", "x")).isError(Code.FORBIDDEN, "not shared");
    send(BUILDER, open, new GridCommand.SetFormatting(rules + "\n", null, null))
        .isError(Code.INVALID, "grid");
    send(BUILDER, Catalogue.ID, new CatalogueCommand.MoveToTrash(folder))
        .isError(Code.FORBIDDEN, "not shared");
    String fork =
        server
            .post("/api/grids/" + closed + "/fork", Map.of("name", "Fork"))
            .as(Http.GridInfo.class)
            .id();
    ask(BUILDER, "/api/grids/" + fork, null).isError(Code.FORBIDDEN, "not shared");
  }

  @Test
  void anOpenWindowAndPresenceFollowTheSharing() {
    String grid = server.importCsv(STAFF);
    try (TestSocket editor = server.connect(EDITOR);
        TestSocket admin = server.connect(TestNode.ADMIN)) {
      HeldWindow window = editor.subscribe(grid, View.ALL);
      HeldWindow whole = admin.subscribe(grid, View.ALL);
      share(grid, salaryHiddenBelow(Rights.BUILD));
      server.apply(grid, Commands.setCell(1, "c2", 9993));
      long seq = server.apply(grid, Commands.setCell(1, "c1", "anne")).seq();
      TestSocket.awaitSeq(window, seq);
      TestSocket.awaitSeq(whole, seq);
      assertThat(window.text()).contains("anne").doesNotMatch(SECRETS);
      assertThat(whole.text()).contains("9993");

      Person person = new Person("admin", "admin");
      admin.appear(grid, new Presence(person, "tab", new CellAddress(1, "c2"), null, true));
      editor.follow(grid, null, new Topic.PresenceTopic());
      editor.awaitPresent(new Presence(person, "tab", null, null, false));

      share(grid, CLOSED);
      assertThat(editor.next())
          .isInstanceOfSatisfying(
              ServerMessage.Failure.class,
              failure -> assertThat(failure.code()).isEqualTo(Code.FORBIDDEN));
    }
  }

  @Test
  void aNameCountsInPlaceOfRights() {
    String grid = server.importCsv(STAFF);
    String guest = TestNode.token("gus", Rights.NONE);
    share(
        grid, new Sharing(1, null, 4, 8, Map.of("gus", Rights.EDIT, "ida", Rights.READ), Map.of()));

    send(guest, grid, Commands.setCell(1, "c1", "x")).as(Http.Receipt.class);
    send(TestNode.token("ida", Rights.EDIT), grid, Commands.setCell(1, "c1", "y"))
        .isError(Code.FORBIDDEN, "not shared");
    assertThat(ask(guest, "/api/grids", null).as(Http.GridList.class).grids())
        .extracting(Http.GridInfo::id)
        .containsExactly(grid);
    String sharing = "/api/grids/" + grid + "/sharing";
    ask(BUILDER, sharing, new Accounts.SharingChange(CLOSED, null))
        .isError(Code.INVALID, "lock you out");
    ask(BUILDER, sharing, new Accounts.SharingChange(Sharing.DEFAULT, CLOSED))
        .isError(Code.CONFLICT, "since you read");
    server.post("/api/users", Map.of("user", "Ida", "rights", 4)).isOk();
    Sharing misspelt = new Sharing(1, null, 4, 8, Map.of("IDA", Rights.NONE), Map.of());
    ask(BUILDER, sharing, new Accounts.SharingChange(misspelt, null))
        .isError(Code.INVALID, "'Ida'");
  }

  @Test
  void aLinkOpensOneGridUntilItIsRevoked() {
    String grid = server.importCsv(STAFF);
    String other = server.importCsv(STAFF);
    String links = "/api/grids/" + grid + "/links";
    Accounts.LinkInfo link =
        ask(BUILDER, links, "{'rights':1}").as(Accounts.SharingInfo.class).links().get(0);
    String token = link.url().replaceFirst(".*#token=", "");

    send(token, grid, Commands.setCell(1, "c1", "x")).isError(Code.FORBIDDEN, "not shared");
    ask(token, "/api/grids/" + other, null).isError(Code.FORBIDDEN, "not shared");
    ask(TestNode.token("link:" + link.link().id(), 0), "/api/grids/" + grid, null)
        .isError(Code.UNAUTHORIZED, "'sub'");
    String download =
        ask(token, "/api/grids/" + grid + "/export-link", "{'format':'csv'}")
            .as(Http.ExportLink.class)
            .url();
    try (TestSocket socket = server.connect(token)) {
      assertThat(socket.subscribe(grid, View.ALL).text()).contains("ann");
      assertThat(socket.levels).isEqualTo(Map.of(grid, Rights.READ));
      ask(BUILDER, links + "/" + link.link().id() + "/revoke", "{}").as(Accounts.SharingInfo.class);
      assertThat(socket.closeCode).succeedsWithin(TestSocket.PATIENCE).isEqualTo(1008);
    }
    ask(token, "/api/grids/" + grid, null).isError(Code.UNAUTHORIZED, "revoked");
    ask(null, download, null).isError(Code.UNAUTHORIZED, "revoked");
  }

  @Test
  void aGridMayTakeRowsFromThoseWhoCannotReadIt() {
    String grid = server.importCsv("id,name,salary\n5,ann,7771\n");
    String records = "/api/data/" + nameOf(grid);
    String guest = TestNode.token("visitor", Rights.NONE);
    ask(guest, records, "{'name':'early'}").isError(Code.FORBIDDEN, "may not");
    share(grid, new Sharing(4, 0, 4, 8, Map.of(), Map.of("c3", new Sharing.ColumnAccess(1, 0))));

    TestNode.Reply added = ask(guest, records, "{'name':'zoe'}");
    assertThat(added.status() + " " + added.text()).isEqualTo("201 null");
    assertThat(ask(guest, records, "{'name':'x','salary':1}").status()).isEqualTo(400);
    ask(guest, records, "{'id':5}").isError(Code.FORBIDDEN, "not shared");
    ask(guest, records, null).isError(Code.FORBIDDEN, "may not");
    server.request(guest, "DELETE", records + "/5", null).isError(Code.FORBIDDEN, "may not");
    send(guest, grid, Commands.UNDO).isError(Code.FORBIDDEN, "not shared");
    assertThat(server.values(grid)).isEqualTo("[[5,\"ann\",7771],[6,\"zoe\",null]]");
  }

  @Test
  void anUploadIsForThoseWhoCanSeeItsCell() {
    DraftAccess annsAlone = new DraftAccess("ann", Rights.EDIT);
    String grid = server.importCsv("name,file\nann,none\n");
    UploadedFile file;
    try (Journal journal = new SqliteJournal(DataFolder.journalFile(server.data))) {
      Uploads uploads = new Uploads(journal);
      file = uploads.store("cv.txt", "text/plain", "my life".getBytes(UTF_8), "ann", annsAlone);
      uploads.publish(uploads.find(file.id()), grid);
    }
    server.apply(grid, Commands.setCell(1, "c2", file.url()));
    share(server.importCsv(STAFF), CLOSED);
    assertThat(ask(EDITOR, file.url(), null).text()).isEqualTo("my life");

    share(
        grid,
        new Sharing(
            1, null, 4, 8, Map.of(), Map.of("c2", new Sharing.ColumnAccess(Rights.BUILD, 0))));
    ask(EDITOR, file.url(), null).isError(Code.FORBIDDEN, "may not");
    assertThat(ask(BUILDER, file.url(), null).text()).isEqualTo("my life");
  }
}
