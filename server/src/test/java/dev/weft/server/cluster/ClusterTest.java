package dev.weft.server.cluster;

import static dev.weft.server.grid.Commands.setCell;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.AppRequest;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CellAddress;
import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Code;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Json;
import dev.weft.protocol.PageReport;
import dev.weft.protocol.Person;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import dev.weft.protocol.Topic;
import dev.weft.protocol.Trace;
import dev.weft.protocol.View;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.grid.Commands;
import dev.weft.server.journal.TestPostgres;
import dev.weft.server.view.HeldWindow;
import dev.weft.server.web.TestAppSocket;
import dev.weft.server.web.TestNode;
import dev.weft.server.web.TestSocket;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Three real members on one PostgreSQL. The tests run in order, each with fewer nodes left. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  private final String database = TestPostgres.newDatabase();
  private final List<Address> members =
      Stream.generate(() -> new Address("127.0.0.1", 0).withPortChosen())
          .distinct()
          .limit(3)
          .toList();
  private List<TestNode> nodes = List.of();

  @BeforeAll
  void startTogether(@TempDir Path folder) {
    nodes =
        members.stream()
            .map(
                self ->
                    CompletableFuture.supplyAsync(
                        () ->
                            new TestNode(
                                folder.resolve("node" + self.port()),
                                database,
                                new ClusterOptions(self, members, 0)),
                        task -> new Thread(task).start()))
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();
    await().atMost(TestSocket.PATIENCE).until(this::placementsAgreeOnThreeOwners);
  }

  @AfterAll
  void stop() {
    nodes.forEach(TestNode::close);
  }

  private boolean placementsAgreeOnThreeOwners() {
    Set<List<String>> opinions =
        nodes.stream()
            .map(
                node ->
                    IntStream.range(0, 2000)
                        .mapToObj(n -> node.node.member().placement().ownerOf("doc" + n))
                        .toList())
            .collect(Collectors.toSet());
    Map<String, Long> counts =
        opinions.iterator().next().stream()
            .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
    return opinions.size() == 1 && counts.size() == 3 && Collections.min(counts.values()) > 550;
  }

  private String gridOwnedBy(TestNode owner) {
    ClusterMember member = owner.node.member();
    return Stream.generate(() -> nodes.get(0).importCsv("name,count\nhits,0\n"))
        .limit(100)
        .filter(grid -> member.placement().ownerOf(grid).equals(member.nodeId()))
        .findFirst()
        .orElseThrow();
  }

  @Test
  @Order(1)
  void aMaskAndARevocationHoldOnEveryNode() {
    String grid = gridOwnedBy(nodes.get(2));
    TestNode admin = nodes.get(0);
    Sharing sharing =
        new Sharing(1, null, 4, 8, Map.of(), Map.of("c1", new Sharing.ColumnAccess(8, 0)));
    admin
        .post("/api/grids/" + grid + "/sharing", new Accounts.SharingChange(sharing, null))
        .as(Accounts.SharingInfo.class);
    Accounts.IssuedToken issued =
        admin
            .post("/api/tokens", new Accounts.TokenRequest("Sync", "sync", 4, 1))
            .as(Accounts.IssuedToken.class);
    await()
        .until(
            () -> nodes.get(1).request(issued.token(), "GET", "/api/grids", null).status() == 200);
    try (TestSocket socket = nodes.get(1).connect(issued.token())) {
      assertThat(socket.subscribe(grid, View.ALL).text()).doesNotContain("hits");
      assertThat(Json.text(socket.command(grid, "1", Commands.setCell(1, "c1", "x"))))
          .contains("No column");
      admin.post("/api/tokens/" + issued.info().id() + "/revoke", "{}").as(Http.Receipt.class);
      assertThat(socket.closeCode).succeedsWithin(TestSocket.PATIENCE).isEqualTo(1008);
    }
  }

  @Test
  @Order(1)
  void aSessionThatOneNodeRecordedIsReplayedAndMadeATestByAnother() {
    String grid = gridOwnedBy(nodes.get(2));
    try (TestSocket socket = nodes.get(0).connect(TestNode.ADMIN)) {
      PageReport opening = new PageReport.Opening(800, 600, "en", "UTC", false, null, null);
      PageReport key =
          new PageReport.Gesture(
              PageReport.GestureKind.PRESS, null, List.of("Delete"), List.of(), false);
      socket.send(new ClientMessage.Report(grid, opening));
      socket.send(new ClientMessage.Report(grid, key));
      socket.command(grid, "1", setCell(1, "c2", 5));
    }
    TestNode other = nodes.get(1);
    Trace.SessionChoice choice = new Trace.SessionChoice(null, null, grid, null, null);
    await()
        .atMost(TestSocket.PATIENCE)
        .until(() -> other.post("/api/sessions/steps", choice).text().contains("api:complete"));

    assertThat(other.post("/api/sessions/replay", choice).as(Trace.ReplayResults.class).results())
        .singleElement()
        .returns(null, Trace.ReplayResult::difference);
    assertThat(other.post("/api/sessions/test", choice).text()).contains("count: 5");
  }

  @Test
  @Order(1)
  void labelsFollowAGridThatAnotherNodeOwns() {
    String source = gridOwnedBy(nodes.get(1));
    String grid = gridOwnedBy(nodes.get(2));
    TestNode gateway = nodes.get(0);
    gateway.apply(Catalogue.ID, new CatalogueCommand.RenameGrid(source, "labels"));
    String rules =
        "column name:\n format.enum(source='labels', value_column='name', display_column='count')";
    gateway.apply(grid, new GridCommand.SetFormatting(rules, null, null));
    try (TestSocket socket = gateway.connect(TestNode.ADMIN)) {
      HeldWindow window = socket.subscribe(grid, View.ALL);
      gateway.apply(source, Commands.setCell(1, "c2", 41));
      await().atMost(TestSocket.PATIENCE).until(() -> window.text().contains("{\"text\":\"41\"}"));
      gateway.apply(source, Commands.setCell(1, "c2", 42));
      assertThat(gateway.query(grid, View.ALL).rows().get(0).display().get(0).text())
          .isEqualTo("42");
    }
  }

  @Test
  @Order(1)
  void aDiffCrossesToANodeOnceForAllItsSockets() {
    String grid = gridOwnedBy(nodes.get(1));
    TestNode gateway = nodes.get(0);
    List<TestSocket> sockets =
        Stream.generate(() -> gateway.connect(TestNode.ADMIN)).limit(5).toList();
    List<HeldWindow> windows =
        sockets.stream().map(socket -> socket.subscribe(grid, View.ALL)).toList();
    double framesBefore = gateway.metric("weft_frames_received_total");

    long seq = nodes.get(2).apply(grid, setCell(1, "c2", 1)).seq();

    windows.forEach(window -> TestSocket.awaitSeq(window, seq));
    assertThat(gateway.metric("weft_frames_received_total") - framesBefore).isEqualTo(1);
    assertThat(gateway.get("/api/grids").text()).containsOnlyOnce("fabric orders");
    sockets.forEach(TestSocket::close);
  }

  @Test
  @Order(1)
  void aSharedFormIsOneDraftAcrossNodesAndTwoPressesMakeOneRow() throws IOException {
    String grid = gridOwnedBy(nodes.get(1));
    String markup =
        "<Form shared='k' submitUrl='/api/%s'><TextBox label='Name' bindTo='name' /></Form>";
    TestAppSocket.write(nodes.get(0), "desk", markup.formatted(grid));
    TestAppSocket.write(nodes.get(2), "desk", markup.formatted(grid));
    try (TestAppSocket ann =
            new TestAppSocket(nodes.get(0), "desk", "/", TestNode.token("ann", 4));
        TestAppSocket bob =
            new TestAppSocket(nodes.get(2), "desk", "/", TestNode.token("bob", 4))) {
      ann.act("Name", "focus").act("Name", "change", "hers");
      bob.shows("Name", "text", "'hers'").shows("Name", "people", "[{'id':'ann','name':'ann'}]");
      bob.act("Name", "change", "his");
      ann.shows("Name", "lost", "{'by':'bob','text':'hers','late':false}");

      String stamp = ann.prop("Form", "stamp").asText();
      List.of(ann, bob, ann).forEach(page -> page.act("Form", "submit", stamp));
      for (TestAppSocket page : List.of(ann, bob)) {
        page.shows("Name", "text", "''").shows("Form", "submitting", "false");
      }
      assertThat(nodes.get(1).values(grid)).isEqualTo("[[\"hits\",0],[\"his\",null]]");
    }
  }

  @Test
  @Order(1)
  void aSessionCarriesOnAtAnotherNodeForItsOwnUserAlone() throws IOException {
    for (TestNode node : nodes) {
      TestAppSocket.write(
          node,
          "tally",
          """
          <App var.count="{0}" var.log="{{ seen: [] }}" var.twice="{count * 2}">
            <Button label="more" onClick="count++; log.seen.push(count)" />
            <Text value="{twice}:{log.seen}" />
          </App>""");
    }
    String ann = TestNode.token("ann", Rights.EDIT);
    String bob = TestNode.token("bob", Rights.ADMIN);
    AppRequest.SessionKey key;
    try (TestAppSocket first = tally(0, ann, null)) {
      first.act("more", "click").act("more", "click").shows("Text", "value", "'4:1,2'");
      key = first.key();
    }
    // The variables follow the answer into the cluster. A node that lacks them starts a new
    // session.
    await()
        .atMost(TestSocket.PATIENCE)
        .untilAsserted(
            () -> {
              try (TestAppSocket moved = tally(1, ann, key)) {
                assertThat(moved.prop("Text", "value").asText()).isEqualTo("4:1,2");
              }
            });
    for (int node = 0; node < nodes.size(); node++) {
      try (TestAppSocket stranger = tally(node, bob, key)) {
        assertThat(stranger.prop("Text", "value").asText()).isEqualTo("0:");
        assertThat(stranger.key().session()).isNotEqualTo(key.session());
        stranger.act("more", "click").shows("Text", "value", "'2:1'");
      }
    }
    try (TestAppSocket moved = tally(2, ann, key)) {
      assertThat(moved.key().session()).isEqualTo(key.session());
      moved.act("more", "click").shows("Text", "value", "'6:1,2,3'");
    }
  }

  @Test
  @Order(1)
  void aSessionWithAPasswordKeepsItsVariablesAtAnotherNodeAndIsNotRecordedThere()
      throws IOException {
    String markup =
        """
        <App var.copy="">
          <PasswordInput label="Code" onDidChange="(code) => copy = code.toUpperCase()" />
          <Text value="{copy}" />
        </App>""";
    TestAppSocket.write(nodes.get(0), "door", markup);
    TestAppSocket.write(nodes.get(1), "door", markup);
    // The cluster's copy follows the answer, so a move may come too soon and has to start again.
    await()
        .atMost(TestSocket.PATIENCE)
        .untilAsserted(
            () -> {
              try (TestAppSocket first = door(0, null)) {
                first.act("Code", "change", "hush").shows("Text", "value", "'HUSH'");
                assertThat(first.isRecorded()).isTrue();
                try (TestAppSocket moved = door(1, first.key())) {
                  assertThat(moved.prop("Text", "value").asText()).isEqualTo("HUSH");
                  assertThat(moved.isRecorded()).isFalse();
                }
              }
            });
  }

  private TestAppSocket door(int node, AppRequest.SessionKey resume) {
    return new TestAppSocket(nodes.get(node), "door", "/", TestNode.ADMIN, resume, "Text");
  }

  private TestAppSocket tally(int node, String token, AppRequest.SessionKey resume) {
    return new TestAppSocket(nodes.get(node), "tally", "/", token, resume, "Text");
  }

  @Test
  @Order(2)
  void presenceAndErasingCrossNodes() {
    String grid = gridOwnedBy(nodes.get(1));
    Presence typing =
        new Presence(new Person("bob", "bob"), "tab", new CellAddress(1, "c2"), null, true);
    try (TestSocket ann = nodes.get(0).connect(TestNode.ADMIN)) {
      ann.follow(grid, null, new Topic.PresenceTopic());
      try (TestSocket bob = nodes.get(2).connect(TestNode.token("bob", Rights.READ))) {
        bob.appear(grid, typing);
        ann.awaitPresent(typing);
      }
      ann.awaitPresent();
    }
    nodes.get(0).apply(Catalogue.ID, new CatalogueCommand.MoveToTrash(grid));
    nodes.get(2).apply(Catalogue.ID, new CatalogueCommand.EmptyTrash(null));
    assertThat(nodes.get(0).get("/api/docs/catalogue/events").text()).contains("gridErased");
  }

  @Test
  @Order(3)
  void theMemberPortShutsOutClients() throws IOException {
    try (Socket client = new Socket(members.get(0).host(), members.get(0).port())) {
      client.setSoTimeout((int) TestSocket.PATIENCE.toMillis());
      // How a Hazelcast client opens. A port that served clients would now wait for more.
      client.getOutputStream().write("CP2".getBytes(UTF_8));

      assertThat(isHungUpOn(client)).isTrue();
    }
  }

  private static boolean isHungUpOn(Socket client) throws IOException {
    try {
      client.getInputStream().readAllBytes();
      return true;
    } catch (SocketTimeoutException stillOpen) {
      return false;
    } catch (SocketException reset) {
      return true;
    }
  }

  @Test
  @Order(4)
  void withTheDatabaseAwayCommandsAreUnavailableAndThenResume() {
    String grid = gridOwnedBy(nodes.get(1));
    try (TestSocket watcher = nodes.get(2).connect(TestNode.ADMIN)) {
      HeldWindow window = watcher.subscribe(grid, View.ALL);
      TestPostgres.setReachable(database, false);
      try {
        nodes
            .get(0)
            .command(grid, "kept", setCell(1, "c2", 1, 0))
            .isError(Code.UNAVAILABLE, "database");
      } finally {
        TestPostgres.setReachable(database, true);
      }

      await()
          .atMost(TestSocket.PATIENCE)
          .until(() -> nodes.get(0).command(grid, "kept", setCell(1, "c2", 1, 0)).status() == 200);
      TestSocket.awaitSeq(window, 2);
      assertThat(window.text()).contains("[\"hits\",1]");
    }
    // Each node finds its other broken connections as it comes to use them.
    await()
        .atMost(TestSocket.PATIENCE)
        .during(Duration.ofSeconds(1))
        .until(() -> nodes.stream().allMatch(node -> node.get("/api/grids").status() == 200));
  }

  @Test
  @Order(5)
  void aDrainingNodeHandsOverWithNoErrorSeen() {
    TestNode leaving = nodes.get(2);
    String grid = gridOwnedBy(leaving);
    try (TestSocket stays = nodes.get(0).connect(TestNode.ADMIN);
        TestSocket moves = leaving.connect(TestNode.ADMIN)) {
      HeldWindow window = stays.subscribe(grid, View.ALL);
      CompletableFuture<Void> drained =
          CompletableFuture.runAsync(leaving.node::close, task -> new Thread(task).start());
      int count = 0;
      for (; !drained.isDone(); count++) {
        nodes.get(1).apply(grid, setCell(1, "c2", count + 1, count));
      }

      TestSocket.awaitSeq(window, nodes.get(1).apply(grid, setCell(1, "c2", -1, count)).seq());
      assertThat(window.text()).contains("[\"hits\",-1]");
      assertThat(moves.closeCode).isCompletedWithValue(1012);
      assertThat(drained).isCompleted();
    }
  }

  @Test
  @Order(6)
  void afterACrashTheSurvivorLoadsTheClustersCopyAndSubscriptionsCarryOn() throws IOException {
    TestNode survivor = nodes.get(0);
    String grid = gridOwnedBy(nodes.get(1));
    String orders = gridOwnedBy(nodes.get(1));
    try (TestSocket watcher = survivor.connect(TestNode.ADMIN);
        TestAppSocket form = formWhoseDraftIsOwnedBy(nodes.get(1), survivor, orders)) {
      form.act("Name", "change", "before").awaitStored();
      HeldWindow window = watcher.subscribe(grid, View.ALL);
      Http.Receipt first =
          survivor.command(grid, "once", setCell(1, "c2", 1, 0)).as(Http.Receipt.class);
      // The watched grid is loaded at once, perhaps before the backups have taken over. This one
      // is not asked for until they have.
      String idle = gridOwnedBy(nodes.get(1));
      survivor.command(idle, "once", setCell(1, "c2", 1, 0)).as(Http.Receipt.class);
      SharedState shared = survivor.node.member().sharedState();
      Callable<Boolean> hasCopy =
          () -> new String(shared.get(idle, "head").orElse(new byte[0]), UTF_8).contains("once");
      await().atMost(TestSocket.PATIENCE).until(hasCopy);
      await().atMost(TestSocket.PATIENCE).until(survivor.node.member()::isBackedUp);

      nodes.get(1).node.member().terminate();
      form.act("Count", "change", "7").act("Form", "submit");
      nodes.get(1).close();

      assertThat(survivor.command(grid, "once", setCell(1, "c2", 1, 0)).as(Http.Receipt.class))
          .isEqualTo(first);
      TestSocket.awaitSeq(window, survivor.apply(grid, setCell(1, "c2", 2, 1)).seq());
      assertThat(window.text()).contains("[\"hits\",2]");
      await().atMost(TestSocket.PATIENCE).until(hasCopy);
      String loads = "weft_documents_loaded_total{source=\"cluster\"}";
      double loadsBefore = survivor.metric(loads);
      survivor.apply(idle, setCell(1, "c2", 2, 1));
      assertThat(survivor.metric(loads)).isGreaterThan(loadsBefore);

      form.shows("Name", "text", "''").shows("Form", "submitting", "false");
      assertThat(survivor.values(orders)).isEqualTo("[[\"hits\",0],[\"before\",7]]");
    }
  }

  private static TestAppSocket formWhoseDraftIsOwnedBy(TestNode owner, TestNode host, String grid)
      throws IOException {
    String markup =
        """
        <Form shared="{$queryParams.key}" submitUrl="/api/%s">
          <TextBox label="Name" bindTo="name" /><NumberBox label="Count" bindTo="count" />
        </Form>""";
    TestAppSocket.write(host, "orders", markup.formatted(grid));
    ClusterMember member = owner.node.member();
    for (int key = 0; key < 100; key++) {
      TestAppSocket page = new TestAppSocket(host, "orders", "/?key=k" + key, TestNode.ADMIN);
      String draft = page.prop("Form", "draft").asText();
      if (member.placement().ownerOf(draft).equals(member.nodeId())) {
        return page;
      }
      page.close();
    }
    throw new AssertionError("The node owns none of the drafts.");
  }
}
