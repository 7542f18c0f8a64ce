package dev.weft.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CellAddress;
import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.Needs;
import dev.weft.protocol.Person;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Rights;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.Topic;
import dev.weft.protocol.UploadedFile;
import dev.weft.protocol.View;
import dev.weft.protocol.ViewLayout;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.document.Uploads;
import dev.weft.server.grid.Commands;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.SqliteJournal;
import dev.weft.server.view.HeldWindow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What a grid's sharing keeps from people, at every outlet. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SharingTest {
  private static final String STAFF = "name,salary,team\nann,7771,red\nbob,8882,blue\n";
  private static final String SECRETS = "(?s).*(salary|7771|8882|9993).*";
  private static final String EDITOR = TestNode.token("eve", Rights.EDIT);
  private static final String BUILDER = TestNode.token("bea", Rights.BUILD);
  private static final Sharing CLOSED = new Sharing(16, null, 16, 16, Map.of(), Map.of());

  private TestNode server;

  @BeforeAll
  void start(@TempDir Path folder) {
    server = new TestNode(folder);
  }

  @AfterAll
  void stop() {
    server.close();
  }

  private static Sharing salaryHiddenBelow(int level) {
    return new Sharing(
        1,
        null,
        4,
        8,
        Map.of(),
        Map.of(
            "c2",
            new Sharing.ColumnAccess(level, 0),
            "c3",
            new Sharing.ColumnAccess(0, Rights.BUILD)));
  }

  private void share(String grid, Sharing sharing) {
    server
        .post("/api/grids/" + grid + "/sharing", new Accounts.SharingChange(sharing, null))
        .as(Accounts.SharingInfo.class);
  }

  private String nameOf(String grid) {
    return server.get("/api/grids/" + grid).as(Http.GridInfo.class).name();
  }

  /** A GET, or with a body a POST. In a text, an apostrophe stands for a quote. */
  private TestNode.Reply ask(String token, String path, Object body) {
    return server.request(
        token,
        body == null ? "GET" : "POST",
        path,
        body instanceof String text ? text.replace('\'', '"') : body);
  }

  private TestNode.Reply send(String token, String doc, Command command) {
    return ask(
        token,
        "/api/docs/" + doc + "/commands",
        new Http.CommandRequest(UUID.randomUUID().toString(), command));
  }

  /** The token of a new link. */
  private String linkTo(String grid, int rights) {
    List<Accounts.LinkInfo> links =
        server
            .post("/api/grids/" + grid + "/links", Map.of("rights", rights))
            .as(Accounts.SharingInfo.class)
            .links();
    return links.get(links.size() - 1).url().replaceFirst(".*#token=", "");
  }

  private void assertClean(String path, Object body) {
    TestNode.Reply reply = ask(EDITOR, path, body);
    assertThat(reply.status()).as(path + reply.text()).isEqualTo(200);
    assertThat(withoutIds(reply.text())).as(path + body).doesNotMatch(SECRETS);
  }

  /** Ids are random, and may have any digits. */
  private static String withoutIds(String text) {
    return text.replaceAll("[\\w-]{15,}", "");
  }

  @Test
  void aHiddenColumnIsInNoAnswer() {
    String grid = server.importCsv(STAFF);
    String path = "/api/grids/" + grid;
    server.apply(grid, Commands.setCell(1, "c2", 9993));
    server.apply(grid, Commands.UNDO);
    server.apply(
        grid, new GridCommand.InsertRows(List.of(Map.of("c2", Commands.json(9993))), null));
    server.apply(
        grid,
        new GridCommand.SetFormatting(
            "column name:\n  style(bold=True) if col.salary > 8882\n", null, null));
    server.apply(grid, new GridCommand.RenameColumn("c2", "salary now"));
    server.apply(grid, new GridCommand.Restore(2, null, null));
    server.apply(grid, Commands.UNDO);
    server.apply(grid, Commands.UNDO);
    ViewLayout rich = new ViewLayout(null, "col.salary > 7771", null, null, null, null, null);
    server.apply(Catalogue.ID, new CatalogueCommand.SaveView(grid, null, "salary", rich));
    assertThat(ask(EDITOR, path + "/query", "{}").text()).contains("7771", "bold");
    share(grid, salaryHiddenBelow(Rights.BUILD));

    assertClean(path, null);
    assertClean(path + "/query", "{}");
    assertClean(path + "/query", "{'at':2}");
    assertClean(path + "/export?format=csv", null);
    assertClean(path + "/export?format=json&at=2", null);
    assertClean(path + "/read", "{'type':'rules'}");
    assertClean(path + "/read", "{'type':'completion','source':'col.','offset':4,'filter':true}");
    assertClean("/api/data/" + nameOf(grid), null);
    assertClean("/api/docs/" + grid + "/events", null);
    assertClean("/api/docs/" + grid + "/history", "{'type':'timeline'}");
    assertClean("/api/docs/" + grid + "/history", "{'type':'timeline','row':1}");
    assertClean("/api/docs/" + grid + "/history", "{'type':'comparison','from':1,'to':5}");
    assertClean(
        ask(EDITOR, path + "/export-link", "{'format':'csv'}").as(Http.ExportLink.class).url(),
        null);
    assertThat(ask(EDITOR, path + "/query", "{}").text()).contains("ann").doesNotContain("bold");
    assertThat(
            ask(EDITOR, path + "/query", "{'view':{'search':'777'}}").as(Http.Page.class).total())
        .isZero();
    ask(EDITOR, path + "/query", "{'view':{'filter':'col.salary > 1'}}")
        .isError(Code.INVALID, "salary");
    ask(EDITOR, path + "/query", "{'view':{'sort':[{'column':'c2'}]}}")
        .isError(Code.INVALID, "No column");
    ask(EDITOR, path + "/read", "{'type':'totals','columns':['c2']}")
        .isError(Code.INVALID, "No column");
    ask(EDITOR, path + "/read", "{'type':'values','column':'c2'}")
        .isError(Code.INVALID, "No column");
    ask(EDITOR, "/api/docs/" + grid + "/log", null).isError(Code.FORBIDDEN, "hidden");
    ask(EDITOR, "/api/docs/catalogue/events", null).isError(Code.FORBIDDEN, "catalogue");
    try (TestSocket socket = server.connect(EDITOR)) {
      socket.follow(Catalogue.ID, null, null);
      assertThat(Json.text(socket.next())).contains(grid).doesNotContain("salary");
    }
    assertThat(ask(BUILDER, path + "/query", "{}").text()).contains("7771", "bold");
  }

  @Test
  void noMomentOfThePastTellsOfAHiddenColumn() {
    // As the first text, the hidden column is what history would otherwise call rows by.
    String grid = server.importCsv("n,salary,team\n1,x7771,red\n2,x8882,blue\n");
    String history = "/api/docs/" + grid + "/history";
    server.apply(grid, Commands.setCell(1, "c2", "x9993"));
    server.apply(grid, Commands.setCell(1, "c3", "green"));
    server.apply(grid, new GridCommand.DuplicateRows(List.of(1L)));
    server.apply(grid, new GridCommand.DeleteRows(List.of(2L)));
    server
        .post("/api/grids/" + grid + "/import?filename=a.csv&key=n", "n,salary\n7,y7771\n")
        .isOk();
    server.apply(
        grid, new GridCommand.SetFormatting("column salary:\n  style(bold=True)\n", null, null));
    server.apply(grid, new GridCommand.RenameColumn("c2", "salary then"));
    server.apply(grid, new GridCommand.DeleteColumn("c2"));
    server.apply(grid, Commands.UNDO);
    server.apply(grid, new GridCommand.Restore(1, List.of(1L), List.of("c2")));
    server.apply(grid, new GridCommand.Restore(2, null, null));
    server.apply(grid, Commands.UNDO);
    long last = server.apply(grid, new GridCommand.DeleteColumn("c2")).seq();
    assertThat(ask(EDITOR, history, "{'type':'timeline'}").text()).matches(SECRETS);
    share(grid, salaryHiddenBelow(Rights.BUILD));

    assertClean("/api/docs/" + grid + "/events", null);
    for (String scope :
        List.of("", ",'row':1", ",'row':2", ",'row':4", ",'column':'c3'", ",'user':'admin'")) {
      assertClean(history, "{'type':'timeline'" + scope + "}");
    }
    for (String scope : List.of("'column':'c2'", "'row':1,'column':'c2'")) {
      ask(EDITOR, history, "{'type':'timeline'," + scope + "}").isError(Code.INVALID, "No column");
    }
    for (long seq = 1; seq <= last; seq++) {
      assertClean("/api/grids/" + grid + "/query", "{'at':%d}".formatted(seq));
      assertClean("/api/grids/" + grid + "/export?at=" + seq, null);
      assertClean(history, "{'type':'comparison','from':1,'to':%d}".formatted(seq));
      assertClean(history, "{'type':'comparison','from':%d,'to':%d}".formatted(seq, last));
    }
    String onlyHidden = "{'type':'comparison','from':1,'to':2,'changedOnly':true}";
    assertThat(ask(EDITOR, history, onlyHidden).json().path("total").asInt(-1)).isZero();
    ask(EDITOR, "/api/grids/" + grid + "/query", "{'at':1,'view':{'filter':'col.salary == 1'}}")
        .isError(Code.INVALID, "salary");

    String forks = "/api/grids/" + grid + "/fork";
    ask(EDITOR, forks, "{'name':'Mine','at':1}").isError(Code.FORBIDDEN, "not shared");
    String fork = ask(BUILDER, forks, "{'name':'Earlier','at':1}").as(Http.GridInfo.class).id();
    assertThat(server.values(fork)).matches(SECRETS);
    assertClean("/api/grids/" + fork + "/query", "{}");
    assertClean("/api/docs/" + fork + "/events", null);
  }

  @Test
  void anEditFromBeforeALimitCannotBeUndoneAndTellsNothing() {
    String grid = server.importCsv(STAFF);
    send(EDITOR, grid, Commands.setCell(1, "c3", "green")).isOk();
    long hidden = send(EDITOR, grid, Commands.setCell(1, "c2", 9993)).as(Http.Receipt.class).seq();
    share(grid, salaryHiddenBelow(Rights.BUILD));

    TestNode.Reply refused = send(EDITOR, grid, Commands.UNDO);
    refused.isError(Code.CONFLICT, "Cannot undo");
    assertThat(refused.text()).doesNotMatch(SECRETS);
    send(EDITOR, grid, new GridCommand.SkipChange(hidden)).isOk();
    send(EDITOR, grid, Commands.UNDO).isError(Code.FORBIDDEN, "read-only");
    TestNode.Reply stale = send(EDITOR, grid, Commands.setCell(1, "c1", "anne", "other"));
    stale.isError(Code.CONFLICT, "ann");
    assertThat(stale.text()).doesNotMatch(SECRETS);
    assertThat(server.values(grid)).contains("9993", "green");
  }

  @Test
  void aHiddenColumnIsInNoAppFormOrLookup() throws IOException {
    String grid = server.importCsv(STAFF);
    String name = nameOf(grid);
    String asking = server.importCsv("who\nann\n");
    String source = "column who:\n  format.enum(source='%s', value_column='".formatted(name);
    server.apply(
        asking,
        new GridCommand.SetFormatting(source + "name', display_column='salary')", null, null));
    String completion =
        Json.text(Map.of("type", "completion", "source", source, "offset", source.length()));
    String reads = "/api/grids/" + asking + "/read";
    assertThat(server.request(EDITOR, "POST", reads, completion).text()).contains("salary");
    share(grid, salaryHiddenBelow(Rights.BUILD));

    assertClean(reads, completion.getBytes(UTF_8));
    assertClean(reads, "{'type':'dropdown','row':1,'column':'c1'}");
    assertClean("/api/grids/" + asking + "/query", "{}");
    assertClean("/api/grids/" + asking + "/export", null);
    assertClean("/api/data/" + name + "/1", null);
    ask(EDITOR, "/api/data/" + name + "?salary=7771", null).isError(Code.INVALID, "salary");
    server.request(EDITOR, "PUT", "/api/data/" + name + "/2", Map.of("name", "rob")).isOk();
    assertThat(server.values(grid)).contains("[\"rob\",8882,\"blue\"]");

    TestAppSocket.write(
        server,
        "staff",
        """
        <App><DataSource id="all" url="/api/%s" />
          <Form when="{all.value}"><Text value="{JSON.stringify(all.value)}" /></Form></App>"""
            .formatted(name));
    String row = "/" + grid + "/1";
    try (TestAppSocket builders = new TestAppSocket(server, "_form", row, BUILDER);
        TestAppSocket editors = new TestAppSocket(server, "_form", row, EDITOR);
        TestAppSocket entry = new TestAppSocket(server, "_form", "/" + grid, EDITOR);
        TestAppSocket app = new TestAppSocket(server, "staff", "/", EDITOR)) {
      builders.shows("salary", "text", "'7771'").act("salary", "change", "9993");
      builders.shows("salary", "text", "'9993'");
      String draft = builders.prop("Form", "draft").asText();
      editors.shows("name", "text", "'ann'");
      assertThat(editors.prop("Form", "draft").asText()).isNotEqualTo(draft);
      assertThat(app.prop("Text", "value").asText()).contains("ann");
      for (TestAppSocket page : List.of(editors, entry, app)) {
        assertThat(withoutIds(page.received())).doesNotMatch(SECRETS);
      }
    }
  }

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
  void hiddenAndReadOnlyCellsCannotBeChangedOrProbed() {
    String grid = server.importCsv(STAFF);
    share(grid, salaryHiddenBelow(Rights.ADMIN));
    assertThat(server.get("/api/audit?limit=1").text())
        .contains(nameOf(grid), "seeing 'salary' needs administrator (16)");

    send(EDITOR, grid, Commands.setCell(1, "c2", 1, 5)).isError(Code.INVALID, "No column");
    send(EDITOR, grid, Commands.setCell(1, "c3", "green")).isError(Code.FORBIDDEN, "read-only");
    send(EDITOR, grid, new GridCommand.DuplicateRows(List.of(2L))).as(Http.Receipt.class);
    send(BUILDER, grid, Commands.setCell(1, "c3", "green")).as(Http.Receipt.class);
    send(BUILDER, grid, new GridCommand.Restore(1, null, null))
        .isError(Code.FORBIDDEN, "not shared");
    ask(
            BUILDER,
            "/api/grids/" + grid + "/sharing",
            new Accounts.SharingChange(Sharing.DEFAULT, null))
        .isError(Code.FORBIDDEN, "not shared");
    assertThat(server.values(grid))
        .isEqualTo(
            "[['ann',7771,'green'],['bob',8882,'blue'],['bob',null,null]]".replace('\'', '"'));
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
      assertThat(socket.next()).isEqualTo(new ServerMessage.Levels(Map.of(grid, Rights.READ)));
      assertThat(socket.subscribe(grid, View.ALL).text()).contains("ann");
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
