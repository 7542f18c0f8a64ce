package dev.weft.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.Code;
import dev.weft.protocol.DraftCommand;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Rights;
import dev.weft.protocol.ServerMessage;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.Topic;
import dev.weft.protocol.UploadedFile;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.cluster.SharedState;
import dev.weft.server.document.DocumentStore;
import dev.weft.server.document.Metrics;
import dev.weft.server.document.UploadSweeper;
import dev.weft.server.grid.Commands;
import dev.weft.server.journal.DataFolder;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.SqliteJournal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedNode.class)
class FormRoutesTest {
  private static final String ANN = TestNode.token("ann", Rights.EDIT);
  private static final String BOB = TestNode.token("bob", Rights.EDIT);
  private static final String BOSS = TestNode.token("boss", Rights.BUILD);
  private static final String READER = TestNode.token("cy", Rights.READ);

  private final TestNode node;

  FormRoutesTest(TestNode node) {
    this.node = node;
  }

  private String draftOf(String app, String markup, String token) throws IOException {
    TestAppSocket.write(node, app, markup.formatted("<FormItem label='A' bindTo='a' />"));
    try (TestAppSocket page = new TestAppSocket(node, app, "/", token)) {
      String draft = page.act("A", "change", "typed").prop("Form", "draft").asText();
      await().until(() -> node.get("/api/docs/" + draft + "/events").status() == 200);
      return draft;
    }
  }

  private List<Integer> statuses(String path, String... tokens) {
    return Stream.of(tokens).map(token -> node.request(token, "GET", path, null).status()).toList();
  }

  @Test
  void onlyThoseWhoMayOpenADraftReadItsPast() throws IOException {
    String own = draftOf("own", "<Form>%s</Form>", ANN);
    String shared = draftOf("shared", "<Form shared='k'>%s</Form>", ANN);
    String staff = draftOf("staff", "<App rights='8'><Form shared='k'>%s</Form></App>", BOSS);
    for (String route : List.of("/events", "/log")) {
      assertThat(statuses("/api/docs/" + own + route, ANN, BOB, BOSS, TestNode.ADMIN))
          .containsExactly(200, 403, 403, 200);
      assertThat(statuses("/api/docs/" + shared + route, BOB, READER)).containsExactly(200, 403);
      assertThat(statuses("/api/docs/" + staff + route, ANN, BOSS)).containsExactly(403, 200);
    }
    String history = "/api/docs/" + own + "/history";
    String timeline = "{\"type\": \"timeline\"}";
    node.request(BOB, "POST", history, timeline).isError(Code.FORBIDDEN, "may not open");
    assertThat(node.request(ANN, "POST", history, timeline).text()).contains("ann", "typed");
    assertThat(node.get("/api/verify?doc=" + own).text()).doesNotContain("problem");
  }

  @Test
  void aRowsDraftIsClosedToThoseWhoLoseTheGridOrAColumn() {
    String grid = node.importCsv("name,pay\nann,1\n");
    try (TestAppSocket ann = new TestAppSocket(node, "_form", "/" + grid + "/1", ANN)) {
      String draft = ann.act("pay", "change", "2").prop("Form", "draft").asText();
      String events = "/api/docs/" + draft + "/events";
      await().until(() -> statuses(events, BOB).contains(200));

      share(grid, Map.of("bob", Rights.NONE), Map.of());
      assertThat(statuses(events, ANN, BOB, TestNode.ADMIN)).containsExactly(200, 403, 200);
      share(grid, Map.of(), Map.of("c2", new Sharing.ColumnAccess(Rights.BUILD, 0)));
      assertThat(statuses(events, ANN, BOSS)).containsExactly(403, 200);
    }
  }

  private void share(
      String grid, Map<String, Integer> users, Map<String, Sharing.ColumnAccess> columns) {
    Sharing sharing = new Sharing(1, null, 4, 8, users, columns);
    node.post("/api/grids/" + grid + "/sharing", new Accounts.SharingChange(sharing, null))
        .as(Accounts.SharingInfo.class);
  }

  @Test
  void anUploadIsErasedOnceNoDraftOrGridNamesIt(@TempDir Path data) throws IOException {
    try (TestNode own = new TestNode(data);
        Journal journal = new SqliteJournal(DataFolder.journalFile(data))) {
      String grid = own.importCsv("name,paper\nfirst,none\n");
      String markup = "<Form submitUrl='/api/%s'><FileInput label='Paper' bindTo='paper' /></Form>";
      TestAppSocket.write(own, "papers", markup.formatted(grid));
      String[] urls = new String[3];
      try (TestAppSocket page = new TestAppSocket(own, "papers", "/", ANN)) {
        page.act("Paper", "upload", 1, "a", "", 1);
        String address = page.told("upload").path("url").asText() + "&name=a";
        List<String> endings = List.of("submit", "cancel", "nothing");
        for (int i = 0; i < urls.length; i++) {
          UploadedFile file = own.request(null, "POST", address, "x").as(UploadedFile.class);
          urls[i] = file.url();
          page.act("Paper", "uploaded", file.id()).shows("Paper", "text", "'a'");
          page.act("Form", endings.get(i)).shows("Paper", "text", i < 2 ? "''" : "'a'");
        }
        page.awaitStored();
      }
      UploadSweeper sweeper =
          new UploadSweeper(new DocumentStore(journal, SharedState.NONE, new Metrics()));
      Function<Instant, List<Integer>> afterSweep =
          before -> {
            sweeper.sweep(before);
            return Stream.of(urls).map(url -> own.get(url).status()).toList();
          };
      Instant later = Instant.now().plus(Duration.ofDays(1));
      assertThat(afterSweep.apply(Instant.EPOCH)).containsExactly(200, 200, 200);
      assertThat(afterSweep.apply(later)).containsExactly(200, 404, 200);

      String fork =
          own.post("/api/grids/" + grid + "/fork", Map.of("name", "Fork"))
              .json()
              .path("id")
              .asText();
      for (String erased : List.of(grid, fork)) {
        own.apply(Catalogue.ID, new CatalogueCommand.MoveToTrash(erased));
        assertThat(afterSweep.apply(later)).containsExactly(200, 404, 200);
        own.apply(Catalogue.ID, new CatalogueCommand.EmptyTrash(null));
      }
      await().until(() -> journal.head(fork) == 0);
      assertThat(afterSweep.apply(later)).containsExactly(404, 404, 200);
    }
  }

  @Test
  void aGridsFormsOfferTheChoicesOfAnEnum() {
    String grid = node.importCsv("name,rank\nann,2\n");
    String rules = "column rank:\n format.enum(source={1: 'Low', 2: 'High'})";
    node.apply(grid, new GridCommand.SetFormatting(rules, null, null));
    try (TestAppSocket row = new TestAppSocket(node, "_form", "/" + grid + "/1", ANN);
        TestAppSocket entry = new TestAppSocket(node, "_form", "/" + grid, ANN)) {
      row.shows("rank", "text", "'High'").shows("name", "control", "'text'");
      entry.act("rank", "change", "1").act("rank", "change", "3").shows("rank", "text", "'Low'");
      entry.act("Form", "submit").shows("rank", "text", "''");
      assertThat(node.values(grid)).isEqualTo("[[\"ann\",2],[null,1]]");
    }
  }

  @Test
  void noClientCommandsOrFollowsADraft() throws IOException {
    String draft = draftOf("closed", "<Form shared='k'>%s</Form>", ANN);
    node.command(draft, "a", new DraftCommand.CleanDraft())
        .isError(Code.INVALID, "Only the server");
    node.command(draft, "b", Commands.setCell(1, "c1", 1)).isError(Code.FORBIDDEN, "its form");
    node.post("/api/grids/" + draft + "/query", "{}").isError(Code.NOT_FOUND, "no grid");
    try (TestSocket socket = node.connect(TestNode.ADMIN)) {
      for (Topic topic : Arrays.asList(null, new Topic.PresenceTopic())) {
        socket.follow(draft, null, topic);
        assertThat(((ServerMessage.Failure) socket.next()).code()).isEqualTo(Code.FORBIDDEN);
      }
    }
  }

  @Test
  void anUploadIsDownloadedWithTheRightToItsFormAndThenToItsGrid() throws IOException {
    String grid = node.importCsv("name,paper\nfirst,none\n");
    TestAppSocket.write(
        node,
        "upload",
        """
        <Form submitUrl="/api/%s">
          <FileInput label="Paper" bindTo="paper" maxFileSize="100" required />
        </Form>"""
            .formatted(grid));
    try (TestAppSocket page = new TestAppSocket(node, "upload", "/", ANN)) {
      page.act("Paper", "upload", 1, "a.html", "text/html", 9);
      String address = page.told("upload").path("url").asText() + "&name=a%22.html";
      node.request(null, "POST", address, "x".repeat(101)).isError(Code.TOO_LARGE, "100 bytes");
      node.request(ANN, "POST", "/api/files?name=a", "x").isError(Code.UNAUTHORIZED, "token");
      UploadedFile file = node.request(null, "POST", address, "<script>").as(UploadedFile.class);
      assertThat(statuses(file.url(), ANN, BOB, READER, null)).containsExactly(200, 403, 403, 401);

      try (TestAppSocket other = new TestAppSocket(node, "upload", "/", BOB)) {
        other.act("Paper", "uploaded", file.id());
        assertThat(other.told("toast").path("text").asText()).contains("Somebody else");
      }
      page.act("Paper", "uploaded", file.id()).act("Form", "submit");
      await().until(() -> node.values(grid).contains(file.url()));
      page.shows("Form", "submitting", "false").shows("Paper", "text", "''");
      TestNode.Reply download = node.request(READER, "GET", file.url(), null);
      assertThat(download.text()).isEqualTo("<script>");
      assertThat(download.headers().firstValue("content-type"))
          .hasValue("application/octet-stream");
      assertThat(download.headers().firstValue("content-disposition").orElseThrow())
          .startsWith("attachment");
    }
  }

  @Test
  void anyGridHasFormsWhoseColumnNamesStayText() {
    String odd = "a.b[0] {toast('x')} <Text/>";
    String grid = node.importCsv("id,%s,count\n50,one,1\n".formatted(odd));
    try (TestAppSocket entry = new TestAppSocket(node, "_form", "/" + grid, ANN);
        TestAppSocket ann = new TestAppSocket(node, "_form", "/" + grid + "/1", ANN);
        TestAppSocket bob = new TestAppSocket(node, "_form", "/" + grid + "/1", BOB);
        TestAppSocket reader = new TestAppSocket(node, "_form", "/" + grid + "/1", READER)) {
      assertThat(entry.prop("H1", "value"))
          .isEqualTo(node.get("/api/grids/" + grid).json().path("name"));
      entry.act(odd, "change", "two").shows(odd, "text", "'two'");
      entry.act("Form", "submit").shows(odd, "text", "''");

      ann.shows(odd, "text", "'one'").act(odd, "change", "uno");
      bob.shows(odd, "text", "'uno'");
      node.apply(grid, Commands.setCell(1, "c3", 7));
      reader
          .shows("count", "text", "'7'")
          .shows(odd, "text", "'one'")
          .shows(odd, "disabled", "true");
      bob.act("Form", "submit");
      reader.shows(odd, "text", "'uno'");
      assertThat(node.values(grid)).isEqualTo("[[50,\"uno\",7],[51,\"two\",null]]");
    }
  }
}
